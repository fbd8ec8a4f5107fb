import { execFile } from 'node:child_process';
import { cp, mkdir, mkdtemp, rm, symlink } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { describe, expect, test } from '@jest/globals';
import { Expressions, IntegrationFlows, MessageChannels } from '@millrace/dsl';
import { drain, started } from '#test/context';

const { jsonata } = Expressions;
const from = () => IntegrationFlows.from('in');
const out = MessageChannels.queue('out');
const evaluate = (text, payload, options) => jsonata(text, options)(payload, {});

describe('an expression in a flow', () => {
  test('transforms, and sees the payload and the headers', async () => {
    const total = jsonata('{ "for": headers.tenant, "total": $sum(payload.(price * count)) }');
    const context = await started({ flow: from().transform(total) });
    const items = [
      { price: 2, count: 3 },
      { price: 5, count: 1 },
    ];
    expect(await context.sendAndReceive('in', items, { tenant: 'north' })).toStrictEqual({
      for: 'north',
      total: 11,
    });
  });

  test('filters, and rejects a message that lacks the field', async () => {
    const large = jsonata('payload.total > $limit', { variables: { limit: 10 } });
    const context = await started({ flow: from().filter(large).channel(out) });
    for (const order of [{ total: 5 }, { total: 50 }, {}]) await context.send('in', order);
    expect(await drain(context, out)).toEqual([{ total: 50 }]);
  });

  test('gives a header and a routing key', async () => {
    const flow = from()
      .enrichHeaders((h) => h.headerFunction('size', jsonata('payload > 9 ? "large" : "small"')))
      .route(jsonata('headers.size'), (r) =>
        r
          .subFlowMapping('large', (f) => f.transform(() => 'by lorry'))
          .subFlowMapping('small', (f) => f.transform(() => 'by bicycle')),
      );
    const context = await started({ flow });
    expect(await context.sendAndReceive('in', 10)).toBe('by lorry');
    expect(await context.sendAndReceive('in', 1)).toBe('by bicycle');
  });

  test('sees the group as a strategy, a timeout or a processor', async () => {
    const flow = from().aggregate((a) =>
      a
        .correlationStrategy(jsonata('payload.shop'))
        .releaseStrategy(jsonata('size = 2'))
        .groupTimeout(jsonata('size * 60000'))
        .outputProcessor(jsonata('[key, $sum(payloads.n), messages.headers.till]')),
    );
    const context = await started({ flow: flow.channel(out) });
    await context.send('in', { shop: 'a', n: 1 }, { till: 7 });
    await context.send('in', { shop: 'b', n: 10 }, { till: 8 });
    await context.send('in', { shop: 'a', n: 2 }, { till: 9 });
    expect(await drain(context, out)).toEqual([['a', 3, 7, 9]]);
  });

  test('does not take a payload that looks like a group for one', async () => {
    expect(await evaluate('payload.size', { messages: [], size: 4 })).toBe(4);
  });

  test('has no message as a polled source', async () => {
    const context = await started({
      flow: IntegrationFlows.from(jsonata('$exists(payload)')).channel(out),
    });
    expect((await context.receive(out)).payload).toBe(false);
  });

  test('names the step and itself when it fails, for good', async () => {
    const flow = from().transform(jsonata('payload + 1'), (e) => e.id('add'));
    const context = await started({ flow });
    await expect(context.send('in', 'one')).rejects.toMatchObject({
      code: 'EXPRESSION_FAILED',
      permanent: true,
      message: expect.stringMatching(/^\[add\] The expression 'payload \+ 1' failed: .*number/),
    });
  });
});

describe('functions among the variables', () => {
  test('are awaited, and concurrent messages do not mix', async () => {
    const rate = async (currency) => ({ EUR: 2, GBP: 3 })[currency];
    const convert = jsonata('$rate(payload) * headers.amount', { variables: { rate } });
    const results = [convert('EUR', { amount: 10 }), convert('GBP', { amount: 100 })];
    expect(await Promise.all(results)).toEqual([20, 300]);
  });

  test('may fail for now, so the message is worth another attempt', async () => {
    const cause = new Error('no rates today');
    const variables = { rate: () => Promise.reject(cause) };
    await expect(evaluate('$rate()', 1, { variables })).rejects.toMatchObject({
      permanent: false,
      cause,
    });
  });
});

