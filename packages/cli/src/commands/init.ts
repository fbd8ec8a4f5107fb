import { existsSync } from 'node:fs';
import { cp, mkdir, readdir, writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { basename, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

const own = (path: string): string => fileURLToPath(new URL(`../../${path}`, import.meta.url));
const { version } = createRequire(import.meta.url)('../../package.json') as { version: string };

/** A package that lies beside this one is linked, so that the project runs on the very same release. */
function dependencies(...names: string[]): Record<string, string> {
  const isLinked = (name: string): boolean => existsSync(own(`../${name}/package.json`));
  return Object.fromEntries(
    names.map((name) => [
      `@millrace/${name}`,
      isLinked(name) ? `file:${own(`../${name}`)}` : `^${version}`,
    ]),
  );
}

const manifestFor = (folder: string): object => ({
  name:
    basename(folder)
      .toLowerCase()
      .replace(/[^a-z\d]+/g, '-')
      .replace(/^-|-$/g, '') || 'flows',
  private: true,
  type: 'module',
  scripts: {
    start: 'millrace run flows.ts --watch --console',
    check: 'tsc && millrace check flows.ts',
    test: 'node --import @millrace/cli/register --test flows.test.ts',
  },
  dependencies: { ...dependencies('adapters-file', 'cli', 'core', 'dsl'), zod: '^4.6.7' },
  devDependencies: { ...dependencies('testing'), '@types/node': '^20.19.0', typescript: '~6.0.3' },
});

export async function init(given: string): Promise<void> {
  const folder = resolve(given);
  const present = existsSync(folder) ? await readdir(folder) : [];
  if (present.some((name) => name !== '.git'))
    throw new Error(`${given} is not empty. Name a new folder.`);
  await mkdir(folder, { recursive: true });
  await cp(own('template'), folder, { recursive: true });
  await writeFile(
    join(folder, 'package.json'),
    `${JSON.stringify(manifestFor(folder), undefined, 2)}\n`,
  );
  // npm leaves a file of this name out of a package, so the template cannot have it.
  await writeFile(join(folder, '.gitignore'), 'node_modules/\noutbox/\n');
  console.log(`Made a project in ${given}. In it, run:\n\n  npm install\n  npm test\n  npm start`);
}
