import { certificateIn, freePorts, launch, serverFolder } from './launch.js';

export const REDIS = '/usr/bin/redis-server';

/**
 * Starts Redis. With `durable` it keeps every write across a restart or a crash. With `tls` it also
 * has a `tlsPort` and its `certificate`.
 */
export async function startRedis({ durable = false, password, tls = false } = {}) {
  const folder = serverFolder('redis');
  const [port, tlsPort] = await freePorts(2);
  const certificate = tls ? certificateIn(folder) : undefined;
  const settings = {
    bind: '127.0.0.1',
    port,
    dir: folder,
    save: '',
    appendonly: durable ? 'yes' : 'no',
    appendfsync: 'always',
    ...(password && { requirepass: password }),
    ...(tls && {
      'tls-port': tlsPort,
      'tls-cert-file': certificate.certFile,
      'tls-key-file': certificate.keyFile,
      'tls-auth-clients': 'no',
    }),
  };
  const server = await launch({
    command: REDIS,
    args: Object.entries(settings).flatMap(([name, value]) => [`--${name}`, String(value)]),
    folder,
    ready: (output) => output.includes('Ready to accept connections'),
  });
  const login = password ? `:${encodeURIComponent(password)}@` : '';
  return Object.assign(server, {
    port,
    url: `redis://${login}127.0.0.1:${port}`,
    ...(tls && { tlsPort, certificate }),
  });
}
