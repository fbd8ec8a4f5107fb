import { inspect } from 'node:util';
import { expect, test } from '@jest/globals';
import { Mail } from '@millrace/adapters-mail';
import { IntegrationFlows } from '@millrace/dsl';
import { started } from '#test/context';

test.each([
  ['http://ann:hunter2@localhost', /expected smtp:\/\//],
  ['imap://ann:1/hunter2@localhost', /percent-encoded/],
  ['smtp://localhost?secure=true', /no query/],
  ['pop3://ann:hunter2@localhost/Orders', /expected smtp:\/\//],
  ['imap://localhost', /needs a username/],
  ['imap://ann@localhost', /either a password or an accessToken/],
  ['pop3://ann:hunter2%0D%0ANOOP@localhost', /control character/],
  [{ url: 'imap://ann:hunter2@localhost', accessToken: 'hunter2' }, /either a password/],
  [{ url: 'smtps://localhost', startTls: true }, /startTls is not for/],
  [{ url: 'smtp://localhost', startTls: false, tls: {} }, /tls has no use/],
  [{ url: 'imap://ann:hunter2@localhost', maxConnections: 2 }, /only for SMTP/],
  [{ url: 'pop3://ann:hunter2@localhost', reconnect: {} }, /not for POP3/],
])('the connection %j is refused without showing its secret', (options, message) => {
  expect(() => Mail.connection(options)).toThrow(message);
  expect(() => Mail.connection(options)).not.toThrow(/hunter2/);
});

test('a connection shows no login', () => {
  const connection = Mail.connection('imaps://ann%40example.com:hunter2@localhost/INBOX');
  expect(inspect(connection, { showHidden: true })).toBe(
    "{ protocol: 'imap', description: 'imaps://localhost' }",
  );
});

const imap = Mail.connection('imap://ann:secret@localhost:1');
const smtp = Mail.connection('smtp://localhost:1');

test.each([
  [Mail.pop3InboundAdapter(imap), /Mail.connection\('pop3:/],
  [Mail.imapIdleAdapter(imap).shouldDeleteMessages().moveTo('Done'), /either deleted or moved/],
  [Mail.imapInboundAdapter(imap).userFlag('two words'), /userFlag/],
  [Mail.imapInboundAdapter(imap).searchTerm({ sender: 'ann' }), /sender/],
  [Mail.imapInboundAdapter(imap).charset('klingon'), /known charset/],
])('a mistake in a source shows before it connects: %#', async (source, message) => {
  await expect(started({ flow: IntegrationFlows.from(source).handle(() => {}) })).rejects.toThrow(
    message,
  );
});

test('a mistyped address shows before the start', async () => {
  const flow = IntegrationFlows.from('out').handle(
    Mail.outboundAdapter(smtp).to('ann.example.com'),
  );
  await expect(started({ flow })).rejects.toThrow(/"ann.example.com" is no address/);
});
