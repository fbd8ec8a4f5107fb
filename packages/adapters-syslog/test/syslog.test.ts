import { execFile } from 'node:child_process';
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { connect } from 'node:net';
import { connect as connectSecurely } from 'node:tls';
import { promisify } from 'node:util';
import { describe, expect, test } from '@jest/globals';
import { Syslog } from '@millrace/adapters-syslog';
import { IntegrationFlows } from '@millrace/dsl';
import { sourceConformance } from '@millrace/testing/conformance';
import { VirtualClock } from '@millrace/testing';
import { started } from '#test/context';
import { certificateIn, serverFolder } from '#test/servers/launch';
import { describeWith } from '#test/servers/required';
import { until } from '#test/waiting';

const [HOST, LOGGER] = ['127.0.0.1', '/usr/bin/logger'];

async function listen(source, options) {
  const messages = [];
  const keep = (payload, headers) => void messages.push({ payload, headers });
  const context = await started({ flow: IntegrationFlows.from(source).handle(keep) }, options);
  return { context, arrival: (count) => until(() => messages.length >= count && messages) };
}

/** Resolves once the bytes have left. */
function overTcp(port, content) {
  const socket = connect(port, HOST).resume();
  return once(socket.end(content), 'finish');
}

async function overUdp(port, content) {
  const socket = createSocket('udp4');
  await new Promise((resolve) => socket.send(content, port, HOST, resolve));
  socket.close();
}

describeWith('logger', LOGGER)('records from logger', () => {
  describe.each([
    ['UDP', Syslog.udpSocket, ['--udp']],
    ['TCP, as lines', Syslog.tcpServer, ['--tcp']],
    ['TCP, counted', Syslog.tcpServer, ['--tcp', '--octet-count']],
    ['strict TCP', (port) => Syslog.tcpServer(port, { strict: true }), ['--tcp', '--octet-count']],
  ])('over %s', (_, make, transport) => {
    const at = make(0);
    const log = (...more) => {
      const common = `-n ${HOST} -P ${at.port} -t pos --id=707 -p local0.warning`.split(' ');
      return promisify(execFile)(LOGGER, [...common, ...transport, ...more, 'Zoë paid 12 €']);
    };

    test('are read as RFC 3164, whose fields are also headers', async () => {
      const { arrival } = await listen(Syslog.inboundAdapter(at));
      await log('--rfc3164');
      const [{ payload, headers }] = await arrival(1);
      expect(payload).toEqual({
        FACILITY: 16,
        SEVERITY: 4,
        TIMESTAMP: expect.stringMatching(/^\w{3} [ \d]\d \d\d:\d\d:\d\d$/),
        HOST: expect.any(String),
        TAG: 'pos',
        MESSAGE: '[707]: Zoë paid 12 €',
      });
      expect(headers).toMatchObject({ syslog_SEVERITY: 4, syslog_TAG: 'pos', ip_address: HOST });
      expect(headers).not.toHaveProperty('syslog_MESSAGE');
    });

    test('are read as RFC 5424', async () => {
      const { arrival } = await listen(Syslog.inboundAdapter(at).format('rfc5424'));
      await log('--rfc5424=notq', '--msgid=PAID', '--sd-id=order@1', '--sd-param=note="a\\]b"');
      const [{ payload, headers }] = await arrival(1);
      expect(payload).toMatchObject({
        syslog_FACILITY: 16,
        syslog_SEVERITY_TEXT: 'WARN',
        syslog_APP_NAME: 'pos',
        syslog_PROCID: '707',
        syslog_MSGID: 'PAID',
        syslog_STRUCTURED_DATA: ['[order@1 note="a\\]b"]'],
        syslog_MESSAGE: 'Zoë paid 12 €',
      });
      expect(Date.parse(payload.syslog_TIMESTAMP)).toBeGreaterThan(0);
      expect(headers).not.toHaveProperty('syslog_HOST');
    });
  });
});

