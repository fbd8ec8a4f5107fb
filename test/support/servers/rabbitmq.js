import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { certificateIn, freePorts, launch, serverFolder } from './launch.js';

// The script in /usr/sbin would change to the system's own user and data.
export const RABBITMQ = '/usr/lib/rabbitmq/bin/rabbitmq-server';

// Erlang's port mapper runs in the broker's process group, so that it ends with the broker.
// After a crash, its port may be taken for a moment more, and the broker cannot boot without it.
const START = `
  until epmd -address 127.0.0.1 -port "$ERL_EPMD_PORT"; do sleep 0.05; done &
  until epmd -port "$ERL_EPMD_PORT" -names >/dev/null 2>&1; do sleep 0.05; done
  exec "$0"`;

/**
 * Starts RabbitMQ, which takes some seconds. Log in as guest/guest, or use `url`. With `stomp` it
 * has a `stompPort`; with `tls`, a `tlsPort` and its `certificate`; with both, a `stompTlsPort`.
 * With `webStomp` it has STOMP over WebSocket at `/ws` on its `wsPort`, and with `tls` its `wssPort`.
 */
export async function startRabbitMq({ stomp = false, webStomp = false, tls = false } = {}) {
  const folder = serverFolder('rabbitmq');
  const [port, tlsPort, stompPort, stompTlsPort, epmdPort, distributionPort, wsPort, wssPort] =
    await freePorts(8);
  const certificate = tls ? certificateIn(folder) : undefined;
  const settings = {
    'listeners.tcp.1': `127.0.0.1:${port}`,
    ...(tls && {
      'listeners.ssl.1': `127.0.0.1:${tlsPort}`,
      'ssl_options.cacertfile': certificate.certFile,
      'ssl_options.certfile': certificate.certFile,
      'ssl_options.keyfile': certificate.keyFile,
    }),
    ...(stomp && { 'stomp.listeners.tcp.1': `127.0.0.1:${stompPort}` }),
    ...(stomp && tls && { 'stomp.listeners.ssl.1': `127.0.0.1:${stompTlsPort}` }),
    ...(webStomp && { 'web_stomp.tcp.ip': '127.0.0.1', 'web_stomp.tcp.port': wsPort }),
    ...(webStomp &&
      tls && {
        'web_stomp.ssl.ip': '127.0.0.1',
        'web_stomp.ssl.port': wssPort,
        'web_stomp.ssl.certfile': certificate.certFile,
        'web_stomp.ssl.keyfile': certificate.keyFile,
      }),
  };
  const plugins = [stomp && 'rabbitmq_stomp', webStomp && 'rabbitmq_web_stomp'].filter(Boolean);
  const lines = Object.entries(settings).map(([name, value]) => `${name} = ${value}\n`);
  writeFileSync(join(folder, 'rabbitmq.conf'), lines.join(''));
  writeFileSync(join(folder, 'plugins'), `[${plugins.join()}].`);

  const server = await launch({
    command: 'bash',
    args: ['-c', START, RABBITMQ],
    folder,
    ready: (output) => output.includes('Server startup complete'),
    env: {
      ...process.env,
      HOME: folder,
      ERL_EPMD_ADDRESS: '127.0.0.1',
      ERL_EPMD_PORT: String(epmdPort),
      // Idle schedulers would otherwise spin, and take the cores from the tests.
      ERL_AFLAGS:
        '-start_epmd false -kernel inet_dist_use_interface {127,0,0,1} +sbwt none +sbwtdcpu none +sbwtdio none',
      RABBITMQ_NODENAME: `r${port}@localhost`,
      RABBITMQ_DIST_PORT: String(distributionPort),
      RABBITMQ_CONF_ENV_FILE: join(folder, 'none'),
      RABBITMQ_CONFIG_FILE: join(folder, 'rabbitmq.conf'),
      RABBITMQ_ENABLED_PLUGINS_FILE: join(folder, 'plugins'),
      RABBITMQ_MNESIA_BASE: join(folder, 'data'),
      RABBITMQ_LOG_BASE: join(folder, 'log'),
      RABBITMQ_LOGS: '-',
    },
  });
  return Object.assign(server, {
    port,
    url: `amqp://guest:guest@127.0.0.1:${port}`,
    ...(tls && { tlsPort, certificate }),
    ...(stomp && { stompPort }),
    ...(stomp && tls && { stompTlsPort }),
    ...(webStomp && { wsPort }),
    ...(webStomp && tls && { wssPort }),
  });
}
