import { execFileSync } from 'node:child_process';
import { chmodSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { certificateIn, freePorts, launch, serverFolder } from './launch.js';

export const MOSQUITTO = '/usr/sbin/mosquitto';

/**
 * Starts Mosquitto, with `ports` for mqtt, mqtts, ws and wss. Sessions outlive a restart. Anyone
 * may do anything, except `test` with the password `secret`, who may write only under `open/`.
 * `settings` are further lines of configuration, for the server and its mqtt port.
 */
export async function startMosquitto(...settings) {
  const folder = serverFolder('mosquitto');
  const [mqtt, mqtts, ws, wss] = await freePorts(4);
  const certificate = certificateIn(folder);
  const path = (name) => join(folder, name);
  const tls = [`certfile ${certificate.certFile}`, `keyfile ${certificate.keyFile}`];
  const listener = (port) => [`listener ${port} 127.0.0.1`, 'socket_domain ipv4'];
  const lines = [
    ...['allow_anonymous true', `password_file ${path('users')}`, `acl_file ${path('acl')}`],
    ...['persistence true', `persistence_location ${folder}/`, 'set_tcp_nodelay true'],
    ...[...listener(mqtt), ...settings],
    ...[...listener(mqtts), ...tls],
    ...[...listener(ws), 'protocol websockets'],
    ...[...listener(wss), 'protocol websockets', ...tls],
  ];
  writeFileSync(path('conf'), `${lines.join('\n')}\n`);
  writeFileSync(path('acl'), 'topic #\nuser test\ntopic open/#\n');
  execFileSync('mosquitto_passwd', ['-c', '-b', path('users'), 'test', 'secret']);
  // Started as root, it becomes a user of its own.
  chmodSync(path('users'), 0o644);
  chmodSync(folder, 0o777);
  const server = await launch({
    command: MOSQUITTO,
    args: ['-c', path('conf')],
    folder,
    ready: (output) => / running$/m.test(output),
  });
  return Object.assign(server, {
    ports: { mqtt, mqtts, ws, wss },
    url: `mqtt://127.0.0.1:${mqtt}`,
    certificate,
  });
}
