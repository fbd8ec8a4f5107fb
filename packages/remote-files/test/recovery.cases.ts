import * as fs from 'node:fs';
import { PassThrough } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { describe, expect, test } from '@jest/globals';
import { Advices, IntegrationFlows } from '@millrace/dsl';
import { MockIntegration, VirtualClock } from '@millrace/testing';
import { started } from '#test/context';
import { until } from '#test/waiting';
import { polling, sender } from './site.js';

const LARGE = Buffer.alloc(2_000_000, 'millrace');

export function recoveryCases(site) {
  /** An upload that holds its session until `end()`. */
  async function hold(send, name) {
    const content = new PassThrough();
    const sent = send(content, name);
    content.write('held');
    await until(() => site.remote.names().some((each) => each.startsWith(name)));
    return { sent, end: () => (content.end(), sent) };
  }

  describe('a broken line', () => {
    test.each([
      { fault: 'cut', timeout: '10m', complaint: /Cannot list/ },
      { fault: 'silence', timeout: '5s', complaint: /Cannot list.*timeout/i },
    ])(
      'fails a listing after a $fault, and the next poll has a new session',
      async ({ fault, timeout, complaint }) => {
        for (let n = 0; n < 400; n++)
          fs.writeFileSync(site.remote.at(`${n}`.padStart(200, 'x')), '');
        site.remote.write({ 'a.csv': 'a' });
        const { line, connection } = await site.overLine({ timeout, pool: { size: 1 } });
        const handler = MockIntegration.mockMessageHandler();
        let listings = 0;
        const directory = () => {
          if (listings++ === 0) line.after(40_000, line[fault]);
          else line.restore();
          return site.dir;
        };
        const { errors } = await polling(
          site.inbound(connection).remoteDirectory(directory).patternFilter('*.csv'),
          handler,
        );
        await handler.waitFor(1, '20s');
        expect(errors()).toEqual([expect.stringMatching(complaint)]);
        expect(line.logins).toBe(2);
        await until(() => line.connections === 1);
      },
    );

    test.each(['inbound', 'streaming'])(
      'never passes half a download for a file, in the %s adapter',
      async (kind) => {
        site.remote.write({ 'a.bin': LARGE, 'b.bin': 'b' });
        const { line, connection } = await site.overLine();
        const sizes = [];
        line.after(500_000, line.cut);
        const { errors } = await polling(
          site[kind](connection).deleteRemoteFiles(),
          async (payload) => {
            sizes.push((await (payload.bytes?.() ?? buffer(payload))).length);
          },
        );
        await until(() => site.remote.names().length === 0);
        expect(sizes.sort()).toEqual([1, LARGE.length]);
        expect(errors()[0]).toMatch(/Cannot read '.*a\.bin'/);
        expect(site.local.names()).toEqual(kind === 'inbound' ? ['a.bin', 'b.bin'] : []);
      },
    );

    test('fails an upload, whose remains the next one clears away', async () => {
      const { line, connection } = await site.overLine();
      const send = await sender(site.outbound(connection));
      const { sent, end } = await hold(send, 'a.bin');
      line.cut();
      await expect(Promise.race([sent, end()])).rejects.toMatchObject({
        code: 'CONNECTION_FAILED',
      });
      await send('b', 'b.bin');
      expect(site.remote.names()).toEqual(['b.bin']);
    });

    test('only delays the deletion of a file that is done', async () => {
      site.remote.write({ 'a.txt': 'a' });
      const { line, connection } = await site.overLine();
      const handler = MockIntegration.mockMessageHandler().handleNext(() =>
        line.after(0, line.cut),
      );
      await polling(site.inbound(connection).deleteRemoteFiles(), handler, {
        every: '200ms',
        perPoll: 1,
      });
      await until(() => site.remote.names().length === 0);
      expect([handler.messages.length, line.logins]).toEqual([1, 2]);
    });

    test('does not hold up a stop', async () => {
      const { line, connection } = await site.overLine({ timeout: '10m' });
      const { context, errors } = await polling(site.streaming(connection), () => undefined);
      await new Promise((resolve) => line.after(0, () => resolve(line.silence())));
      expect(await context.stop({ grace: '10m' })).toMatchObject({ drained: true });
      expect(errors()).toEqual([]);
    });

    test('ends a login at its timeout', async () => {
      const { line, connection } = await site.overLine({ timeout: 50 });
      line.silence();
      await expect(site.template(connection).list()).rejects.toThrow(
        /Cannot open .*(50 ms|Timeout)/,
      );
      await until(() => line.connections === 0);
    });
  });

  describe('the pool', () => {
    test('opens no more sessions than its size, and uses them again', async () => {
      const { line, connection } = await site.overLine({ pool: { size: 2 } });
      const send = await sender(site.outbound(connection));
      await Promise.all(Array.from({ length: 12 }, (_, n) => send('x', `${n}.txt`)));
      expect([site.remote.names().length, line.logins]).toEqual([12, 2]);
    });

    test('fails work that has waited too long for a session', async () => {
      const send = await sender(
        site.outbound(site.connect({ pool: { size: 1, waitTimeout: 20 } })),
      );
      const { end } = await hold(send, 'a.txt');
      await expect(send('b', 'b.txt')).rejects.toThrow('Raise pool.size (1)');
      await end();
      await send('b', 'b.txt');
    });

    test('is reset at once where it is idle, and later where it is busy', async () => {
      const { line, connection } = await site.overLine();
      const send = await sender(site.outbound(connection));
      const { end } = await hold(send, 'a.txt');
      await send('b', 'b.txt');
      expect(line.connections).toBe(2);
      connection.resetCache();
      await until(() => line.connections === 1);
      await end();
      await until(() => line.connections === 0);
      expect(site.remote.files()).toEqual({ 'a.txt': 'held', 'b.txt': 'b' });
    });

    test('logs out after a minute of rest, and asks for the password at each login', async () => {
      const clock = new VirtualClock();
      let asked = 0;
      const { line, connection } = await site.overLine({
        password: async () => (asked++, 'secret'),
      });
      const send = await sender(site.outbound(connection), { clock });
      await clock.advance('59s');
      await send('a', 'a.txt');
      await clock.advance('1m');
      await until(() => line.connections === 0);
      await send('b', 'b.txt');
      expect(asked).toBe(2);
    });

    test('gets back the session of work that a timeout has given up', async () => {
      const clock = new VirtualClock();
      const adapter = site.outbound(site.connect({ pool: { size: 1 } }));
      const flow = IntegrationFlows.from('in').handle(adapter, (e) =>
        e.advice(Advices.timeout('5s')),
      );
      const context = await started({ flow }, { clock });
      const send = (payload, file_name) => context.send('in', payload, { file_name });
      const { sent } = await hold(send, 'a.txt');
      await Promise.all([
        expect(sent).rejects.toMatchObject({ code: 'TIMEOUT' }),
        clock.advance('5s'),
      ]);
      await send('b', 'b.txt');
      expect(site.remote.names()).toEqual(['b.txt']);
    });

    test('keeps a flow from starting with a wrong password, and does not show it', async () => {
      const error = await sender(site.outbound(site.connect({ password: 'hunter2' }))).catch(
        (e) => e,
      );
      expect(error.message).toMatch(/Cannot open s?ftp:\/\/test@127.*authentication/i);
      expect(error.message).not.toMatch('hunter2');
    });
  });
}
