import { closeSync, mkdtempSync, openSync, rmSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** A new directory, which is removed when the process ends. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'millrace-bench-'));
  process.on('exit', () => rmSync(folder, { recursive: true }));
  return folder;
}

/** A file of at least `bytes`, made of a header and of lines from `lineOf`, which repeat. */
export function fileOfLines(bytes, lineOf, header = '') {
  const path = join(scratchFolder(), 'lines');
  const block = Buffer.from(Array.from({ length: 1000 }, (_, n) => `${lineOf(n)}\n`).join(''));
  const blocks = Math.ceil(bytes / block.length);
  const file = openSync(path, 'w');
  writeSync(file, header);
  for (let n = 0; n < blocks; n++) writeSync(file, block);
  closeSync(file);
  return { path, lines: blocks * 1000 };
}
