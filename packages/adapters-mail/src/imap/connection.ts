import { type Connection, describeError } from '@millrace/core';
import { ImapFlow } from 'imapflow';
import { type Account, loginRefusal, NO_STARTTLS, tokenOf } from '../account.js';

/** What a source needs of its session. */
export interface SessionOptions {
  readonly folder: string;
  /** The folders that mail is moved to. */
  readonly destinations: readonly string[];
  /** Whether the session waits for announcements when it has nothing else to do. */
  readonly idles: boolean;
}

/** What imapflow adds to its errors. */
interface ImapFailure {
  readonly authenticationFailed?: boolean;
  readonly responseText?: string;
}

/** A session with one folder selected, and the server's last refusal, which imapflow only logs. */
export type ImapSession = ImapFlow & { refusal?: string };

function explain(error: unknown, account: Account): string {
  const { authenticationFailed, responseText } = Object(error) as ImapFailure;
  const reason = responseText ?? describeError(error);
  if (authenticationFailed) return loginRefusal(account, reason);
  return /not support STARTTLS/i.test(reason) ? NO_STARTTLS : reason;
}

const ignore = (): undefined => undefined;

/** A session has one folder selected, so each source has a connection of its own. */
export function imapConnection(account: Account, options: SessionOptions): Connection<ImapSession> {
  const { host, port, isSecure, startTls, tls, timeout, username, password } = account;
  const { folder, destinations, idles } = options;
  return {
    description: `${account.description}/${folder}`,
    reconnect: account.reconnect,
    async open(link) {
      const accessToken = await tokenOf(account, link.clock);
      const warn = ({ err }: { err?: unknown }): void => {
        if (err) session.refusal = explain(err, account);
      };
      const session: ImapSession = new ImapFlow({
        host,
        port,
        tls,
        secure: isSecure,
        doSTARTTLS: isSecure ? undefined : startTls,
        auth: { user: username, ...(accessToken ? { accessToken } : { pass: password }) },
        connectionTimeout: timeout,
        greetingTimeout: timeout,
        socketTimeout: timeout,
        disableAutoIdle: !idles,
        autoIdleDelay: 50,
        maxLockHoldTime: false,
        logger: { debug: ignore, info: ignore, error: ignore, warn },
      });
      session.on('error', link.lost).on('close', () => link.lost('it was closed'));
      try {
        await session.connect();
        for (const destination of destinations)
          await session
            .status(destination, { messages: true })
            .catch(() => session.mailboxCreate(destination));
        // Under a lock, imapflow keeps a quiet session alive. Without one, it idles.
        await (idles ? session.mailboxOpen(folder) : session.getMailboxLock(folder));
        if (session.mailbox && session.mailbox.readOnly)
          throw new Error('the folder is read-only, so mail could not be marked as done.');
        return session;
      } catch (cause) {
        session.close();
        throw new Error(explain(cause, account), { cause });
      }
    },
    async close(session) {
      // A server that has stopped answering must not hold up the stop.
      const patience = setTimeout(() => session.close(), 1000);
      await session.logout().catch(ignore);
      clearTimeout(patience);
      session.close();
    },
  };
}
