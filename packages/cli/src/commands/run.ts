import { once } from 'node:events';
import { startConsole } from '@millrace/console';
import { type Duration, type LogLevel, toMillis } from '@millrace/core';
import { Management } from '@millrace/management';
import { contextOf, loadFlowFile } from '../loading/flow-file.js';
import { readSources } from '../loading/sources.js';
import { jsonLogger } from '../running/json-logger.js';
import { Progress } from '../running/progress.js';
import { Reloader } from '../running/reloader.js';

interface Options {
  readonly watch?: true;
  readonly console?: number | true;
  readonly readOnly?: true;
  readonly grace: Duration;
  readonly logLevel?: LogLevel;
}

export async function run(file: string, options: Options): Promise<void> {
  const { watch, console: port, readOnly, logLevel = 'info' } = options;
  const grace = toMillis(options.grace);
  if (readOnly && port === undefined) throw new Error('--read-only has no use without --console.');
  const sources = await readSources(file);
  const loaded = await loadFlowFile(sources);
  const ownLogger = loaded.contextOptions.logger;
  if (ownLogger && options.logLevel)
    throw new Error('--log-level has no use, since contextOptions has a logger.');

  using progress = process.stdout.isTTY && !ownLogger ? new Progress(process.stdout) : undefined;
  const logger = ownLogger ?? progress?.logger(logLevel) ?? jsonLogger(logLevel);
  const context = await contextOf(loaded, { logger });
  const management = new Management(context, { statistics: port !== undefined });
  const token = process.env.MILLRACE_TOKEN || undefined;
  await using served =
    port === undefined
      ? undefined
      : await startConsole(management, { port: port === true ? 0 : port, token, readOnly });
  await using reloader = watch && new Reloader(file, sources, loaded, { context, logger, grace });

  const signalled = management.shutdownOnSignal({
    grace,
    async beforeShutdown() {
      logger.info({}, 'Stopping, once the running work is done.');
      await reloader?.[Symbol.asyncDispose]();
    },
  });
  await context.start();
  logger.info({}, `Running ${[...loaded.flows.keys()].join(', ')}.`);
  // A token that the user chose stays out of the log.
  if (served) logger.info({}, `The console is at ${token ? served.url : served.link}`);
  progress?.follow(management);
  reloader?.start();

  const ranDry = once(process, 'beforeExit').then(() => context.stop({ grace }));
  const { drained, held } = await Promise.race([signalled, ranDry]);
  const parked = loaded.contextOptions.store ? 0 : await context.deadLetters.size();
  if (parked > 0)
    logger.error(
      { parked },
      `Parked in memory, and gone with this process unless their sources still have them: ${parked}.`,
    );
  logger.info({}, 'Stopped.');
  if (!drained || held > 0 || parked > 0) process.exitCode = 1;
  // Work that outlived the grace period, or a timer of the flow file, must not keep the process.
  setTimeout(() => process.exit(), 1000).unref();
}
