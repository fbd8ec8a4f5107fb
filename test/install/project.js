import { match, rejects, strictEqual } from 'node:assert';
import { execFile } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { manifestOf } from '../../scripts/workspace.js';

// What npm and the test runner tell their children is not a user's environment.
const isInherited = ([name]) =>
  !/^(npm_(?!config_)|npm_config_(local_prefix|user_agent)|NODE_TEST)/.test(name);
const env = Object.fromEntries(Object.entries(process.env).filter(isInherited));
const { devDependencies } = manifestOf('.');
const compilerOptions = {
  target: 'es2022',
  module: 'nodenext',
  types: ['node'],
  strict: true,
  skipLibCheck: true,
};

/** A new project outside the checkout. It is removed when the test `t` ends. */
export function newProject(t) {
  const folder = mkdtempSync(join(tmpdir(), 'millrace-user-'));
  t.after(() => rmSync(folder, { recursive: true, force: true }));
  const write = (name, text) => writeFileSync(join(folder, name), text);
  write('package.json', '{ "private": true, "type": "module" }');

  async function run([command, ...args], cwd = folder) {
    try {
      return (await promisify(execFile)(command, args, { cwd, env, maxBuffer: 2 ** 26 })).stdout;
    } catch (error) {
      throw new Error(`${error.message}${error.stdout}`, { cause: error });
    }
  }

  const install = (specs, cwd) =>
    run(['npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', ...specs], cwd);
  const tools = ['typescript', 'ts-node', '@types/node', 'zod'].map(
    (name) => `${name}@${devDependencies[name]}`,
  );

  /** Has the sample flow, with its imports renamed, type-checked and run in both ways. */
  async function expectFlowToWork(rename = (text) => text) {
    const text = rename(readFileSync(new URL('flow.ts', import.meta.url), 'utf8'));
    write('flow.ts', text);
    write('wrong.ts', text.replace('{ cups }) =>', '{ cups, mugs }) =>'));
    write('tsconfig.json', JSON.stringify({ compilerOptions, files: ['flow.ts', 'wrong.ts'] }));
    // The only error is the planted one, so the types have arrived, and not as `any`.
    await rejects(run(['npx', 'tsc', '--outDir', 'out']), ({ cause }) => {
      match(cause.stdout, /^wrong\.ts.*'mugs' does not exist.*\n$/);
      return true;
    });
    strictEqual(await run(['node', 'out/flow.js']), '750 cents\n');
    strictEqual(
      await run(['node', '--no-warnings', '--loader', 'ts-node/esm', 'flow.ts']),
      '750 cents\n',
    );
  }

  return { folder, write, run, install, tools, expectFlowToWork };
}
