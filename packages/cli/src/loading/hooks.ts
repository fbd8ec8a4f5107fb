// Module hooks, which Node runs in a thread of their own.
import { readFile } from 'node:fs/promises';
import type { InitializeHook, LoadHook, ResolveHook } from 'node:module';
import { fileURLToPath } from 'node:url';
import { type MessagePort, receiveMessageOnPort } from 'node:worker_threads';
import { transform } from 'esbuild';

/** Marks of the content of files, by path. A file whose mark has changed is a new module. */
export type Versions = ReadonlyMap<string, string>;

let port: MessagePort;
let versions: Versions = new Map();

export const initialize: InitializeHook<MessagePort> = (given) => void (port = given);

/** TypeScript names a file by what it will be compiled to, or leaves the ending out. */
const spellingsOf = (specifier: string): string[] =>
  /^\.\.?\//.test(specifier)
    ? [
        specifier.replace(/\.(m?)js$/, '.$1ts'),
        ...['.ts', '.js', '/index.ts', '/index.js'].map((end) => specifier + end),
      ]
    : [];

export const resolve: ResolveHook = async (specifier, context, next) => {
  for (let news; (news = receiveMessageOnPort(port));) versions = news.message as Versions;
  const attempt = async (spelling: string) => next(spelling, context);
  const resolved = await spellingsOf(specifier).reduce(
    (earlier, spelling) =>
      earlier.catch((error: unknown) => attempt(spelling).catch(() => Promise.reject(error))),
    attempt(specifier),
  );
  const version = resolved.url.startsWith('file:') && versions.get(fileURLToPath(resolved.url));
  return version ? { ...resolved, url: `${resolved.url}?v=${version}` } : resolved;
};

export const load: LoadHook = async (url, context, next) => {
  if (!/^file:[^?]*\.m?ts(\?|$)/.test(url)) return next(url, context);
  const sourcefile = fileURLToPath(url);
  const target = `node${process.versions.node}`;
  const { code } = await transform(await readFile(sourcefile), {
    loader: 'ts',
    format: 'esm',
    sourcemap: 'inline',
    sourcefile,
    target,
  });
  return { format: 'module', source: code, shortCircuit: true };
};
