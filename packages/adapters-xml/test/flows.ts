import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll } from '@jest/globals';
import { IntegrationFlows } from '@millrace/dsl';
import { started } from '#test/context';

const folder = mkdtempSync(join(tmpdir(), 'xml tests é-'));
afterAll(() => rmSync(folder, { recursive: true }));

/** Writes a file, and gives its path. */
export function file(name, content) {
  const path = join(folder, name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
  return path;
}

/** Sends a payload through some steps, and gives the messages that come out and any error. */
export async function run(steps, payload, headers?) {
  const messages = [];
  const flow = steps(IntegrationFlows.from('in')).handle((payload, headers) =>
    messages.push({ payload, headers }),
  );
  const context = await started({ flow });
  const error = await context.send('in', payload, headers).catch((thrown) => thrown);
  return { messages, error };
}

export async function payloads(steps, payload, headers?) {
  const { messages, error } = await run(steps, payload, headers);
  if (error) throw error;
  return messages.map((message) => message.payload);
}

export const transform = async (transformer, payload, headers?) =>
  (await payloads((f) => f.transform(transformer), payload, headers))[0];

export const split = (splitter, payload, headers?) =>
  payloads((f) => f.split(splitter), payload, headers);
