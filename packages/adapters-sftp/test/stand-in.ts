import { generateKeyPairSync } from 'node:crypto';
import { once } from 'node:events';
import ssh2 from 'ssh2';

const { OK, EOF, FAILURE, NO_SUCH_FILE } = ssh2.utils.sftp.STATUS_CODE;
const MAX_READ = 1000;

/**
 * A stand-in for a plain SFTP server with one directory, whose `files` may have any names. It asks
 * for the password as a question, gives short reads, and has none of OpenSSH's extensions.
 */
export async function startStandIn(files) {
  const { privateKey } = generateKeyPairSync('ec', { namedCurve: 'prime256v1' });
  const hostKeys = [privateKey.export({ type: 'sec1', format: 'pem' })];
  const attributes = (name) => ({
    mode: 0o100644,
    size: files.get(name).length,
    atime: 1,
    mtime: 1,
  });

  function serve(sftp) {
    const done = (id, isOk, otherwise = FAILURE) => sftp.status(id, isOk ? OK : otherwise);
    let isListed;
    sftp.on('OPENDIR', (id) => ((isListed = false), sftp.handle(id, Buffer.from('.'))));
    sftp.on('READDIR', (id) => {
      if (isListed) return sftp.status(id, EOF);
      isListed = true;
      sftp.name(
        id,
        [...files.keys()].map((filename) => ({
          filename,
          longname: '',
          attrs: attributes(filename),
        })),
      );
    });
    sftp.on('STAT', (id, name) =>
      files.has(name) ? sftp.attrs(id, attributes(name)) : sftp.status(id, NO_SUCH_FILE),
    );
    sftp.on('OPEN', (id, name) => {
      if (!files.has(name)) files.set(name, Buffer.alloc(0));
      sftp.handle(id, Buffer.from(name));
    });
    sftp.on('READ', (id, handle, at, length) => {
      const block = files.get(String(handle)).subarray(at, at + Math.min(length, MAX_READ));
      return block.length > 0 ? sftp.data(id, block) : sftp.status(id, EOF);
    });
    sftp.on('WRITE', (id, handle, _, block) => {
      done(id, files.set(String(handle), Buffer.concat([files.get(String(handle)), block])));
    });
    sftp.on('CLOSE', (id, handle) => done(id, !String(handle).startsWith('over-quota')));
    sftp.on('REMOVE', (id, name) => done(id, files.delete(name), NO_SUCH_FILE));
    sftp.on('RENAME', (id, from, to) =>
      done(id, !files.has(to) && files.set(to, files.get(from)).delete(from)),
    );
  }

  const server = new ssh2.Server({ hostKeys }, (client) => {
    client.on('error', () => undefined);
    client.on('authentication', (login) => {
      if (login.method !== 'keyboard-interactive') return login.reject(['keyboard-interactive']);
      login.prompt([{ prompt: 'Password:', echo: false }], ([answer]) =>
        answer === 'secret' ? login.accept() : login.reject(),
      );
    });
    client.on('session', (accept) => accept().on('sftp', (acceptSftp) => serve(acceptSftp())));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    options: { port: server.address().port, hostKey: undefined, allowUnknownKeys: true },
    close: () => server.close(),
  };
}
