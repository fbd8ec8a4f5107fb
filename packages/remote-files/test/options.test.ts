import { describe, expect, test } from '@jest/globals';
import { Ftp } from '@millrace/adapters-ftp';
import { Sftp } from '@millrace/adapters-sftp';
import { IntegrationFlows } from '@millrace/dsl';
import { started } from '#test/context';

// Nothing here connects: every mistake shows before that.
const server = Ftp.connection('ftp://127.0.0.1');

describe('a connection', () => {
  test.each([
    [Ftp, 'ftp://127.0.0.1', 'ftp://anonymous@127.0.0.1:21'],
    [Ftp, 'ftps://a%40b:p%2Fw@127.0.0.1:2121/', 'ftps://a%40b@127.0.0.1:2121'],
    [Ftp, { host: '::1', implicitTls: true }, 'ftps://anonymous@[::1]:990'],
    [Ftp, { url: 'ftps://127.0.0.1', tls: undefined }, 'ftps://anonymous@127.0.0.1:21'],
    [Sftp, { url: 'sftp://me:pw@[::1]', user: 'you' }, 'sftp://you@[::1]:22'],
  ])('is described without its password (%#)', (Remote, options, description) => {
    expect(Remote.connection(options).description).toBe(description);
  });

  test.each([
    [Ftp, 'sftp://me:hunter2@127.0.0.1', 'must be like ftp://'],
    [Ftp, 'ftp://me:hunter2%@127.0.0.1', 'percent-encoded'],
    [Ftp, 'ftp://me:hunter2@127.0.0.1/orders', 'give the directory to the adapter'],
    [Ftp, { host: '127.0.0.1', secure: true }, 'secure'],
    [Ftp, { host: '127.0.0.1', pool: { size: 0 } }, 'pool.size'],
    [Sftp, 'sftp://me@127.0.0.1', 'a password or a privateKey'],
    [Sftp, { host: '127.0.0.1', password: 'hunter2' }, 'user'],
    [Sftp, { url: 'sftp://me@127.0.0.1', privateKey: '/keys/hunter2' }, 'not its path'],
    [Sftp, { url: 'sftp://me:hunter2@127.0.0.1', hostKey: 'aa:bb' }, 'a fingerprint'],
  ])('refuses a mistake, and shows no secret (%#)', (Remote, options, complaint) => {
    expect(() => Remote.connection(options)).toThrow(complaint);
    expect(() => Remote.connection(options)).not.toThrow('hunter2');
  });
});

describe('before the start', () => {
  const gateway = (command) => Ftp.outboundGateway(server, command);
  const streaming = Ftp.inboundStreamingAdapter(server);

  test.each([
    [Ftp.inboundAdapter(server), 'localDirectory'],
    [Ftp.inboundStreamingAdapter('ftp://127.0.0.1'), 'expected a connection'],
    [streaming.deleteRemoteFiles().moveRemoteFiles('done'), 'not both'],
    [streaming.remoteDirectory('in/').moveRemoteFiles('./in'), 'the directory that is polled'],
    [streaming.patternFilter('*/*.csv'), 'needs recursive()'],
    [streaming.maxFetchSize(0), 'maxFetchSize'],
  ])('a source with a mistake is refused (%#)', async (source, complaint) => {
    const flow = IntegrationFlows.from(source).handle(() => undefined);
    await expect(started({ flow })).rejects.toThrow(complaint);
  });

  test.each([
    [Ftp.outboundAdapter(server).fileExistsMode('APPEND').temporaryFileSuffix('.t'), 'in place'],
    [Ftp.outboundAdapter(server).charset('klingon'), 'a known charset'],
    [gateway('ls').options('-D'), 'ls has no option -D. It has: -1 -a'],
    [gateway('get'), 'localDirectory'],
    [gateway('get').options('-stream', '-D'), '-stream cannot be used with'],
    [gateway('get').options('-stream').localDirectory('x'), 'localDirectory cannot be used'],
    [gateway('rm').chmod(0o600), 'chmod cannot be used'],
    [gateway('put').fileExistsMode('REPLACE_IF_MODIFIED'), 'fileExistsMode'],
  ])('a step with a mistake is refused (%#)', async (step, complaint) => {
    await expect(started({ flow: IntegrationFlows.from('in').handle(step) })).rejects.toThrow(
      complaint,
    );
  });

  test('an unknown command is refused', () => {
    expect(() => gateway('dir')).toThrow('There are: ls, nlst, get, mget, put, mput, rm, mv.');
  });
});
