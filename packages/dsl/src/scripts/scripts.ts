import { accessSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import {
  type Clock,
  type Duration,
  type MaybePromise,
  type MessageHeaders,
  type MessagingError,
  Option,
  parseOptions,
  type WorkScope,
} from '@millrace/core';
import { ScriptFile, type ScriptFunction, unloadable } from './script-file.js';

/** What a script is given, and when it is loaded again. */
export interface ScriptOptions {
  /** The script's third argument. */
  readonly variables?: Readonly<Record<string, unknown>>;
  /** How long after a check the file is checked again. 0 is at every use. Never by default. */
  readonly refreshCheckDelay?: Duration;
  /** Hears of an edit that cannot be loaded. The last good version then goes on; otherwise messages fail. */
  readonly onBrokenEdit?: (error: MessagingError) => void;
  /** Measures `refreshCheckDelay`. Real time by default. */
  readonly clock?: Pick<Clock, 'now'>;
}

/** A callback for a message, a group or a polled source. `R` is taken on trust. */
export type Script<R> = (
  subject?: unknown,
  headers?: MessageHeaders,
  scope?: WorkScope,
) => MaybePromise<R>;

function processor<R = unknown>(file: string | URL, options: ScriptOptions = {}): Script<R> {
  const { variables = {}, refreshCheckDelay = -1, onBrokenEdit, clock = Date } = options;
  const path = resolve(typeof file === 'string' ? file : fileURLToPath(file));
  const delay = parseOptions(
    Option.timeout.refine(
      (millis) => millis < Infinity || !onBrokenEdit,
      'onBrokenEdit needs one, as the file is otherwise never checked',
    ),
    refreshCheckDelay,
    "a script's refreshCheckDelay",
  );
  try {
    accessSync(path);
  } catch (cause) {
    throw unloadable(path, cause);
  }

  const script = new ScriptFile(path);
  let current: Promise<ScriptFunction> | undefined;
  let lastGood: ScriptFunction | undefined;
  let reported: string | undefined;
  let dueAt = -Infinity;

  async function check(): Promise<ScriptFunction> {
    // Messages that come meanwhile wait for this check, and so keep their order.
    dueAt = Infinity;
    try {
      lastGood = await script.load();
      reported = undefined;
    } catch (thrown) {
      const error = thrown as MessagingError;
      dueAt = -Infinity;
      if (!lastGood || !onBrokenEdit) throw error;
      if (error.message !== reported) onBrokenEdit(error);
      reported = error.message;
    }
    dueAt = clock.now() + delay;
    return lastGood;
  }

  return async (subject, headers, scope) => {
    if (!current || clock.now() >= dueAt) current = check();
    return (await current)(subject, headers, variables, scope) as R;
  };
}

/** Logic in files, which can be edited while flows run. */
export const Scripts = {
  /**
   * Makes a callback of a module whose default export takes `(payload, headers, variables)`.
   * A missing file is thrown at once.
   *
   * @example
   * flow.transform(Scripts.processor('rules/price.mjs', { refreshCheckDelay: '5s' }));
   */
  processor,
};
