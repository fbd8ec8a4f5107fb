import * as fs from 'node:fs';
import { text } from 'node:stream/consumers';
import { describe, expect, test } from '@jest/globals';
import { Ftp } from '@millrace/adapters-ftp';
import { describeWith } from '#test/servers/required';
import { canStartPureFtpd, PURE_FTPD, startPureFtpd } from '#test/servers/pure-ftpd';
import { sharedCases } from '../../remote-files/test/cases.js';
import { OLD, polling, useSite } from '../../remote-files/test/site.js';

describeWith(
  'pure-ftpd, which needs root,',
  PURE_FTPD,
  canStartPureFtpd,
)('FTP', () => {
  const site = useSite({ Remote: Ftp, protocol: 'ftp', start: startPureFtpd });
  sharedCases(site);

  async function roundTrip(connection, content = 'é'.repeat(200_000)) {
    const template = site.template(connection);
    await template.send(content, site.path('a.txt'));
    expect(await template.list(site.dir)).toMatchObject([{ name: 'a.txt' }]);
    expect(await text(await template.read(site.path('a.txt')))).toBe(content);
  }

  test('fails at once when the line is reset', async () => {
    const { line, connection } = await site.overLine();
    line.answer = (command) => void (/^STOR/.test(command) && line.reset());
    await expect(site.template(connection).send('a', site.path('a.txt'))).rejects.toThrow(
      'ECONNRESET',
    );
  });

  describe('with TLS', () => {
    const trusting = () => ({ tls: { ca: site.server.certificate.cert } });

    test('hides the password, the names and the content', async () => {
      const { line, connection } = await site.overLine(trusting());
      const commands = [];
      line.answer = (command) => void commands.push(command);
      await roundTrip(connection);
      expect(commands[0]).toBe('AUTH TLS');
      expect(commands.join()).not.toMatch(/secret|a\.txt/);
    });

    test.each([
      ['it trusts', trusting],
      ['it does not check', () => ({ tls: { rejectUnauthorized: false } })],
    ])(
      'writes empty files, which may be done before the handshake, to a server %s',
      async (_, how) => {
        const template = site.template((await site.overLine(how())).connection);
        const files = Object.fromEntries(Array.from({ length: 40 }, (_, n) => [`${n}.done`, '']));
        for (const name of Object.keys(files)) await template.send('', site.path(name));
        expect(site.remote.files()).toEqual(files);
      },
    );

    test('refuses a certificate that it does not trust', async () => {
      await expect(site.template(site.connect({ tls: true })).list()).rejects.toThrow(
        'self-signed',
      );
    });

    test('does not go on in the clear if the server has no TLS', async () => {
      const { line, connection } = await site.overLine(trusting());
      line.answer = (command) => command === 'AUTH TLS' && '500 Not understood';
      await expect(site.template(connection).list()).rejects.toThrow('500 Not understood');
    });

    test('speaks it from the first byte, to a stand-in in front of the server', async () => {
      const { key, cert } = site.server.certificate;
      const { line, connection } = await site.overLine(
        { ...trusting(), implicitTls: true },
        { certificate: { key, cert } },
      );
      line.answer = (command) => /^P(BSZ|ROT)/.test(command) && '200 OK';
      await roundTrip(connection);
      line.answer = (command) => command === 'PROT P' && '534 Not allowed';
      await expect(site.template(connection).list()).rejects.toThrow('534 Not allowed');
    });
  });

  describe('with a server of other habits', () => {
    async function lacking(commands) {
      const { line, connection } = await site.overLine();
      line.reply = (reply) => reply.replace(/^ MLST.*\r\n/m, '');
      line.answer = (command) => commands.test(command) && '502 Not implemented';
      return connection;
    }

    test.each([
      ['MLSD', /^MLS/, OLD.getTime()],
      ['MLSD and SIZE', /^(MLS|SIZE)/, OLD.getTime()],
      ['MLSD, MDTM and EPSV', /^(MLS|MDTM|EPSV)/, undefined],
    ])('does without %s', async (_, commands, lastModified) => {
      site.remote.write({ 'a b.txt': 'abc', 'sub/c.txt': 'c' });
      const files = [];
      const source = site
        .streaming(await lacking(commands))
        .fileInfoJson(false)
        .recursive();
      const { polls } = await polling(source.deleteRemoteFiles(), async (stream, headers) => {
        files.push({ ...headers.file_remoteFileInfo, content: await text(stream) });
      });
      await polls(1);
      expect(files).toMatchObject([
        { name: 'a b.txt', size: 3, lastModified, content: 'abc' },
        { name: 'sub/c.txt' },
      ]);
      expect(site.remote.names()).toEqual([]);
    });

    test('takes a file whose size the server tells in two ways', async () => {
      site.remote.write({ 'a.txt': 'abc' });
      const { line, connection } = await site.overLine();
      line.data = (bytes) => String(bytes).replace('size=3;', 'size=512;');
      await (await polling(site.inbound(connection).deleteRemoteFiles(), () => undefined)).polls();
      expect([site.local.files(), site.remote.files()]).toEqual([{ 'a.txt': 'abc' }, {}]);
    });

    test('fails a download of a file that changes meanwhile', async () => {
      site.remote.write({ 'a.txt': 'abc' });
      const { line, connection } = await site.overLine();
      line.answer = (command) =>
        void (/^RETR/.test(command) && site.remote.write({ 'a.txt': 'a' }));
      const fetched = site.template(connection).get(site.path('a.txt'), site.local.at('a.txt'));
      await expect(fetched).rejects.toMatchObject({ code: 'FILE_CHANGED' });
      expect(site.local.names()).toEqual([]);
    });

    test('fails a transfer that the server does not confirm', async () => {
      site.remote.write({ 'a.txt': 'abc' });
      const { line, connection } = await site.overLine();
      const template = site.template(connection);
      line.reply = (reply) => reply.replace(/^226/gm, '451');
      await expect(template.get(site.path('a.txt'), site.local.at('a.txt'))).rejects.toThrow('451');
      await expect(template.send('b', site.path('b.txt'))).rejects.toThrow('451');
      expect([site.local.names(), site.remote.names()]).toEqual([[], ['a.txt']]);
    });

    test('fails a transfer that is cut short, though the server confirms it', async () => {
      site.remote.write({ 'a.txt': 'abc', 'log.txt': 'a long start' });
      const { line, connection } = await site.overLine();
      const template = site.template(connection);
      line.data = (bytes) => bytes.subarray(0, 2);
      await expect(template.get(site.path('a.txt'), site.local.at('a.txt'))).rejects.toThrow(
        '2 bytes came in place of 3',
      );
      await expect(template.send('new', site.path('a.txt'))).rejects.toThrow('only a part');
      await expect(
        template.send('new', site.path('log.txt'), { fileExistsMode: 'APPEND' }),
      ).rejects.toThrow('only a part');
      expect([site.local.names(), site.remote.files()['a.txt']]).toEqual([[], 'abc']);
    });

    test('blames the download if the line breaks after a short one was confirmed', async () => {
      site.remote.write({ 'a.txt': 'abc' });
      const { line, connection } = await site.overLine();
      line.data = (bytes) => {
        line.answer = (command) => void (/^SIZE/.test(command) && line.cut());
        return bytes.subarray(0, 2);
      };
      const fetched = site.template(connection).get(site.path('a.txt'), site.local.at('a.txt'));
      await expect(fetched).rejects.toMatchObject({
        code: 'CONNECTION_FAILED',
        message: expect.stringMatching(/^Cannot read '.*a\.txt' to its end: 2 bytes came/),
      });
      expect(site.local.names()).toEqual([]);
    });

    test('refuses listed names that lead out of the directory', async () => {
      const bad = [
        '../in-other/out.txt',
        '../out.txt',
        site.local.at('../out.txt'),
        'a/../../out.txt',
      ];
      site.remote.write({ bad0: '', bad1: '', bad2: '', bad3: '', 'v1..2.txt': 'fine' });
      const { line, connection } = await site.overLine();
      line.data = (bytes) => String(bytes).replace(/bad(\d)/g, (_, index) => bad[index]);
      const { failures, polls } = await polling(site.inbound(connection), () => undefined);
      await polls();
      expect(failures.map(({ reason }) => /'(.*?)'/.exec(reason)[1])).toEqual(bad);
      expect(fs.readdirSync(site.local.at('..'), { recursive: true })).toEqual([
        'in',
        'in/v1..2.txt',
      ]);
    });

    test('reads names in Latin-1', async () => {
      fs.writeFileSync(Buffer.from(site.remote.at('caf\xe9.txt'), 'latin1'), 'x');
      const template = site.template(site.connect({ controlEncoding: 'latin1' }));
      const [{ name, path }] = await template.list(site.dir);
      expect([name, await text(await template.read(path))]).toEqual(['café.txt', 'x']);
    });
  });
});
