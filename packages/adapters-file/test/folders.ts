import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll } from '@jest/globals';

const root = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'millrace-files-')));

afterAll(() => fs.rmSync(root, { recursive: true }));

/** A new directory with these files, which is removed after the tests. */
export function folder(files = {}, path = fs.mkdtempSync(join(root, 'folder-'))) {
  const at = (...names) => join(path, ...names);
  const self = {
    path,
    at,
    /** The file appears whole, with its time in seconds if one is given. */
    put(name, content = '', time = undefined) {
      const draft = join(root, 'draft');
      fs.mkdirSync(dirname(at(name)), { recursive: true });
      fs.writeFileSync(draft, content);
      if (time !== undefined) fs.utimesSync(draft, time, time);
      fs.renameSync(draft, at(name));
    },
    append: (name, content) => fs.appendFileSync(at(name), content),
    rename: (from, to) => fs.renameSync(at(from), at(to)),
    remove: (name) => fs.rmSync(at(name), { recursive: true }),
    text: (name) => fs.readFileSync(at(name), 'utf8'),
    bytes: (name) => fs.readFileSync(at(name)),
    stat: (name) => fs.statSync(at(name)),
    /** The relative paths of all that is not a directory, in order. */
    names: () =>
      [...fs.readdirSync(path, { recursive: true, withFileTypes: true })]
        .filter((entry) => !entry.isDirectory())
        .map((entry) => join(entry.parentPath, entry.name).slice(path.length + 1))
        .sort(),
    contents: () => Object.fromEntries(self.names().map((name) => [name, self.text(name)])),
  };
  for (const [name, content] of Object.entries(files)) self.put(name, content);
  return self;
}
