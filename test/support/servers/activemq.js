import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { certificateIn, freePorts, launch, serverFolder } from './launch.js';

const run = promisify(execFile);
const BROKER = fileURLToPath(new URL('java/Broker.java', import.meta.url));
// XStream and its parser turn map messages into XML.
const XSTREAM = ['xstream', 'jettison', 'xpp3'].map((name) => `/usr/share/java/${name}.jar`);

export const ACTIVEMQ = '/usr/share/activemq/lib/activemq-stomp.jar';
export const hasActiveMq = [ACTIVEMQ, ...XSTREAM, '/usr/bin/javac'].every(existsSync);

/** The arguments of `java` for a program that runs from its source, and uses ActiveMQ's classes. */
export const JAVA_ARGS = javaArgs(XSTREAM);

function javaArgs(libraries) {
  return [
    ...['-Xmx256m', '-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC'],
    '-Djava.net.preferIPv4Stack=true',
    ...['-cp', ['/usr/share/activemq/lib/*', ...libraries].join(':')],
  ];
}

/**
 * Starts ActiveMQ with a persistent store. Log in with its `username` and `password`. It has an
 * `openWirePort` and a `stompPort`; with `tls`, a `stompTlsPort` and its `certificate`. It
 * refuses the destination `forbidden`. Without `xstream`, it cannot convert map messages.
 */
export async function startActiveMq({ tls = false, xstream = true } = {}) {
  const folder = serverFolder('activemq');
  const [openWirePort, stompPort, stompTlsPort] = await freePorts(3);
  const login = { username: 'test', password: 'open:se\\new' };
  const certificate = tls ? certificateIn(folder) : undefined;
  if (certificate) {
    const pair = ['-in', certificate.certFile, '-inkey', certificate.keyFile];
    const store = ['-out', 'keys.p12', '-passout', 'pass:sesame'];
    await run('openssl', ['pkcs12', '-export', ...pair, ...store], { cwd: folder });
  }

  const server = await launch({
    command: 'java',
    args: [
      ...javaArgs(xstream ? XSTREAM : []),
      ...['-Djavax.net.ssl.keyStore=keys.p12', '-Djavax.net.ssl.keyStorePassword=sesame'],
      ...[BROKER, login.username, login.password],
      ...[
        `tcp://127.0.0.1:${openWirePort}`,
        `stomp://127.0.0.1:${stompPort}?transport.tcpNoDelay=true`,
      ],
      ...(tls ? [`stomp+ssl://127.0.0.1:${stompTlsPort}`] : []),
    ],
    folder,
    ready: (output) => output.includes('Broker started'),
  });
  return Object.assign(server, login, {
    openWirePort,
    stompPort,
    ...(tls && { stompTlsPort, certificate }),
  });
}
