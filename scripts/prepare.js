// Builds the package `millrace` in dist/, as npm does when it installs this repository from git.
import { cpSync, existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build, install, manifestOf, packages, root } from './workspace.js';

// pnpm runs this too, when it installs the workspace.
if (process.env.npm_config_user_agent?.startsWith('pnpm')) process.exit();

install();
build(packages(), { check: false });
const { entries } = await import('./umbrella.js');

const dist = join(root, 'dist');
const write = (name, text, mode) => writeFileSync(join(dist, name), `${text}\n`, { mode });
rmSync(dist, { recursive: true, force: true });
mkdirSync(dist);

const sources = new Map();
for (const project of packages()) {
  const manifest = manifestOf(project);
  const home = join('node_modules', manifest.name);
  for (const part of manifest.files.filter((each) => existsSync(join(root, project, each))))
    cpSync(join(root, project, part), join(dist, home, part), {
      recursive: true,
      filter: (path) => !path.endsWith('.tsbuildinfo'),
    });
  // Its libraries are those of `millrace`, and no package manager is to look for them here.
  const { name, version, type, sideEffects, exports, bin } = manifest;
  write(
    join(home, 'package.json'),
    JSON.stringify({ name, version, type, sideEffects, exports, bin }, undefined, 2),
  );
  sources.set(name, createRequire(join(root, project, 'package.json')));
}

cpSync(join(root, 'scripts', 'require-peers.cjs'), join(dist, 'require-peers.cjs'));
write(
  'millrace.js',
  "#!/usr/bin/env node\nimport './node_modules/@millrace/cli/bin/millrace.js';",
  0o755,
);
for (const { file, target, peers } of entries) {
  write(`${file}.d.ts`, `export * from '${target}';`);
  if (Object.keys(peers).length === 0) {
    write(`${file}.js`, `export * from '${target}';`);
    continue;
  }
  // A static import of a missing library would fail before anything could explain it.
  const check = `requirePeers('millrace/${file}', ${JSON.stringify(peers)});`;
  const names = Object.keys(await import(pathToFileURL(sources.get(target).resolve(target))));
  write(
    `${file}.js`,
    `import requirePeers from './require-peers.cjs';\n${check}\nexport const { ${names.join(', ')} } = await import('${target}');`,
  );
  write(
    `${file}.cjs`,
    `const requirePeers = require('./require-peers.cjs');\n${check}\nmodule.exports = require('${target}');`,
  );
}
