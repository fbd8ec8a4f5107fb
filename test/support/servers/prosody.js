import { chownSync, mkdirSync, writeFileSync } from 'node:fs';
import { userInfo } from 'node:os';
import { join } from 'node:path';
import { accepts, certificateIn, freePorts, isRoot, launch, serverFolder } from './launch.js';

export const PROSODY = '/usr/bin/prosody';

const { uid, gid } = isRoot ? { uid: 65_534, gid: 65_534 } : userInfo();

// Without s2s the server calls no other, whatever address a stanza has.
const configuration = (folder, { port, tlsPort }, { certFile, keyFile }) => `
data_path = "${folder}/data"
certificates = "${folder}"
log = { warn = "*console" }
interfaces = { "127.0.0.1" }
c2s_ports = { ${port} }
c2s_direct_tls_ports = { ${tlsPort} }
network_settings = { nagle = false }
modules_enabled = { "roster", "saslauth", "ping", "tls", "smacks" }
modules_disabled = { "s2s", "s2s_auth_certs" }
authentication = "internal_plain"
c2s_require_encryption = false
allow_unencrypted_plain_auth = true
c2s_stanza_size_limit = 512 * 1024
ssl = { certificate = "${certFile}", key = "${keyFile}" }
c2s_direct_tls_ssl = { certificate = "${certFile}", key = "${keyFile}" }
VirtualHost "localhost"
VirtualHost "clear.localhost"
  modules_disabled = { "s2s", "s2s_auth_certs", "tls", "smacks" }
VirtualHost "basic.localhost"
  modules_disabled = { "s2s", "s2s_auth_certs", "smacks", "ping", "roster" }
  disable_sasl_mechanisms = { "SCRAM-SHA-256" }
VirtualHost "plain.localhost"
  disable_sasl_mechanisms = { "SCRAM-SHA-256", "SCRAM-SHA-1" }
Component "rooms.localhost" "muc"
  muc_room_locking = false
`;

/**
 * Starts Prosody, with STARTTLS on `port` and TLS on `tlsPort`. Its certificate names `localhost`
 * only. Of its other domains, `clear.localhost` has no TLS or stream management,
 * `basic.localhost` has no optional part of the protocol, `plain.localhost` has no SCRAM, and
 * `rooms.localhost` has group chats.
 */
export async function startProsody() {
  const folder = serverFolder('prosody');
  const [port, tlsPort] = await freePorts(2);
  const certificate = certificateIn(folder);
  const ownFolder = (...parts) => {
    const path = join(folder, ...parts);
    mkdirSync(path, { recursive: true });
    chownSync(path, uid, gid);
    return path;
  };
  ownFolder('data');
  const file = join(folder, 'prosody.cfg.lua');
  writeFileSync(file, configuration(folder, { port, tlsPort }, certificate));
  const server = await launch({
    command: PROSODY,
    args: ['-F', '--config', file],
    folder,
    ready: async () => (await accepts(port)) && accepts(tlsPort),
    ...(isRoot && { uid, gid }),
  });

  let count = 0;
  return Object.assign(server, {
    port,
    tlsPort,
    certificate,
    /** A new account, with no contacts and no messages. */
    addUser(domain = 'localhost', password = 'secret') {
      const username = `user${++count}`;
      const host = domain.replaceAll('.', '%2e');
      ownFolder('data', host);
      const account = join(ownFolder('data', host, 'accounts'), `${username}.dat`);
      writeFileSync(account, `return { password = ${JSON.stringify(password)} }`);
      return { username, password, domain, jid: `${username}@${domain}` };
    },
  });
}
