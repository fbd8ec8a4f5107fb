import type { ParkedPage } from '@millrace/console';
import { describeError } from '@millrace/core';
import { ask, printable, type Remote } from '../remote/client.js';

async function listAll(remote: Remote): Promise<ParkedPage['letters']> {
  const all: ParkedPage['letters'][number][] = [];
  for (;;) {
    const { total, letters } = await ask<ParkedPage>(
      remote,
      'GET',
      `parked?offset=${all.length}&limit=1000`,
    );
    if (all.push(...letters) >= total || letters.length === 0) return all;
  }
}

export async function replay(named: string[], options: Remote & { all?: true }): Promise<void> {
  if (options.all && named.length > 0)
    throw new Error('Name some messages, or say --all, but not both.');
  const letters = named.length === 0 ? await listAll(options) : undefined;
  if (letters?.length === 0) return console.log('Nothing is parked.');
  if (letters && !options.all) {
    for (const { id, origin, failedAt, reason } of letters)
      console.log(printable(`${id}  [${failedAt ?? origin}] ${reason}`));
    return;
  }
  for (const id of letters?.map((letter) => letter.id) ?? named) {
    try {
      await ask(options, 'POST', `parked/${encodeURIComponent(id)}/replay`);
      console.log(`${id} replayed`);
    } catch (error) {
      console.error(`${id} not replayed: ${describeError(error)}`);
      process.exitCode = 1;
    }
  }
}
