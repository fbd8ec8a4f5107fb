import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, renameSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterEach } from '@jest/globals';
import { until } from '#test/waiting';

export const own = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

const cleanUps = [];
afterEach(() =>
  cleanUps
    .splice(0)
    .reverse()
    .forEach((cleanUp) => cleanUp()),
);

/** A folder with these files, in which the command can be run. */
export function project(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'millrace-cli-'));
  cleanUps.push(() => rmSync(folder, { recursive: true, force: true }));
  symlinkSync(own('node_modules'), join(folder, 'node_modules'));

  function save(name, text) {
    writeFileSync(join(folder, `${name}.saving`), text);
    renameSync(join(folder, `${name}.saving`), join(folder, name));
  }
  Object.entries({ 'package.json': '{"type":"module"}', ...files }).forEach((file) =>
    save(...file),
  );

  function launch(command, args, { env, input, cwd = folder } = {}) {
    const child = spawn(command, args, { cwd, env: { ...process.env, ...env } });
    const running = { child, stdout: '', stderr: '' };
    cleanUps.push(() => child.kill('SIGKILL'));
    if (input !== undefined) child.stdin.end(input);
    for (const name of ['stdout', 'stderr'])
      child[name].setEncoding('utf8').on('data', (text) => (running[name] += text));
    const ended = once(child, 'close').then(([code]) => ({
      code,
      stdout: running.stdout,
      stderr: running.stderr,
    }));
    let seen = 0;
    /** Waits for output that comes after what was last waited for. */
    async function prints(pattern) {
      const match = await until(() => pattern.exec(running.stdout.slice(seen))).catch(() => {
        throw new Error(`${pattern} is not in:\n${running.stdout}${running.stderr}`);
      });
      seen += match.index + match[0].length;
      return match;
    }
    return Object.assign(running, { ended, prints });
  }

  const start = (args, options) =>
    launch(process.execPath, [own('bin/millrace.js'), ...args], options);
  return { folder, save, launch, start, run: (args, options) => start(args, options).ended };
}
