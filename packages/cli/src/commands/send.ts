import { decodeText, describeError, parseJson, readBytes, stringifyJson } from '@millrace/core';
import { ask, printable, type Remote } from '../remote/client.js';

interface Options extends Remote {
  readonly text?: true;
  readonly header?: Record<string, string>;
  readonly reply?: true;
}

const what = 'The payload';

function fromJson(text: string): unknown {
  try {
    return parseJson(text, { what });
  } catch (cause) {
    throw new Error(`${describeError(cause)} To send it as it is, add --text.`, { cause });
  }
}

export async function send(flow: string, given: string, options: Options): Promise<void> {
  const text =
    given === '-' ? decodeText(await readBytes(process.stdin, { what }), { what }) : given;
  const body = stringifyJson({
    payload: options.text ? text : fromJson(text),
    headers: options.header,
    reply: options.reply,
  });
  const { id, reply } = await ask<{ id: string; reply?: string }>(
    options,
    'POST',
    `flows/${encodeURIComponent(flow)}/send`,
    body,
  );
  console.log(printable(reply ?? `Sent as ${id}.`));
}
