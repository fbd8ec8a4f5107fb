import type { ConsoleStatus } from '@millrace/console';
import { ask, printable, type Remote } from '../remote/client.js';

function table(rows: string[][]): string[] {
  const widthOf = (column: number): number =>
    Math.max(...rows.map((row) => row[column]?.length ?? 0));
  const widths = rows[0]?.map((_, column) => widthOf(column)) ?? [];
  return rows.map((row) =>
    row
      .map((cell, column) => cell[column < 2 ? 'padEnd' : 'padStart'](widths[column] ?? 0))
      .join('  '),
  );
}

function describe({ name, health, parked, flows, attention }: ConsoleStatus): string[] {
  const rows = flows.map(({ id, state, messages, rate, waiting, errors }) => [
    id,
    state,
    String(messages),
    rate.toFixed(1),
    String(waiting),
    String(errors),
  ]);
  const concerns = [...health.problems, ...attention.map(({ id, text }) => `[${id}] ${text}`)];
  return [
    `${name}: ${!health.live ? 'stalled' : health.ready ? 'ready' : 'not ready'}, ${parked ?? 'an unknown number'} parked`,
    '',
    ...table([['FLOW', 'STATE', 'MESSAGES', 'PER SECOND', 'WAITING', 'ERRORS'], ...rows]),
    ...(concerns.length > 0 ? ['', ...concerns] : []),
  ];
}

export async function status(options: Remote & { json?: true }): Promise<void> {
  const answer = await ask<ConsoleStatus>(options, 'GET', 'status');
  console.log(
    options.json ? JSON.stringify(answer, undefined, 2) : printable(describe(answer).join('\n')),
  );
  if (!answer.health.live || !answer.health.ready) process.exitCode = 1;
}
