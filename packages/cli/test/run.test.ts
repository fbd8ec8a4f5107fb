import { describe, expect, test } from '@jest/globals';
import { freePort } from '#test/servers/launch';
import { own, project } from './project.js';

const IMPORTS = `import { Http } from '@millrace/adapters-http';
import { IntegrationFlows, MessageChannels } from '@millrace/dsl';`;

const logOf = (stdout) =>
  stdout
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));

describe('run', () => {
  test('logs JSON, ends when its sources have, and fails if a message was parked', async () => {
    const { code, stdout } = await project({
      'flows.ts': `${IMPORTS}
export const sums = IntegrationFlows.from([1, 2], (e) => e.redelivery((r) => r.maxAttempts(1)))
  .transform((n: number) => { if (n === 2) throw new Error('at amqp://app:hunter2@mq'); return n; }, (e) => e.id('odd'))
  .log((n) => 'got ' + n).get();`,
    }).run(['run', 'flows.ts']);
    expect(logOf(stdout)).toEqual(
      expect.arrayContaining([
        expect.objectContaining({
          level: 'info',
          msg: 'got 1',
          time: expect.stringMatching(/^\d{4}-/),
        }),
        expect.objectContaining({
          level: 'error',
          endpointId: 'odd',
          stack: expect.arrayContaining([expect.stringContaining('flows.ts:4')]),
        }),
        expect.objectContaining({ level: 'error', parked: 1 }),
      ]),
    );
    expect(stdout).not.toContain('hunter2');
    expect(code).toBe(1);
  });

  test('finishes the running work after SIGTERM', async () => {
    const running = project({
      'flows.ts': `${IMPORTS}
import { once } from 'node:events';
export const slow = IntegrationFlows.from([1])
  .handle(async () => { console.log('begun'); await once(process.stdin, 'data'); console.log('finished'); }).get();`,
    }).start(['run', 'flows.ts']);
    await running.prints(/begun/);
    running.child.kill('SIGTERM');
    await running.prints(/Stopping/);
    running.child.stdin.end('go on');
    expect(await running.ended).toMatchObject({
      code: 0,
      stdout: expect.stringMatching(/finished[^]*Stopped/),
    });
  });

  test('shows progress on a terminal', async () => {
    const { launch } = project({
      'flows.ts': `${IMPORTS} setInterval(() => {}, 1000); export const a = IntegrationFlows.from([1, 2, 3]).handle(() => {}).get();`,
    });
    const command = `exec '${process.execPath}' '${own('bin/millrace.js')}' run flows.ts`;
    const running = launch('script', [
      '--quiet',
      '--flush',
      '--return',
      '--command',
      command,
      '/dev/null',
    ]);
    await running.prints(/INFO Running a\./);
    await running.prints(/3 in \(.*0 errors/);
    running.child.stdin.write('\x03');
    expect((await running.ended).code).toBe(0);
  });
});

describe('run --watch', () => {
  const greeter = (word, server = "import { server } from './server.js';") => `${IMPORTS} ${server}
export const greet = IntegrationFlows.from(Http.inboundGateway(server, '/greet')).transform(() => '${word}').get();`;

  test('swaps under load with no failed call, and keeps the old flow on a mistake', async () => {
    const port = await freePort();
    const { save, start } = project({
      'flows.ts': greeter('one'),
      'server.ts': `${IMPORTS} export const server = Http.server({ port: ${port} });`,
    });
    const running = start(['run', 'flows.ts', '--watch']);
    await running.prints(/Running greet/);
    const ask = async () => (await fetch(`http://127.0.0.1:${port}/greet`)).text();
    const answers = new Set([await ask()]);
    const load = (async () => {
      while (!answers.has('two')) answers.add(await ask());
    })();

    save('flows.ts', 'export const = ;');
    await running.prints(/go on as they were\. flows\.ts:1:14/);
    save('flows.ts', greeter('bad').replace('.get()', ".channel('nowhere').get()"));
    await running.prints(/go on as they were\. Found 1 mistake/);
    save('flows.ts', greeter('two'));
    await load;
    expect([...answers]).toEqual(['one', 'two']);
    expect(running.stdout).not.toContain('start again');
  });

  test('starts again when the edited file makes the server itself', async () => {
    const port = await freePort();
    const server = `const server = Http.server({ port: ${port} });`;
    const { save, start } = project({ 'flows.ts': greeter('one', server) });
    const running = start(['run', 'flows.ts', '--watch']);
    await running.prints(/Running greet/);
    save('flows.ts', greeter('two', server));
    await running.prints(/Reloaded/);
    expect(await (await fetch(`http://127.0.0.1:${port}/greet`)).text()).toBe('two');
  });

  test('hands an open group on, and keeps a removed flow that holds one', async () => {
    const pairs = (items, word) => `${IMPORTS}
export const feed${items} = IntegrationFlows.from([${items}]).channel('parts').get();
export const pairs = IntegrationFlows.from('parts')
  .aggregate((a) => a.id('pair').correlationStrategy(() => 'all').releaseStrategy((group) => group.size === 2))
  .handle((pair) => console.log('${word}', pair.join('+'))).get();`;
    const { save, start } = project({
      'flows.ts': pairs(1, 'old').replace('.channel(', '.acknowledge().channel('),
    });
    const running = start(['run', 'flows.ts', '--watch']);
    await running.prints(/Running/);
    save('flows.ts', `${IMPORTS} export const other = IntegrationFlows.from('other').log().get();`);
    await running.prints(/'pairs' is stopped, and kept/);
    await running.prints(/Reloaded/);
    save('flows.ts', pairs(2, 'new'));
    await running.prints(/new 1\+2/);
  });
});

test('status, send and replay operate a running console', async () => {
  const { start, run } = project({
    'flows.ts': `${IMPORTS}
let isMended = false;
export const mend = IntegrationFlows.from('mend').transform((n, { by }) => ((isMended = true), \`\${typeof n} by \${by}\`)).get();
export const bills = IntegrationFlows.from(MessageChannels.queue('bills'))
  .handle((bill) => { if (!isMended) throw new Error('no ledger'); console.log('booked', bill); }, (e) => e.id('book')).get();`,
  });
  const running = start(['run', 'flows.ts', '--console']);
  const [, link] = await running.prints(/console is at ([^"]+)/);
  const call = (...args) => run(args, { env: { MILLRACE_CONSOLE: link }, input: 'Café' });

  expect((await call('send', 'bills', '-', '--text')).stdout).toMatch(/^Sent as /);
  await running.prints(/no ledger/);
  const [status, parked, failed, notJson, unknown, denied] = await Promise.all([
    call('status'),
    call('replay'),
    call('replay', '--all'),
    call('send', 'bills', 'seven'),
    call('send', 'bils', '7'),
    call('status', '--url', link.replace(/#.*/, ''), '--token', 'wrong'),
  ]);
  expect(status.stdout).toMatch(/ready, 1 parked[^]*\nbills +running [^]*\[book\] .*no ledger/);
  expect(parked.stdout).toMatch(/^\S+ {2}\[book\] .*no ledger/);
  expect(failed).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/not replayed: .*no ledger/),
  });
  expect(notJson.stderr).toMatch(/not valid JSON.*--text/);
  expect(unknown.stderr).toBe("There is no flow 'bils'.\n");
  expect(denied.stderr).toBe('The token is missing or wrong.\n');

  expect(
    (await call('send', 'mend', '12345678901234567890', '--header', 'by=hand', '--reply')).stdout,
  ).toBe("'bigint by hand'\n");
  expect((await call('replay', parked.stdout.split(' ')[0])).code).toBe(0);
  await running.prints(/booked Café/);
  running.child.kill('SIGINT');
  expect((await running.ended).code).toBe(0);
  expect((await call('status')).stderr).toMatch(/^No console answers at /);
}, 60_000);
