import { createRequire } from 'node:module';
import { describeError, redact } from '@millrace/core';
import { Command, InvalidArgumentError, Option } from 'commander';

const { version } = createRequire(import.meta.url)('../package.json') as { version: string };

const FLOW_FILE =
  'a TypeScript or JavaScript module; each exported flow is registered under its export name';

/** Loads a command only when it is run, so that the others do not pay for its imports. */
const lazily =
  <Args extends unknown[]>(load: () => Promise<(...args: Args) => Promise<void>>) =>
  async (...args: Args): Promise<void> =>
    (await load())(...args);

function toPort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65_535)
    throw new InvalidArgumentError('A port is a number from 0 to 65535.');
  return Number(text);
}

function addHeader(text: string, headers: Record<string, string> = {}): Record<string, string> {
  const [, name, value = ''] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
  if (!name) throw new InvalidArgumentError('Write it as name=value.');
  return { ...headers, [name]: value };
}

const program = new Command('millrace')
  .description('Runs, checks and operates integration flows.')
  .version(version)
  .showHelpAfterError('Add --help for the options.');

const remote = (usage: string): Command =>
  program
    .command(usage)
    .addOption(
      new Option('--url <address>', 'the address that the console printed')
        .env('MILLRACE_CONSOLE')
        .makeOptionMandatory(),
    )
    .addOption(
      new Option('--token <token>', 'its token, if the address has none').env('MILLRACE_TOKEN'),
    );

program
  .command('run')
  .description('run the flows of a file, until Ctrl-C or until nothing more can come')
  .argument('<file>', FLOW_FILE)
  .option('--watch', 'swap edited flows in, and keep the old ones if that fails')
  .option(
    '--console [port]',
    'serve the console on loopback, with the token in MILLRACE_TOKEN or a new one',
    toPort,
  )
  .option('--read-only', 'let the console change nothing')
  .option('--grace <duration>', 'how long a stop waits for running work', '30s')
  .addOption(
    new Option('--log-level <level>', 'the least that is logged (default: info)').choices([
      'debug',
      'info',
      'warn',
      'error',
    ]),
  )
  .action(lazily(async () => (await import('./commands/run.js')).run));

program
  .command('check')
  .description('print every mistake in the flows of a file, and connect to nothing')
  .argument('<file>', FLOW_FILE)
  .action(lazily(async () => (await import('./commands/check.js')).check));

program
  .command('graph')
  .description('print the graph of the flows of a file')
  .argument('<file>', FLOW_FILE)
  .addOption(
    new Option('--format <format>', "json is Spring Integration's form")
      .choices(['json', 'mermaid', 'svg'])
      .default('mermaid'),
  )
  .action(lazily(async () => (await import('./commands/graph.js')).graph));

program
  .command('init')
  .description('make a small project with a flow and a test')
  .argument('<folder>', 'a new or empty folder')
  .action(lazily(async () => (await import('./commands/init.js')).init));

remote('status')
  .description("show a running console's flows, and what needs attention")
  .option('--json', 'print the answer of the API')
  .action(lazily(async () => (await import('./commands/status.js')).status));

remote('send')
  .description('send a message into a running flow')
  .argument('<flow>', "the flow's id")
  .argument('<payload>', 'JSON, or - to read it from standard input')
  .option('--text', 'take the payload as a text, not as JSON')
  .option('--header <name=value>', 'add a header; may be repeated', addHeader)
  .option('--reply', 'wait for the reply, and print it')
  .action(lazily(async () => (await import('./commands/send.js')).send));

remote('replay')
  .description('send parked messages in again; with no id, list them')
  .argument('[ids...]', 'the parked messages')
  .option('--all', 'all that are parked now')
  .action(lazily(async () => (await import('./commands/replay.js')).replay));

// Not awaited: `run` may end because nothing keeps the process alive.
program.parseAsync().catch((error: unknown) => {
  // What a flow file left open, such as a timer, must not keep a failed command from ending.
  process.stderr.write(`${redact(describeError(error))}\n`, () => process.exit(1));
});
