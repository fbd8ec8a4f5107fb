import { randomUUID } from 'node:crypto';
import { readFile, realpath } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { describeError, MessagingError } from '@millrace/core';

export type ScriptFunction = (...args: unknown[]) => unknown;

/** It is not permanent, since the file may be mended before the message comes again. */
export function unloadable(path: string, cause: unknown): MessagingError {
  return new MessagingError(`The script '${path}' cannot be loaded: ${describeError(cause)}`, {
    code: 'INVALID_SCRIPT',
    cause,
  });
}

async function importAnew(path: string): Promise<ScriptFunction> {
  const file = await realpath(path);
  // Node caches an ES module by its URL, and a CommonJS one by its path.
  Reflect.deleteProperty(createRequire(file).cache, file);
  const url = `${pathToFileURL(file).href}?version=${randomUUID()}`;
  const { default: exported } = (await import(url)) as { default?: unknown };
  if (typeof exported === 'function') return exported as ScriptFunction;
  throw new TypeError('its default export is not a function');
}

/** A module that is imported again whenever its content has changed. */
export class ScriptFile {
  #content: Buffer | undefined;
  #imported: Promise<ScriptFunction> | undefined;

  constructor(private readonly path: string) {}

  /** The function that the file holds now. Node never frees a module, so each version is imported once. */
  async load(): Promise<ScriptFunction> {
    try {
      for (;;) {
        const content = await readFile(this.path);
        if (this.#imported && this.#content?.equals(content)) return await this.#imported;
        this.#content = content;
        this.#imported = importAnew(this.path);
        // The file is then read once more, as it may have been half written.
        await Promise.allSettled([this.#imported]);
      }
    } catch (cause) {
      throw unloadable(this.path, cause);
    }
  }
}
