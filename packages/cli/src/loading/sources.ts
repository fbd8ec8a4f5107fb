import { createHash } from 'node:crypto';
import { readFile, realpath, stat } from 'node:fs/promises';
import { resolve } from 'node:path';
import { build, type BuildFailure, type Metafile } from 'esbuild';
import type { Versions } from './hooks.js';

/** A flow file, and the files of its own that it imports. */
export interface Sources {
  readonly entry: string;
  readonly versions: Versions;
}

/** Source files that cannot be read as code. */
export class SourceError extends Error {
  /** Where the mistakes are. */
  readonly files: string[];

  constructor({ errors }: BuildFailure) {
    super(
      errors
        .map(({ location: at, text }) =>
          at ? `${at.file}:${at.line}:${at.column + 1} ${text}` : text,
        )
        .join('\n'),
    );
    this.files = errors.flatMap(({ location }) => (location ? [resolve(location.file)] : []));
  }
}

/** A file's mark covers all that it imports, so a module that no edit has reached stays the same one. */
async function versionsOf(inputs: Metafile['inputs']): Promise<Versions> {
  const names = Object.keys(inputs);
  const contents = new Map(
    await Promise.all(names.map(async (name) => [name, await readFile(name)] as const)),
  );
  const versionOf = (name: string): string => {
    const [reached, hash] = [new Set([name]), createHash('sha256')];
    for (const each of reached) {
      hash.update(contents.get(each) ?? '');
      for (const { path, external } of inputs[each]?.imports ?? [])
        if (!external) reached.add(path);
    }
    return hash.digest('hex').slice(0, 12);
  };
  return new Map(names.map((name) => [resolve(name), versionOf(name)]));
}

/** Reads the files without running them. */
export async function readSources(file: string): Promise<Sources> {
  const found = await stat(file).catch(() => undefined);
  if (!found?.isFile())
    throw new Error(
      found
        ? `${file} is a folder. Name the file that exports the flows.`
        : `There is no file ${file}.`,
    );
  if (!/\.m?[jt]s$/.test(file))
    throw new Error(`${file} is not a flow file, which ends in .ts, .mts, .js or .mjs.`);
  const entry = await realpath(file);
  const { metafile } = await build({
    entryPoints: [entry],
    ...{ bundle: true, packages: 'external', platform: 'node', format: 'esm' },
    ...{ write: false, metafile: true, logLevel: 'silent' },
  }).catch((failure: unknown) => {
    throw new SourceError(failure as BuildFailure);
  });
  return { entry, versions: await versionsOf(metafile.inputs) };
}
