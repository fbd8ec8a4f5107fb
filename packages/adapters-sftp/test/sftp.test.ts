import { execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import * as fs from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { afterEach, describe, expect, test } from '@jest/globals';
import { Sftp } from '@millrace/adapters-sftp';
import { OPENSSH, startOpenSsh } from '#test/servers/openssh';
import { describeWith } from '#test/servers/required';
import { until } from '#test/waiting';
import { sharedCases } from '../../remote-files/test/cases.js';
import { polling, useSite } from '../../remote-files/test/site.js';
import { startStandIn } from './stand-in.js';

const keygen = (...args) => execFileSync('ssh-keygen', args, { encoding: 'utf8', stdio: 'pipe' });

describeWith('OpenSSH', OPENSSH)('SFTP', () => {
  const site = useSite({ Remote: Sftp, protocol: 'sftp', start: startOpenSsh });
  sharedCases(site);

  const logIn = (options) => site.template(site.connect(options)).exists(site.dir);
  const saved = (content) => (
    fs.writeFileSync(site.local.at('file'), content, { mode: 0o600 }),
    site.local.at('file')
  );

  describe('host keys', () => {
    const name = () => `[127.0.0.1]:${site.server.port}`;
    const entry = () => `${name()} ${site.server.hostKey}`;
    const otherKey = `ssh-ed25519 AAAAC3NzaC1lZDI1NTE5AAAAIA${'B'.repeat(42)}`;
    const knowing = (content, more) =>
      logIn({ hostKey: undefined, knownHosts: saved(content), ...more });

    test('an unknown one is refused, with the fingerprint that OpenSSH shows, which then pins it', async () => {
      const [fingerprint] = /SHA256:\S+/.exec(keygen('-l', '-f', saved(site.server.hostKey)));
      await expect(logIn({ hostKey: undefined })).rejects.toMatchObject({
        code: 'HOST_KEY_UNKNOWN',
        message: expect.stringContaining(fingerprint),
      });
      expect(await logIn({ hostKey: [otherKey, fingerprint] })).toBe(true);
      expect(await logIn({ hostKey: undefined, allowUnknownKeys: true })).toBe(true);
    });

    test.each([
      ['a plain entry', () => `# partners\n\nother ${otherKey}\n${entry()}\n`],
      ['a list of patterns', () => `other,[127.0.?.*]:* ${site.server.hostKey}`],
      [
        'another type of key than the server prefers',
        () => `${name()} ${site.server.secondHostKey}`,
      ],
      ['tabs, a byte order mark and CRLF', () => `\ufeff${entry().replaceAll(' ', '\t')}\r\n`],
      ['UTF-16', () => Buffer.from(`\ufeff${entry()}\r\n`, 'utf16le')],
      [
        'a hashed name',
        () => (keygen('-H', '-f', saved(`${entry()}\n`)), fs.readFileSync(site.local.at('file'))),
      ],
    ])('known_hosts may have %s', async (_, content) => {
      expect(await knowing(content())).toBe(true);
    });

    test.each([
      ['another port', () => `127.0.0.1 ${site.server.hostKey}`, 'HOST_KEY_UNKNOWN'],
      ['a negated pattern', () => `*,!${entry()}`, 'HOST_KEY_UNKNOWN'],
      ['a comment', () => `# ${entry()}`, 'HOST_KEY_UNKNOWN'],
      ['an authority', () => `@cert-authority ${entry()}`, 'HOST_KEY_UNKNOWN'],
      ['a revoked key', () => `${entry()}\n@revoked * ${site.server.hostKey}`, 'HOST_KEY_REVOKED'],
    ])('known_hosts does not vouch with %s', async (_, content, code) => {
      await expect(knowing(content())).rejects.toMatchObject({ code });
    });

    test('a changed one is refused, even where unknown ones are allowed', async () => {
      await expect(
        knowing(`${name()} ${otherKey}`, { allowUnknownKeys: true }),
      ).rejects.toMatchObject({ code: 'HOST_KEY_CHANGED' });
    });

    test('a missing known_hosts is an error', async () => {
      await expect(logIn({ knownHosts: site.local.at('none') })).rejects.toThrow('ENOENT');
    });
  });

  describe('logging in', () => {
    test.each([
      ['as it is', (key) => key],
      ['as bytes saved on Windows', (key) => Buffer.from(`\ufeff${key.replaceAll('\n', '\r\n')}`)],
      ['on one line', (key) => key.replaceAll('\n', '\\n')],
    ])('takes a private key %s', async (_, change) => {
      expect(await logIn({ password: undefined, privateKey: change(site.server.privateKey) })).toBe(
        true,
      );
    });

    test('takes a key with a passphrase, and says at once if that is missing', async () => {
      keygen('-p', '-a', '1', '-N', 'open sesame', '-f', saved(site.server.privateKey));
      const options = { password: undefined, privateKey: fs.readFileSync(site.local.at('file')) };
      expect(() => site.connect(options)).toThrow('no passphrase given');
      expect(await logIn({ ...options, passphrase: 'open sesame' })).toBe(true);
    });

    test('offers the algorithms that it is told', async () => {
      await expect(logIn({ algorithms: { cipher: ['aes128-cbc'] } })).rejects.toThrow(
        /no matching.*cipher/,
      );
    });

    test('can have its sessions share one connection, which is made again when it is lost', async () => {
      const { line, connection } = await site.overLine({ shareConnection: true });
      const template = site.template(connection);
      const burst = () =>
        Promise.all([1, 2, 3, 4].map((n) => template.send('x', site.path(`${n}`))));
      await burst();
      expect(line.logins).toBe(1);
      line.cut();
      await until(burst);
      expect(line.logins).toBe(2);
      await template.close();
      await until(() => line.connections === 0);
    });
  });

  test('a named pipe is no file', async () => {
    execFileSync('mkfifo', [site.remote.at('pipe')]);
    expect(await site.template().list(site.dir)).toEqual([]);
  });

  describe('with a stand-in for a plainer server', () => {
    let standIn;
    const serving = async (files) => site.connect((standIn = await startStandIn(files)).options);
    afterEach(() => void standIn.close());

    test('reads a file whole, though the server gives less than it is asked', async () => {
      const bytes = randomBytes(100_001);
      const template = site.template(await serving(new Map([['a.bin', bytes]])));
      expect(bytes.equals(await buffer(await template.read('a.bin')))).toBe(true);
    });

    test('replaces a file, and fails one that the server refuses only as it is closed', async () => {
      const files = new Map([['a.txt', Buffer.from('old')]]);
      const template = site.template(await serving(files));
      await template.send('new', 'a.txt');
      await expect(template.send('x', 'over-quota.txt')).rejects.toThrow('Cannot write');
      expect([...files].map(String)).toEqual(['a.txt,new']);
    });

    test('refuses listed names that lead out of the directory', async () => {
      const bad = [
        '../in-other/out.txt',
        '../out.txt',
        site.local.at('../out.txt'),
        'a/../../out.txt',
      ];
      const files = new Map([...bad, 'v1..2.txt'].map((name) => [name, Buffer.from('x')]));
      const source = site
        .inbound(await serving(files))
        .remoteDirectory('.')
        .deleteRemoteFiles();
      const { failures, polls } = await polling(source, () => undefined);
      await polls();
      expect(failures.map(({ reason }) => /'(.*?)'/.exec(reason)[1])).toEqual(bad);
      expect(fs.readdirSync(site.local.at('..'), { recursive: true })).toEqual([
        'in',
        'in/v1..2.txt',
      ]);
      expect([...files.keys()]).toEqual(bad);
    });
  });
});
