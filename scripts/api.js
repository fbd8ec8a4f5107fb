// Writes each package's API report, and the fields of package.json that follow from the packages.
// With --check it writes nothing, and fails if any of them is out of date.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { apiReports } from './api-report.js';
import { derivedFields } from './umbrella.js';
import { build, install, manifestOf, root } from './workspace.js';

const isCheck = process.argv.includes('--check');
if (!isCheck) {
  install();
  build();
}

const files = apiReports();
files.set(
  join(root, 'package.json'),
  `${JSON.stringify({ ...manifestOf('.'), ...derivedFields() }, undefined, 2)}\n`,
);

for (const [path, wanted] of files) {
  const present = existsSync(path) ? readFileSync(path, 'utf8') : '';
  if (present === wanted) continue;
  if (!isCheck) {
    writeFileSync(path, wanted);
    continue;
  }
  const only = (mark, text, other) =>
    text
      .split('\n')
      .filter((line) => !other.split('\n').includes(line))
      .map((line) => `${mark} ${line}`);
  console.error(
    [
      `${relative(root, path)} is out of date:`,
      ...only('-', present, wanted),
      ...only('+', wanted, present),
    ].join('\n'),
  );
  process.exitCode = 1;
}
if (process.exitCode) console.error('\nIf no program can break by this, run: npm run api');
