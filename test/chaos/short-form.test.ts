import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, test } from '@jest/globals';
import { POSTGRES } from '#test/servers/postgres';
import { RABBITMQ } from '#test/servers/rabbitmq';
import { describeWith } from '#test/servers/required';

const MAIN = fileURLToPath(new URL('main.js', import.meta.url));
const SHORT_FORM = ['--orders', '800', '--kills', '4', '--restarts', '1', '--seed', '1'];
const TIMEOUT = 600_000;

async function expectToPass(only, strikes) {
  const { error, output } = await new Promise((resolve) => {
    const args = [MAIN, ...SHORT_FORM, '--only', only];
    execFile(process.execPath, args, { timeout: TIMEOUT - 30_000 }, (error, stdout, stderr) =>
      resolve({ error, output: stdout + stderr }),
    );
  });
  expect(output).toMatch(/^ {2}PASSED$/m);
  expect(output).toMatch(new RegExp(`${strikes}, [1-9]\\d* in mid-work`));
  expect(output).toContain('table: 0 missing, 0 wrongly aggregated, 0 duplicates');
  expect(error).toBeNull();
}

const hasServers = [RABBITMQ, POSTGRES].every(existsSync);

describeWith(
  'RabbitMQ or PostgreSQL',
  RABBITMQ,
  hasServers,
)('three workers', () => {
  test(
    'book every order once, though they are killed and the broker and database crash',
    () => expectToPass('servers', '4 kills and 2 restarts'),
    TIMEOUT,
  );
});

test(
  'one process on files and SQLite books every order once, though it is killed',
  () => expectToPass('files', '4 kills and 0 restarts'),
  TIMEOUT,
);
