import { readdir, readFile } from 'node:fs/promises';
import { extname } from 'node:path';
import { Answer } from './answers.js';

const FOLDERS = ['../../web/', '../../dist/page/'].map((path) => new URL(path, import.meta.url));
const TYPES: Record<string, string> = {
  '.html': 'text/html',
  '.css': 'text/css',
  '.js': 'text/javascript',
  '.svg': 'image/svg+xml',
};

/** The files of the page, by path. No request ever names a file. */
export async function loadAssets(): Promise<Map<string, Answer>> {
  const assets = new Map<string, Answer>();
  for (const folder of FOLDERS) {
    for (const found of await readdir(folder, { recursive: true })) {
      const [name, type] = [found.replaceAll('\\', '/'), TYPES[extname(found)]];
      if (!type) continue;
      const answer = new Answer(await readFile(new URL(name, folder)), `${type}; charset=utf-8`);
      assets.set(name === 'index.html' ? '/' : `/${name}`, answer);
    }
  }
  return assets;
}
