// Installs and builds the workspace with nothing but Node and npm on the machine.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const PNPM = 'pnpm@10.34.9';

export const root = fileURLToPath(new URL('..', import.meta.url));

/** Runs a command to its end, and ends this process with its status if it fails. */
export function run(command, args, options = {}) {
  const { status, error } = spawnSync(command, args, { cwd: root, stdio: 'inherit', ...options });
  if (error) throw error;
  if (status !== 0) process.exit(status ?? 1);
}

/** The path of a script inside an installed package, as `folder` sees it. */
export function tool(name, script, folder = '.') {
  const require = createRequire(join(root, folder, 'package.json'));
  return join(dirname(require.resolve(`${name}/package.json`)), script);
}

/** Installs from `folder`'s lockfile, unless the same install was already made from it. */
export function install({ folder = '.', args = [] } = {}) {
  const cwd = join(root, folder);
  const lock = readFileSync(join(cwd, 'pnpm-lock.yaml'));
  const hash = createHash('sha256').update(lock).digest('hex');
  const stamp = join(cwd, 'node_modules', '.installed');
  const installed = existsSync(stamp) ? readFileSync(stamp, 'utf8') : '';
  const wanted = [hash, ...args].join(' ');
  if (installed === hash || installed === wanted) return;

  const quiet = [
    '--reporter=append-only',
    '--loglevel=error',
    '--config.confirmModulesPurge=false',
  ];
  console.error('Installing dependencies...');
  run('npx', ['-y', PNPM, 'install', '--frozen-lockfile', ...quiet, ...args], {
    cwd,
    shell: process.platform === 'win32',
  });
  mkdirSync(dirname(stamp), { recursive: true });
  writeFileSync(stamp, wanted);
}

/** Every package and example. */
export function projects() {
  return ['packages', 'examples']
    .filter((parent) => existsSync(join(root, parent)))
    .flatMap((parent) => readdirSync(join(root, parent)).map((name) => `${parent}/${name}`))
    .filter((project) => existsSync(join(root, project, 'tsconfig.json')));
}

/** Compiles the projects and those they refer to, with the compiler that `folder` sees. */
export function build(folders = projects(), { folder = '.', check = true } = {}) {
  const tsc = tool('typescript', 'bin/tsc', folder);
  run(process.execPath, [tsc, '--build', ...(check ? [] : ['--noCheck']), ...folders]);
  run(process.execPath, ['scripts/bundle.js']);
}

export const manifestOf = (project) =>
  JSON.parse(readFileSync(join(root, project, 'package.json'), 'utf8'));

/** The packages, without the examples. */
export const packages = () => projects().filter((project) => project.startsWith('packages/'));
