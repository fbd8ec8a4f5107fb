import { register } from 'node:module';
import { MessageChannel } from 'node:worker_threads';
import type { Versions } from './hooks.js';

const { port1: ours, port2: theirs } = new MessageChannel();

// So that a mistake is reported at its line in the TypeScript.
process.setSourceMapsEnabled(true);
register('./hooks.js', import.meta.url, { data: theirs, transferList: [theirs] });

/** Holds for every import from now on. */
export function useVersions(versions: Versions): void {
  ours.postMessage(versions);
}