describe('a result', () => {
  test('is plain data at every depth', async () => {
    const result = await evaluate('{ "all": payload.{ "n": n } }', [{ n: 1 }, { n: 2 }]);
    expect(result).toStrictEqual({ all: [{ n: 1 }, { n: 2 }] });
    expect(Object.keys(result.all)).toEqual(['0', '1']);
    expect(Object.getPrototypeOf(result.all[0])).toBe(Object.prototype);
  });

  test('keeps dates, bytes, large integers and null', async () => {
    const payload = { at: new Date(0), bytes: Buffer.from('a'), id: 2n ** 60n, none: null };
    expect(await evaluate('payload', payload)).toStrictEqual(payload);
  });

  test('keeps a key named __proto__ as data', async () => {
    const result = await evaluate('payload', JSON.parse('{"__proto__":{"admin":true}}'));
    expect(result.admin).toBeUndefined();
    expect(Object.keys(result)).toEqual(['__proto__']);
  });

  test.each(['function($x) { $x }', '{ "f": $sum }', '/a/'])('cannot be %s', async (text) => {
    await expect(evaluate(text, 1)).rejects.toThrow('holds a function');
  });

  test('cannot be circular', async () => {
    const payload = {};
    payload.self = payload;
    await expect(evaluate('payload', payload)).rejects.toThrow('deeper than 256 levels');
  });
});

describe('limits', () => {
  test('an endless loop ends at the timeout', async () => {
    const endless = '($loop := function() { $loop() }; $loop())';
    await expect(evaluate(endless, 1, { timeout: '20ms' })).rejects.toMatchObject({
      code: 'TIMEOUT',
      message: expect.stringContaining('more than 20 ms'),
    });
  });

  test('endless recursion ends at the depth limit', async () => {
    const endless = '($down := function($n) { 1 + $down($n + 1) }; $down(0))';
    await expect(evaluate(endless, 1, { maxDepth: 50 })).rejects.toMatchObject({
      code: 'LIMIT_EXCEEDED',
      message: expect.stringContaining('deeper than 50 levels'),
    });
  });

  test('thousands of groups are within the default depth', async () => {
    const rows = Array.from({ length: 2000 }, (_, n) => ({ id: `k${n}`, n }));
    const byId = await evaluate('payload{ id: n + 1 }', rows, { timeout: '25s' });
    expect(Object.keys(byId)).toHaveLength(2000);
  });
});

describe('when the flow is written', () => {
  test('a syntax error is thrown with its place', () => {
    expect(() => jsonata('payload.(a + ]')).toThrow(
      /'payload\.\(a \+ \]' is not valid JSONata: .* \(at character 14\)/,
    );
  });

  test.each([{ timeout: 0 }, { timeout: 'soon' }, { maxDepth: -1 }])('%j is refused', (options) => {
    expect(() => jsonata('1', options)).toThrow(Object.keys(options)[0]);
  });

  test('a missing library is named with its install command, and only on first use', async () => {
    const source = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
    const folder = await mkdtemp(join(tmpdir(), 'millrace-'));
    try {
      for (const path of ['dist', 'package.json'])
        await cp(source(path), join(folder, path), { recursive: true });
      await mkdir(join(folder, 'node_modules/@millrace'), { recursive: true });
      await symlink(source('../core'), join(folder, 'node_modules/@millrace/core'), 'junction');
      const program = `
        const { Expressions } = await import('./dist/index.js');
        try { Expressions.jsonata('1'); } catch (error) { console.log(error.message); }`;
      const { stdout } = await promisify(execFile)(
        process.execPath,
        ['--input-type=module', '--eval', program],
        { cwd: folder, env: { ...process.env, NODE_PATH: '' } },
      );
      expect(stdout).toContain('npm install jsonata');
    } finally {
      await rm(folder, { recursive: true });
    }
  });
});
