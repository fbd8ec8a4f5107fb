// Type-checks the type tests, and each `ts` block of the manual as a module of its own.
// With paths as arguments, it checks only those files.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { projects, root, run, tool } from './workspace.js';

const folder = join(root, '.cache', 'types');
const inside = (path) =>
  existsSync(join(root, path))
    ? readdirSync(join(root, path), { recursive: true }).map((name) => join(path, name))
    : [];

/** Writes a page's examples to files, each at the lines where it stands in the page. */
function examplesOf(page) {
  const text = readFileSync(join(root, page), 'utf8');
  return [...text.matchAll(/^ *```ts\n([^]*?)^ *```$/gm)].map(({ 1: code, index }) => {
    const line = text.slice(0, index).split('\n').length;
    // One that begins by naming its file can be imported by the others.
    const [, name = `${page.replace(/[\\/]/g, '__')}.${line}.ts`] =
      /^\/\/ ([\w.]+\.ts)\n/.exec(code) ?? [];
    const file = join(folder, name);
    writeFileSync(file, `${'\n'.repeat(line)}${code}export {};\n`);
    return file;
  });
}

const all = [
  'README.md',
  ...inside('docs'),
  ...projects().flatMap((project) => [`${project}/README.md`, ...inside(`${project}/test`)]),
];
const chosen =
  process.argv.length > 2
    ? process.argv.slice(2)
    : all.filter((path) => existsSync(join(root, path)));

rmSync(folder, { recursive: true, force: true });
mkdirSync(folder, { recursive: true });
const files = chosen.flatMap((path) =>
  path.endsWith('.md') ? examplesOf(path) : path.endsWith('.types.ts') ? [resolve(root, path)] : [],
);

// An example may import any package, and any library that a package depends on.
const libraries = (prefix) =>
  projects().map((project) => `../../${project}/node_modules/${prefix}*`);
const subpaths = projects().flatMap((project) => {
  const { name, exports = {} } = JSON.parse(
    readFileSync(join(root, project, 'package.json'), 'utf8'),
  );
  return Object.entries(exports).flatMap(([path, { types }]) =>
    types ? [[name + path.slice(1), [`../../${project}/${types}`]]] : [],
  );
});
const paths = { ...Object.fromEntries(subpaths), '*': [...libraries('@types/'), ...libraries('')] };
const compilerOptions = {
  noEmit: true,
  composite: false,
  declarationMap: false,
  tsBuildInfoFile: null,
  rootDir: '../..',
  module: 'preserve',
  paths,
};
writeFileSync(
  join(folder, 'tsconfig.json'),
  JSON.stringify({ extends: '../../tsconfig.base.json', compilerOptions, include: [], files }),
);
run(process.execPath, [tool('typescript', 'bin/tsc'), '--project', folder]);
