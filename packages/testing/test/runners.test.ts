import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { expect, test } from '@jest/globals';

const cwd = fileURLToPath(new URL('..', import.meta.url));
const TIMEOUT = 90_000;

/** Runs Node to its own end, so a handle that stays open shows as a kill. */
function node(...args) {
  const options = { cwd, timeout: TIMEOUT - 5000, env: { ...process.env, NO_COLOR: '1' } };
  return new Promise((resolve) => {
    execFile(process.execPath, args, options, (error, stdout) =>
      resolve({ code: error?.code, stdout }),
    );
  });
}

test(
  'the package works under node:test',
  async () => {
    const { code, stdout } = await node('--test-reporter=tap', 'test/runners/node.js');
    expect(stdout.match(/^ *not ok.*/gm)).toEqual(['not ok 2 - fails']);
    expect(stdout).toMatch(/^ok 1 - mocks and the clock work/m);
    expect(stdout).toMatch(/ok \d+ - leaves no handle open/);
    expect(stdout).toMatch(/\(it has no connection\) # SKIP/);
    expect(stdout).toMatch(/Unexpected payloads:[^]*\+ +'tea'\s+- +'coffee'/);
    expect(code).toBe(1);
  },
  TIMEOUT,
);

test(
  'the package works under vitest',
  async () => {
    const args = ['run', '--dir=test/runners', '--reporter=json', '--no-cache'];
    const { code, stdout } = await node('node_modules/vitest/vitest.mjs', ...args);
    const results = JSON.parse(stdout).testResults.flatMap((file) => file.assertionResults);
    const having = (status) => results.filter((each) => each.status === status);
    expect(having('failed')).toMatchObject([
      { title: 'fails', failureMessages: [expect.stringContaining('Unexpected payloads:')] },
    ]);
    expect(having('passed').map(({ title }) => title)).toEqual(
      expect.arrayContaining(['mocks and the clock work', 'leaves no handle open']),
    );
    expect(having('skipped')).toHaveLength(1);
    expect(code).toBe(1);
  },
  TIMEOUT,
);
