// Runs on the built packages. See docs/chaos.md.
import { randomInt } from 'node:crypto';
import { existsSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { POSTGRES } from '../support/servers/postgres.js';
import { RABBITMQ } from '../support/servers/rabbitmq.js';
import { onFiles } from './on-files.js';
import { onServers } from './on-servers.js';
import { run } from './run.js';

const SCENARIOS = { servers: onServers, files: onFiles };

function readFlags() {
  const defaults = { orders: 100_000, kills: 50, restarts: 2, seed: randomInt(1e6) };
  const text = { type: 'string' };
  const { values } = parseArgs({
    options: { orders: text, kills: text, restarts: text, seed: text, only: text },
  });
  const { only, ...numbers } = values;
  if (only !== undefined && !Object.hasOwn(SCENARIOS, only))
    throw new Error(`--only takes servers or files, not '${only}'.`);
  const options = { ...defaults, scenarios: only ? [SCENARIOS[only]] : Object.values(SCENARIOS) };
  for (const [name, value] of Object.entries(numbers)) {
    if (!/^\d{1,7}$/.test(value))
      throw new Error(`--${name} takes a whole number of up to seven digits, not '${value}'.`);
    options[name] = Number(value);
  }
  return options;
}

function onStrike({ server, worker, sent, outstanding }) {
  const what = server ? `restarting ${server}` : `killing worker ${worker + 1}`;
  console.log(`  up to order ${sent}, with ${outstanding} outstanding: ${what}`);
}

function print({ orders }, { outbound, table, strikes, seconds, faults, complaints }) {
  const restarts = strikes.filter(({ server }) => server).length;
  const inMidWork = strikes.filter(({ outstanding }) => outstanding > 0).length;
  const counts = ({ missing, wrong, doubled }) =>
    `${missing.length} missing, ${wrong.length} wrongly aggregated, ${doubled.length} duplicates`;
  console.log(
    `  ${strikes.length - restarts} kills and ${restarts} restarts, ${inMidWork} in mid-work`,
  );
  console.log(`  outbound: ${counts(outbound)}`);
  console.log(`  table: ${counts(table)}`);
  console.log(
    `  ${seconds.toFixed(1)} s, ${Math.round(orders / seconds)} orders/s with the outages`,
  );
  if (faults.length === 0) return console.log('  PASSED');
  for (const [text, count] of complaints) console.log(`  logged ${count} times: ${text}`);
  for (const fault of faults) console.log(`  FAILED: ${fault}`);
  process.exitCode = 1;
}

const interruption = new AbortController();
for (const name of ['SIGINT', 'SIGTERM'])
  process.once(name, () => interruption.abort(new Error('Interrupted.')));

try {
  const { scenarios, ...options } = readFlags();
  if (scenarios.includes(onServers) && ![RABBITMQ, POSTGRES].every(existsSync))
    throw new Error('RabbitMQ and PostgreSQL are needed. Run scripts/install-servers.');
  for (const scenario of scenarios) {
    console.log(`${scenario.title}: ${options.orders} orders, seed ${options.seed}`);
    print(options, await run(scenario, options, { signal: interruption.signal, onStrike }));
  }
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
