import { afterEach, describe, expect, jest, test } from '@jest/globals';
import { consoleLogger, Logging, MessageChannels } from '@millrace/dsl';
import { drain, started } from '#test/context';
import { from, throwing } from './fixtures.js';

afterEach(() => void jest.restoreAllMocks());

/** The one entry that a flow logs for a message. */
async function entryOf(build, payload = 'tea', headers = { size: 'large' }) {
  const context = await started({ flow: build(from('in')) });
  await context.send('in', payload, headers);
  expect(context.logged).toHaveLength(1);
  return context.logged[0];
}

describe('the log step', () => {
  test('logs the whole message at info under its id', async () => {
    expect(await entryOf((f) => f.log())).toMatchObject({
      level: 'info',
      text: expect.stringMatching(/tea.*large/),
      details: { category: 'flow.log#0' },
    });
  });

  test.each([
    ['as arguments', (f) => f.log('WARN', 'shop', (p, { size }) => `${size} ${p}`)],
    [
      'on its spec',
      (f) =>
        f.log(
          (p, { size }) => `${size} ${p}`,
          (l) => l.level('warn').category('shop'),
        ),
    ],
  ])('takes a level, a category and a function %s', async (_, build) => {
    expect(await entryOf(build)).toMatchObject({
      level: 'warn',
      text: 'large tea',
      details: { category: 'shop' },
    });
  });

  test('evaluates nothing at a level that is off', async () => {
    const context = await started(
      { flow: from('in').log('debug', throwing()) },
      { logger: consoleLogger('info') },
    );
    expect(await context.sendAndReceive('in', 1)).toBe(1);
  });

  test('at the end of a flow lets the reply return', async () => {
    const context = await started({
      flow: from('in')
        .transform((n) => n + 1)
        .log(),
    });
    expect(await context.sendAndReceive('in', 1)).toBe(2);
  });

  test('after a last queue leaves the messages in it', async () => {
    const context = await started({ flow: from('in').channel(MessageChannels.queue('out')).log() });
    await context.send('in', 1);
    await context.idle();
    expect([await drain(context, 'out'), context.logged.length]).toEqual([[1], 1]);
  });

  test.each([
    ['a message', (f) => f.log()],
    [
      'an error message',
      (f) => f.errorFlow((g) => g.log()).handle(throwing('at amqp://app:s3cret@localhost')),
    ],
  ])('keeps the secrets of %s out of its one line', async (_, build) => {
    const { text } = await entryOf(build, 'tea', {
      Authorization: 's3cret',
      'x-api-key': 's3cret',
    });
    expect(text).toContain('***');
    expect(text).not.toMatch(/s3cret|\n/);
  });

  test('lets no payload start a line of its own', async () => {
    expect((await entryOf((f) => f.log((p) => p), 'a\r\nERROR b')).text).toBe('a\\r\\nERROR b');
  });
});

describe('the logging adapter', () => {
  test('logs the payload at info, and does not reply', async () => {
    const context = await started({ flow: from('in').handle(Logging.outboundAdapter()) });
    await expect(context.sendAndReceive('in', 'tea')).rejects.toMatchObject({ code: 'NO_REPLY' });
    expect(context.logged).toMatchObject([{ level: 'info', text: 'tea' }]);
  });

  test.each(['FATAL', 'ERROR', 'WARN', 'INFO', 'DEBUG', 'TRACE'])(
    'logs at %s under a category',
    async (level) => {
      expect(
        await entryOf((f) => f.handle(Logging.outboundAdapter(level).category('shop'))),
      ).toMatchObject({ level: level.toLowerCase(), details: { category: 'shop' } });
    },
  );

  test('logs the full message, or an expression', async () => {
    const adapter = Logging.outboundAdapter();
    expect((await entryOf((f) => f.handle(adapter.fullMessage()))).text).toMatch(/tea.*large/);
    expect((await entryOf((f) => f.handle(adapter.expression((p) => p.length)))).text).toBe('3');
  });

  test('writes an error to the console with its stack', async () => {
    const written = jest.spyOn(console, 'error').mockImplementation(() => undefined);
    const context = await started(
      { flow: from('in').handle(Logging.outboundAdapter('error').category('shop')) },
      { logger: consoleLogger() },
    );
    await context.send('in', new Error('boom'));
    expect(written.mock.calls).toEqual([
      [expect.stringMatching(/^ERROR shop: boom\n\s+at .*logging\.test\.ts/)],
    ]);
  });
});