test('a record can stay bytes, with its fields as headers, in either format', async () => {
  const server = Syslog.tcpServer(0);
  const { arrival } = await listen(Syslog.inboundAdapter(server).format('auto').asMap(false));
  const records = ['<1>Jul 16 22:08:35 old a: x', '<1>1 - new a - - - y', 'neither'];
  await overTcp(server.port, `${records.join('\n')}\n`);
  const messages = await arrival(3);
  expect(messages.map(({ payload }) => payload)).toEqual(records.map((text) => Buffer.from(text)));
  expect(messages.map(({ headers }) => headers.syslog_HOST)).toEqual(['old', 'new', undefined]);
});

test('a port stands for a UDP socket, and records are read in the charset', async () => {
  const { context, arrival } = await listen(
    Syslog.inboundAdapter(0).charset('latin1').autoStartup(false).id('log'),
  );
  const listening = once(context.events, 'adapter');
  await context.endpoint('log').start();
  await overUdp((await listening)[0].port, Buffer.from('<1>Jul 16 22:08:35 h a: Zoë', 'latin1'));
  expect((await arrival(1))[0].payload.MESSAGE).toBe(': Zoë');
});

test('a count over the limit closes its connection, and no other', async () => {
  const server = Syslog.tcpServer(0);
  const { context, arrival } = await listen(Syslog.inboundAdapter(server));
  const bad = connect(server.port, HOST).resume();
  bad.write('2147483648 <');
  await once(bad, 'close');
  expect(context.logged.at(-1).text).toContain('limit of 1048576 bytes');
  await overTcp(server.port, 'hello\n');
  expect((await arrival(1))[0].payload).toEqual({ UNDECODED: 'hello' });
});

test('a sender that stalls inside a record is closed, and holds up no other', async () => {
  const [clock, server] = [new VirtualClock(), Syslog.tcpServer(0, { soTimeout: '5s' })];
  const { context, arrival } = await listen(Syslog.inboundAdapter(server), { clock });
  const stalled = connect(server.port, HOST).resume();
  stalled.write('first\n20 <1>half');
  await arrival(1);
  await overTcp(server.port, 'other\n');
  await arrival(2);
  await until(async () => (await clock.advance('5s'), stalled.destroyed));
  expect(context.logged.map(({ text }) => text).join()).toContain('stalled inside a frame');
  expect((await arrival(2)).map(({ payload }) => payload.UNDECODED)).toEqual(['first', 'other']);
});

describeWith('OpenSSL', '/usr/bin/openssl')('a server with TLS', () => {
  test('reads counted records, and none that come in plain text', async () => {
    const folder = serverFolder('syslog');
    const { key, cert } = certificateIn(folder);
    rmSync(folder, { recursive: true });
    const server = Syslog.tcpServer(0, { tls: { key, cert } });
    const { arrival } = await listen(Syslog.inboundAdapter(server).format('rfc5424'));
    const plain = connect(server.port, HOST).on('error', () => {});
    await new Promise((resolve) => plain.resume().end('<1>1 - h a - - - x\n').on('close', resolve));
    connectSecurely({ host: HOST, port: server.port, ca: cert })
      .resume()
      .end('26 <1>1 - h a - - - é€😀');
    expect((await arrival(1)).map(({ payload }) => payload.syslog_MESSAGE)).toEqual(['é€😀']);
  });
});

test('mistakes show before the start', async () => {
  await expect(listen(Syslog.inboundAdapter('514').format('bsd').charset('morse'))).rejects.toThrow(
    /format: [^]*charset: [^]*at: expected a UDP port/,
  );
});

const recordOf = (content) =>
  Buffer.concat([Buffer.from('<13>1 - h a - - - '), Buffer.from(content)]);
const cannot = {
  acknowledge: 'syslog has no acknowledgement',
  binary: 'a record is text',
  reconnect: 'it is the sender that connects',
};

for (const [name, make, send, more] of [
  ['UDP', Syslog.udpSocket, overUdp, { large: 'a datagram holds 64 kB' }],
  ['TCP', Syslog.tcpServer, (port, record) => overTcp(port, `${record.length} ${record}`)],
]) {
  sourceConformance(
    { describe, test },
    {
      name: `Syslog.inboundAdapter over ${name}`,
      cannot: { ...cannot, ...more },
      setUp() {
        const at = make(0);
        return {
          source: Syslog.inboundAdapter(at).format('rfc5424'),
          send: (content) => send(at.port, recordOf(content)),
          read: (record) => record.syslog_MESSAGE,
        };
      },
    },
  );
}
