// Runs each case in bench/cases in a process of its own. Arguments pick cases by a part of their name.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { build, install, root } from './workspace.js';

install();
build();
install({ folder: 'bench' });

const wanted = process.argv.slice(2);
const folder = join(root, 'bench', 'cases');
const cases = readdirSync(folder).filter(
  (name) =>
    name.endsWith('.js') && (wanted.length === 0 || wanted.some((part) => name.includes(part))),
);

console.log(`Node ${process.version} on ${cpus().length} x ${cpus()[0].model}`);
for (const name of cases) {
  console.log(`\n${name.replace(/\.js$/, '')}`);
  const { status } = spawnSync(process.execPath, ['--expose-gc', join(folder, name)], {
    stdio: 'inherit',
  });
  if (status !== 0) process.exitCode = 1;
}
