import { existsSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { until } from '#test/waiting';
import { own, project } from './project.js';

const DSL = `import { IntegrationFlows, MessageChannels } from '@millrace/dsl';`;

describe('check', () => {
  test('prints every mistake with its line in the TypeScript', async () => {
    const { code, stderr } = await project({
      'flows.ts': `${DSL}
interface Order {
  id: string;
}
export const a = IntegrationFlows.from<Order>('orders')
  .channel('bils').get();
export { b } from './more.js';`,
      'more.ts': `${DSL}
export const b = IntegrationFlows.from('bills')
  .delay((d) => d.defaultDelay('soon')).get();`,
    }).run(['check', 'flows.ts']);
    expect(code).toBe(1);
    expect(stderr).toMatch(/flows\.ts:6:\d+ .*'bills'/);
    expect(stderr).toMatch(/more\.ts:3:\d+ /);
  });

  test('passes a sound JavaScript file without starting its source', async () => {
    const { folder, run } = project({
      'flows.js': `${DSL}
import { Files } from '@millrace/adapters-file';
export const helper = 7;
export default IntegrationFlows.from(Files.inboundAdapter('inbox')).log().get();`,
    });
    expect(await run(['check', 'flows.js'])).toEqual({
      code: 0,
      stdout: 'No mistakes in flows.\n',
      stderr: '',
    });
    expect(existsSync(join(folder, 'inbox'))).toBe(false);
  });

  test.each([
    ['a missing file', undefined, /^There is no file flows\.ts\.\n$/],
    ['a syntax error', 'const a = 1;\nconst b = ;', /^flows\.ts:2:11 Unexpected ";"\n$/],
    [
      'an error on loading',
      'type T = 1;\n\nthrow new Error("no key");',
      /^flows\.ts:3:7 no key\n$/,
    ],
    ['a file with no flow', 'export const a = 1;', /^flows\.ts exports no flow\..*\n$/],
    [
      'an unfinished flow',
      `${DSL} export const a = IntegrationFlows.from('a').log();`,
      /^flows\.ts exports 'a' unfinished.*\n$/,
    ],
  ])('gives %s one line', async (_, text, line) => {
    const { code, stderr } = await project(text && { 'flows.ts': text }).run(['check', 'flows.ts']);
    expect(stderr).toMatch(line);
    expect(code).toBe(1);
  });
});

test('graph prints each format, and names them when asked for another', async () => {
  const { run } = project({
    'flows.ts': `${DSL} export const a = IntegrationFlows.from('in').transform(String, (e) => e.id('spell')).get();`,
  });
  const graph = (...args) => run(['graph', 'flows.ts', ...args]);
  const [json, mermaid, svg, other] = await Promise.all([
    graph('--format', 'json'),
    graph(),
    graph('--format', 'svg'),
    graph('--format', 'png'),
  ]);
  expect(JSON.parse(json.stdout).nodes).toMatchObject([
    { name: 'in' },
    { name: 'spell', input: 'in' },
  ]);
  expect(mermaid.stdout).toMatch(/^flowchart LR\n[^]*spell/);
  expect(svg.stdout).toMatch(/^<svg [^]*>spell</);
  expect(other).toMatchObject({ code: 1, stderr: expect.stringContaining('json, mermaid, svg') });
});

test('the help names every command', async () => {
  const { stdout } = await project().run(['--help']);
  expect(stdout.match(/^ {2}[a-z]+/gm).map((name) => name.trim())).toEqual([
    'run',
    'check',
    'graph',
    'init',
    'status',
    'send',
    'replay',
    'help',
  ]);
});

test('init makes a project whose test passes and whose flow runs, and overwrites nothing', async () => {
  const { folder, run, start, launch } = project();
  const cwd = join(folder, 'My Shop');
  expect((await run(['init', 'My Shop'])).code).toBe(0);
  expect(await run(['init', 'My Shop'])).toMatchObject({
    code: 1,
    stderr: 'My Shop is not empty. Name a new folder.\n',
  });

  // This stands in for npm, which the test of the installed package runs.
  const { name, scripts, dependencies, devDependencies } = JSON.parse(
    readFileSync(join(cwd, 'package.json')),
  );
  for (const [dependency, range] of Object.entries({ ...dependencies, ...devDependencies })) {
    const link = join(cwd, 'node_modules', dependency);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(
      range.startsWith('file:') ? range.slice(5) : own(`../../node_modules/${dependency}`),
      link,
    );
  }
  expect(name).toBe('my-shop');
  const tested = await launch('sh', ['-c', scripts.test], { cwd }).ended;
  expect(tested).toMatchObject({ code: 0, stdout: expect.stringContaining('pass 1') });
  start(['run', 'flows.ts'], { cwd });
  expect(await until(() => JSON.parse(readFileSync(join(cwd, 'outbox', 'order.json'))))).toEqual({
    order: 'A-1',
    cents: 900,
  });
}, 60_000);
