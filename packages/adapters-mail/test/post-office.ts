import { afterAll, afterEach, beforeAll } from '@jest/globals';
import { Mail } from '@millrace/adapters-mail';
import { define } from '@millrace/core';
import { IntegrationFlows, Pollers } from '@millrace/dsl';
import { ImapFlow } from 'imapflow';
import { started } from '#test/context';
import { startDovecot } from '#test/servers/dovecot';
import { startProxy } from '#test/servers/proxy';
import { until } from '#test/waiting';

const proxies = [];

export const office = { server: undefined };

export function useDovecot(settings = '') {
  beforeAll(async () => (office.server = await startDovecot(settings)), 120_000);
  afterEach(() => Promise.all(proxies.splice(0).map((proxy) => proxy.close())));
  afterAll(() => office.server?.dispose());
}

/** A mail from its lines. A character below 256 stands for that byte. */
export const raw = (...lines) => Buffer.from([...lines, ''].join('\r\n'), 'latin1');

export const note = (subject) => raw('From: ann@example.com', `Subject: ${subject}`, '', 'Hello');

/** A mail of parts, each a list of lines. */
export const multipart = (kind, ...parts) => [
  `Content-Type: multipart/${kind}; boundary=${kind}`,
  '',
  ...parts.flatMap((lines) => [`--${kind}`, ...lines]),
  `--${kind}--`,
];

/** A new mailbox with these mails. A string is the subject of a note. */
export function mailbox(...mails) {
  const { server } = office;
  const user = server.addUser();
  const box = {
    user,
    deliver: (...more) =>
      more.forEach((mail) => server.deliver(user, typeof mail === 'string' ? note(mail) : mail)),
    size: () => server.sizeOf(user),
    over: (scheme, { port = server.ports[scheme], path = '', ...options } = {}) =>
      Mail.connection({
        url: `${scheme}://${user}@127.0.0.1:${port}${path}`,
        ...(!options.accessToken && { password: 'secret' }),
        ...(scheme.startsWith('imap') && { reconnect: { initialDelay: 10, maxDelay: 50 } }),
        ...options,
      }),
    /** A connection through a proxy that the test can break. */
    async fragile(scheme, options = {}) {
      const proxy = await startProxy(server.ports[scheme]);
      proxies.push(proxy);
      return { proxy, connection: box.over(scheme, { ...options, port: proxy.port }) };
    },
    /** Works on the mailbox as its owner's mail program would. */
    async visit(work, folder = 'INBOX') {
      const auth = { user, pass: 'secret' };
      const client = new ImapFlow({
        host: '127.0.0.1',
        port: server.ports.imap,
        auth,
        doSTARTTLS: false,
        logger: false,
      });
      await client.connect();
      try {
        await client.mailboxOpen(folder);
        return await work(client);
      } finally {
        await client.logout();
      }
    },
    /** The lasting flags of each mail, by its subject. */
    flags: (folder = 'INBOX') =>
      box.visit(async (client) => {
        const mails = client.mailbox.exists
          ? await client.fetchAll('1:*', { flags: true, envelope: true })
          : [];
        const lasting = (flags) =>
          [...flags]
            .filter((flag) => flag !== '\\Recent')
            .sort()
            .join(' ');
        return Object.fromEntries(
          mails.map(({ envelope, flags }) => [envelope.subject, lasting(flags)]),
        );
      }, folder),
  };
  box.deliver(...mails);
  return box;
}

export const flowFrom = (source) =>
  IntegrationFlows.from(source, (e) =>
    (source[define]().type.polled ? e.poller(Pollers.fixedDelay(10)) : e).redelivery((r) =>
      r.maxAttempts(2).fixedBackoff(1),
    ),
  );

/** Runs a source, and notes what enters its flow and what is parked. */
export async function reading(source, { work = (mail) => mail, ...options } = {}) {
  const [messages, parked] = [[], []];
  const flow = flowFrom(source).handle(async (payload, headers) => {
    messages.push({ payload, headers });
    await work(payload);
  });
  const context = await started({}, options);
  context.events.on('parked', ({ error }) => parked.push(error));
  const registration = await context.register('flow', flow.get());
  const subjects = () => messages.map(({ headers }) => headers.mail_receivedSubject);
  return {
    context,
    messages,
    parked,
    subjects,
    replace: () => registration.replace(flow.get()),
    /** Waits for a subject, and gives all that have come. */
    upTo: (subject) => until(() => subjects().includes(subject) && subjects()),
    stop: () => context.stop({ grace: '10s' }),
  };
}

export function failOn(subject) {
  return (mail) => {
    if (mail.subject === subject) throw new Error('This mail always fails.');
  };
}
