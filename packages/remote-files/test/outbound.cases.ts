import { randomBytes } from 'node:crypto';
import * as fs from 'node:fs';
import { PassThrough, Readable } from 'node:stream';
import { describe, expect, test } from '@jest/globals';
import { FileRef } from '@millrace/adapters-file';
import { until } from '#test/waiting';
import { sender } from './site.js';

async function* breaking() {
  yield 'half';
  throw new Error('the source broke');
}

export function outboundCases(site) {
  describe('the outbound adapter', () => {
    test('writes text, bytes, files, streams and nothing at all', async () => {
      site.local.write({ 'file.txt': 'file' });
      const send = await sender(site.outbound());
      await send('text', ' spaced é.txt');
      await send(Buffer.from('bytes'), 'bytes.txt');
      await send(new FileRef(site.local.at('file.txt')));
      await send(Readable.from(['str', 'eam']), 'stream.txt');
      await send('', 'empty.txt');
      expect(site.remote.files()).toEqual({
        ' spaced é.txt': 'text',
        'bytes.txt': 'bytes',
        'file.txt': 'file',
        'stream.txt': 'stream',
        'empty.txt': '',
      });
    });

    test('carries a file of many blocks there and back', async () => {
      const bytes = randomBytes(5_000_003);
      const template = site.template();
      await template.send(bytes, site.path('big.bin'));
      const copy = await template.get(site.path('big.bin'), site.local.at('big.bin'));
      expect(bytes.equals(fs.readFileSync(site.remote.at('big.bin')))).toBe(true);
      expect(bytes.equals(await copy.bytes())).toBe(true);
    });

    test.each([
      ['beside it', (s) => s, /^a\.csv\.\w+\.writing$/],
      ['with another suffix', (s) => s.temporaryFileSuffix('.part'), /^a\.csv\.\w+\.part$/],
      [
        'in another directory',
        (s) => s.temporaryRemoteDirectory(() => site.path('tmp')).autoCreateDirectory(),
        /^tmp\/a\.csv\./,
      ],
      ['nowhere, if told so', (s) => s.useTemporaryFileName(false), /^a\.csv$/],
    ])('hides an unfinished file %s', async (_, configure, unfinished) => {
      const content = new PassThrough();
      const sent = (await sender(configure(site.outbound())))(content, 'a.csv');
      content.write('id\n');
      expect(await until(() => site.remote.names()[0])).toMatch(unfinished);
      content.end('1\n');
      await sent;
      expect(site.remote.files()).toEqual({ 'a.csv': 'id\n1\n' });
    });

    test.each(
      [
        ['REPLACE', 'new'],
        ['APPEND', 'oldnew'],
        ['IGNORE', 'old'],
        ['FAIL', 'old', 'FILE_EXISTS'],
      ].map(([mode, content, code]) => ({ mode, content, code })),
    )('treats a file that exists as $mode says', async ({ mode, content, code }) => {
      site.remote.write({ 'a.txt': 'old' });
      const send = await sender(site.outbound().fileExistsMode(mode));
      await send('fresh', 'b.txt');
      expect(await send('new', 'a.txt').catch((error) => error.code)).toBe(code);
      expect(site.remote.files()).toEqual({ 'a.txt': content, 'b.txt': 'fresh' });
    });

    test('does not replace a file that appears during the upload, in the mode FAIL', async () => {
      const content = new PassThrough();
      const sent = (await sender(site.outbound().fileExistsMode('FAIL')))(content, 'a.txt');
      content.write('ours');
      await until(() => site.remote.names().length > 0);
      site.remote.write({ 'a.txt': 'theirs' });
      content.end();
      await expect(sent).rejects.toMatchObject({ code: 'FILE_EXISTS' });
      expect(site.remote.files()).toEqual({ 'a.txt': 'theirs' });
    });

    test('appends in the order of sending, however long the names take', async () => {
      const lines = Array.from({ length: 25 }, (_, n) => `${n}\n`);
      const name = async (line) => (line === '0\n' && (await fs.promises.readdir('.')), 'log.txt');
      const send = await sender(site.outbound().fileExistsMode('APPEND').fileNameGenerator(name));
      await Promise.all(lines.map((line) => send(line)));
      expect(site.remote.files()).toEqual({ 'log.txt': lines.join('') });
    });

    test('leaves the old file, and nothing else, when the payload breaks', async () => {
      site.remote.write({ 'a.txt': 'old' });
      const send = await sender(site.outbound());
      await expect(send(breaking(), 'a.txt')).rejects.toThrow('the source broke');
      const direct = await sender(site.outbound().useTemporaryFileName(false));
      await expect(direct(new FileRef(site.local.at('missing')), 'a.txt')).rejects.toThrow(
        'ENOENT',
      );
      expect(site.remote.files()).toEqual({ 'a.txt': 'old' });
    });

    test('makes directories only if told to', async () => {
      const adapter = site
        .outbound()
        .remoteDirectory((_, headers) => site.path(`x/${headers.file_name[0]}/`));
      await expect((await sender(adapter))('a', 'a.txt')).rejects.toThrow(
        /Cannot write '.*x\/a\/a\.txt.*No such file/,
      );
      const send = await sender(adapter.autoCreateDirectory());
      await Promise.all(['a.txt', 'b.txt', 'sub/c.txt'].map((name) => send('-', name)));
      expect(site.remote.names()).toEqual(['x/a/a.txt', 'x/b/b.txt', 'x/s/sub/c.txt']);
    });

    test('heeds a charset and permissions', async () => {
      await (
        await sender(site.outbound().charset('windows-1252').chmod(0o640))
      )('é€', 'a.txt');
      expect([...fs.readFileSync(site.remote.at('a.txt'))]).toEqual([0xe9, 0x80]);
      expect(fs.statSync(site.remote.at('a.txt')).mode & 0o777).toBe(0o640);
    });

    test('joins paths with another separator', async () => {
      const adapter = site.outbound().remoteDirectory(site.path('x')).remoteFileSeparator('+');
      await (
        await sender(adapter)
      )('a', 'y/a.txt');
      expect(site.remote.names()).toEqual(['x+y+a.txt']);
    });

    test('refuses a name that leaves the directory or holds a line break', async () => {
      const send = await sender(site.outbound().autoCreateDirectory());
      for (const name of [
        '../out.txt',
        'a/../../out.txt',
        '../in-other/out.txt',
        site.remote.at('../out.txt'),
      ])
        await expect(send('x', name)).rejects.toThrow(`'${name}'`);
      await expect(send('x', 'a\r\nb')).rejects.toThrow('control character');
      await send('x', 'v1..2.txt');
      expect(fs.readdirSync(site.remote.at('..'), { recursive: true })).toEqual([
        'in',
        'in/v1..2.txt',
      ]);
    });

    test('picks a server for each message, and one that is away fails only its own', async () => {
      const [first, second] = [await site.overLine(), await site.overLine()];
      const servers = { first: first.connection, second: second.connection };
      const send = await sender(site.outbound((payload) => servers[payload]));
      second.line.refuse();
      await expect(send('second', 'b.txt')).rejects.toMatchObject({ code: 'CONNECTION_FAILED' });
      await expect(send('third', 'c.txt')).rejects.toThrow('expected a connection');
      await send('first', 'a.txt');
      expect([first.line.logins, second.line.logins]).toEqual([1, 0]);
      second.line.restore();
      await send('second', 'b.txt');
      expect([first.line.logins, second.line.logins]).toEqual([1, 1]);
      expect(site.remote.files()).toEqual({ 'a.txt': 'first', 'b.txt': 'second' });
    });
  });
}
