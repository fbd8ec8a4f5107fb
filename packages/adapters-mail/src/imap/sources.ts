import {
  ConnectionError,
  describeError,
  type Lease,
  MessagingError,
  Option,
  sleep,
  type SourceContext,
  sourceType,
} from '@millrace/core';
import { accountOf } from '../account.js';
import { MailReader, MAX_UNSETTLED } from '../inbound/reader.js';
import { imapConnection, type ImapSession } from './connection.js';
import { type FolderOptions, folderOptions, ImapFolder } from './folder.js';

const PAUSE_AFTER_FAILURE = 10_000;

export const idleOptions = folderOptions.safeExtend({
  idleInterval: Option.period.default(120_000),
});

async function open(
  options: FolderOptions,
  context: SourceContext,
  idles: boolean,
): Promise<{ reader: MailReader; lease: Lease<ImapSession> }> {
  const account = accountOf(options.connection);
  const { folder = account.folder, moveTo, moveFailedTo } = options;
  const destinations = [moveTo, moveFailedTo].filter((name) => name !== undefined);
  if (destinations.includes(folder))
    throw new MessagingError(`Mail cannot be moved to '${folder}', where it comes from.`, {
      code: 'INVALID_OPTIONS',
    });
  const connection = imapConnection(account, { folder, destinations, idles });
  const lease = await context.connect(connection);
  const mailbox = new ImapFolder(
    `${connection.description} of ${account.username}`,
    lease,
    options,
  );
  return { reader: new MailReader(mailbox, options, context), lease };
}

export const imapInboundAdapter = sourceType({
  name: 'mail:imap-inbound-adapter',
  schema: folderOptions,
  polled: 'drains',
  maxUnsettled: MAX_UNSETTLED,
  async create(options, context) {
    const { reader } = await open(options, context, false);
    return { poll: () => reader.next() };
  },
});

export const imapIdleAdapter = sourceType({
  name: 'mail:imap-idle-adapter',
  schema: idleOptions,
  concurrency: 1,
  maxUnsettled: MAX_UNSETTLED,
  async create(options, context) {
    const { id, intake, clock, logger } = context;
    const { reader, lease } = await open(options, context, true);
    let quiet = new AbortController();
    const wake = (): void => quiet.abort();
    intake.signal.addEventListener('abort', wake);
    await lease.keep((session) => {
      session.on('exists', wake);
      wake();
    });

    async function listen(): Promise<void> {
      while ((await intake.ready()) && !intake.signal.aborted) {
        // Renewed before the search, so that news which comes during it is not missed.
        quiet = new AbortController();
        try {
          const delivery = await reader.next();
          if (delivery) void intake.deliver(delivery);
          else await sleep(clock, options.idleInterval, quiet.signal);
        } catch (error) {
          if (intake.signal.aborted) return;
          // The context reports an outage, and its end wakes this loop.
          if (!(error instanceof ConnectionError)) {
            logger.error({}, `[${id}] It cannot look for mail: ${describeError(error)}`);
            context.publish('mail:searchFailed', { error });
          }
          await sleep(clock, Math.min(options.idleInterval, PAUSE_AFTER_FAILURE), quiet.signal);
        }
      }
    }
    void listen();
    return {};
  },
});
