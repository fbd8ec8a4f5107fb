// Joins the modules of the core into one file, and those of the DSL into another. Loading them and
// zod's one by one would take several times as long as Node's own start.
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { root } from './workspace.js';

const esbuild = createRequire(join(root, 'packages/core/package.json'))('esbuild');

const quickImports = {
  name: 'quick-imports',
  setup(bundler) {
    bundler.onLoad({ filter: /[\\/]dist[\\/]modules[\\/].*\.js$/ }, ({ path }) => ({
      contents: readFileSync(path, 'utf8')
        // Only this form lets what is unused of zod be left out.
        .replace("import { z } from 'zod'", "import * as z from 'zod'")
        // An import of one of Node's modules loads all that it has, even what Node would put off.
        .replace(/^import (\{[\w\s,]*\}) from ('node:[\w/]+')/gm, (whole, names, module) =>
          / as /.test(names) ? whole : `const ${names} = process.getBuiltinModule(${module})`,
        ),
    }));
  },
};

/** esbuild leaves patterns as they are, and one wide character slows the reading of a whole file. */
const inAscii = (code) =>
  code.replace(
    /[\x80-\uffff]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );

/** The licences of the libraries that a bundle holds. */
function licences({ inputs }) {
  const folders = Object.keys(inputs).flatMap(
    (input) => /.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? [],
  );
  return [...new Set(folders)].map((folder) => {
    const file = readdirSync(join(root, folder)).find((name) => /^licen[cs]e/i.test(name));
    return `${folder.split('node_modules/').at(-1)}\n\n${readFileSync(join(root, folder, file), 'utf8')}`;
  });
}

for (const name of ['core', 'dsl']) {
  const dist = join(root, 'packages', name, 'dist');
  const outfile = join(dist, 'index.js');
  const { metafile, outputFiles } = await esbuild.build({
    absWorkingDir: root,
    entryPoints: [join(dist, 'modules/index.js')],
    outfile,
    bundle: true,
    external: ['@millrace/core'],
    format: 'esm',
    platform: 'node',
    target: 'node20.19',
    // Less to parse. Names stay and lines are short, for stack traces.
    minifyWhitespace: true,
    lineLimit: 100,
    sourcemap: true,
    sourcesContent: false,
    metafile: true,
    write: false,
    plugins: [quickImports],
  });
  const notices = licences(metafile);
  if (notices.length > 0)
    outputFiles.push({ path: join(dist, 'LICENSES.txt'), text: notices.join('\n\n') });
  // A file that has not changed is left alone, since a running test may be reading it.
  for (const { path, text } of outputFiles) {
    const content = path === outfile ? inAscii(text) : text;
    if (!existsSync(path) || readFileSync(path, 'utf8') !== content) writeFileSync(path, content);
  }

  // An error takes its name from its class, which a bundler may have renamed.
  for (const [key, value] of Object.entries(await import(pathToFileURL(outfile))))
    if (key.endsWith('Error') && /^[A-Z]/.test(key) && value.name !== key)
      throw new Error(`${key} is named ${value.name} in the bundle.`);
}
