import * as fs from 'node:fs';
import { basename } from 'node:path';
import { text } from 'node:stream/consumers';
import { describe, expect, test } from '@jest/globals';
import { FileRef } from '@millrace/adapters-file';
import { PartialSuccessError } from '@millrace/remote-files';
import { ask, OLD } from './site.js';

const TREE = {
  'b.txt': 'b',
  'a.csv': 'aa',
  '.hidden': 'h',
  'sub/c.txt': 'c',
  'sub/deep/d.csv': 'd',
};

export function gatewayCases(site) {
  const reply = async (...args) => (await ask(...args)).payload;
  const failure = (...args) =>
    ask(...args).then(
      () => undefined,
      (error) => error,
    );
  const fetching = (command) => site.gateway(command).localDirectory(site.local.at());

  describe('ls and nlst', () => {
    test('ls describes the files of a directory', async () => {
      site.remote.write(TREE);
      expect(await ask(site.gateway('ls'), site.dir)).toMatchObject({
        payload: [
          {
            name: 'a.csv',
            path: site.path('a.csv'),
            size: 2,
            lastModified: OLD.getTime(),
            permissions: 0o666,
            isDirectory: false,
            isLink: false,
          },
          { name: 'b.txt' },
        ],
        headers: { file_remoteDirectory: site.dir },
      });
    });

    test.each([
      [['-a'], ['.hidden', 'a.csv', 'b.txt']],
      [['-dirs'], ['a.csv', 'b.txt', 'sub']],
      [['-links'], ['a.csv', 'b.txt', 'link']],
      [['-R'], ['a.csv', 'b.txt', 'sub/c.txt', 'sub/deep/d.csv']],
      [
        ['-R', '-dirs'],
        ['a.csv', 'b.txt', 'sub', 'sub/c.txt', 'sub/deep', 'sub/deep/d.csv'],
      ],
    ])('ls -1 takes %j', async (flags, names) => {
      site.remote.write(TREE);
      fs.symlinkSync('a.csv', site.remote.at('link'));
      expect(
        await reply(
          site
            .gateway('ls')
            .options('-1')
            .options(...flags),
          site.dir,
        ),
      ).toEqual(names);
    });

    test('ls takes a pattern, and a path from the message', async () => {
      site.remote.write({ ...TREE, '[1] {x}.txt': '' });
      const ls = site.gateway('ls', ({ glob }) => site.path(glob)).options('-1');
      expect(await reply(ls, { glob: '?.txt' })).toEqual(['b.txt']);
      expect(await reply(ls, { glob: '[1] {x}*' })).toEqual(['[1] {x}.txt']);
      expect(await failure(ls, { glob: 'none' })).toMatchObject({ code: 'NO_SUCH_FILE' });
    });

    test('nlst gives all the names, and -f leaves them in the order of the server', async () => {
      const names = Array.from({ length: 20 }, (_, n) => `${n + 10} x`);
      site.remote.write(Object.fromEntries(names.map((name) => [name, ''])));
      site.remote.mkdir('sub');
      expect(await reply(site.gateway('nlst'), site.dir)).toEqual([...names, 'sub']);
      expect(await reply(site.gateway('nlst'), site.path('sub'))).toEqual([]);
      expect((await reply(site.gateway('nlst').options('-f'), site.dir)).sort()).toEqual([
        ...names,
        'sub',
      ]);
      expect((await reply(site.gateway('ls').options('-1', '-f'), site.dir)).sort()).toEqual(names);
    });
  });

  describe('get', () => {
    test('fetches a file, with its time, and deletes it', async () => {
      site.remote.write({ 'a.txt': 'a' });
      const { payload, headers } = await ask(
        fetching('get').options('-P', '-D'),
        site.path('a.txt'),
      );
      expect([payload.path, site.local.files(), site.remote.names()]).toEqual([
        site.local.at('a.txt'),
        { 'a.txt': 'a' },
        [],
      ]);
      expect(fs.statSync(payload.path).mtimeMs).toBe(OLD.getTime());
      expect(headers).toMatchObject({ file_remoteDirectory: site.dir, file_remoteFile: 'a.txt' });
    });

    test.each([
      { mode: undefined, local: 'old', code: 'FILE_EXISTS', stays: true },
      { mode: 'IGNORE', local: 'old', stays: true },
      { mode: 'REPLACE', local: 'new' },
      { mode: 'APPEND', local: 'oldnew' },
      { mode: 'REPLACE_IF_MODIFIED', local: 'old', stays: true },
      { mode: 'REPLACE_IF_MODIFIED', local: 'new', time: new Date(0) },
    ])(
      'leaves $local in the mode $mode, and deletes only what it fetched',
      async ({ mode, local, code, stays, time }) => {
        site.remote.write({ 'a.txt': 'new' });
        site.local.write({ 'a.txt': 'old' }, time);
        expect(
          (await failure(fetching('get').options('-D').fileExistsMode(mode), site.path('a.txt')))
            ?.code,
        ).toBe(code);
        expect(site.local.files()).toEqual({ 'a.txt': local });
        expect(site.remote.names()).toEqual(stays ? ['a.txt'] : []);
      },
    );

    test('gives a stream, and says at once if there is no such file', async () => {
      site.remote.write({ 'a.txt': 'abc' });
      const get = site.gateway('get').options('-stream');
      expect(await text(await reply(get, site.path('a.txt')))).toBe('abc');
      for (const path of [site.path('none'), site.dir])
        expect(await failure(get, path)).toMatchObject({ code: 'NO_SUCH_FILE' });
    });

    test('refuses a path that is no text or holds a line break, and a local name that leads out', async () => {
      site.remote.write({ 'a.txt': 'a' });
      const get = fetching('get').localFilename((name) => `../${name}`);
      for (const path of [7, '', 'a\r\nb', site.path('a.txt')])
        expect(await failure(get, path)).toMatchObject({ code: 'INVALID_FILE_NAME' });
    });
  });

  describe('mget', () => {
    const csv = (g) => g.options('-R').patternFilter('*.csv');

    test.each([
      ['a pattern', '*.txt', (g) => g, ['b.txt']],
      ['all that is finished and not hidden', '*', (g) => g, ['a.csv', 'b.txt']],
      ['one file', 'a.csv', (g) => g, ['a.csv']],
      ['nothing', '*.xml', (g) => g, []],
      ['a tree', '*', (g) => g.options('-R'), ['a.csv', 'b.txt', 'sub/c.txt', 'sub/deep/d.csv']],
      ['a tree that a filter prunes', '*', csv, ['a.csv']],
      [
        'matches anywhere in a tree',
        '*',
        (g) => csv(g).alwaysAcceptDirectories(),
        ['a.csv', 'sub/deep/d.csv'],
      ],
      ['by a function', '*', (g) => g.filter(({ size }) => size > 1).regexFilter(/.*v/), ['a.csv']],
    ])('fetches %s', async (_, glob, configure, names) => {
      site.remote.write({ ...TREE, 'e.txt.writing': 'e' });
      const files = await reply(configure(fetching('mget')), site.path(glob));
      expect(files.map(({ path }) => path)).toEqual(names.map(site.local.at));
      expect(site.local.files()).toEqual(
        Object.fromEntries(names.map((name) => [name, TREE[name]])),
      );
    });

    test('leaves out what it skipped, and with -x fails if nothing matches', async () => {
      site.remote.write(TREE);
      site.local.write({ 'a.csv': 'mine' });
      const mget = fetching('mget').options('-x').fileExistsMode('IGNORE');
      expect(await reply(mget, site.path('*'))).toMatchObject([{ name: 'b.txt' }]);
      expect(await failure(mget, site.path('*.xml'))).toMatchObject({ code: 'NO_SUCH_FILE' });
    });

    test('tells how far it got', async () => {
      site.remote.write({ 'a.txt': 'a', 'b.txt': 'b', 'c.txt': 'c' });
      fs.chmodSync(site.remote.at('b.txt'), 0);
      const error = await failure(fetching('mget').options('-D'), site.path('*'));
      expect(error).toBeInstanceOf(PartialSuccessError);
      expect(error).toMatchObject({
        partialResults: [{ path: site.local.at('a.txt') }],
        derivedInput: [{ name: 'a.txt' }, { name: 'b.txt' }, { name: 'c.txt' }],
        message: expect.stringMatching(/b\.txt.*Permission denied/),
      });
      expect([site.local.names(), site.remote.names()]).toEqual([['a.txt'], ['b.txt', 'c.txt']]);
      expect(await failure(fetching('mget'), site.path('*'))).not.toBeInstanceOf(
        PartialSuccessError,
      );
    });

    test('does not let one of its files replace another', async () => {
      site.remote.write({ 'x/a.txt': 'x', 'y/a.txt': 'y' });
      const mget = fetching('mget')
        .options('-R', '-D')
        .fileExistsMode('REPLACE')
        .localFilename((name) => basename(name));
      expect((await failure(mget, site.dir)).message).toMatch('would replace');
      expect([site.local.files(), site.remote.files()]).toEqual([
        { 'a.txt': 'x' },
        { 'y/a.txt': 'y' },
      ]);
    });
  });

  describe('put and mput', () => {
    test('put replies with the remote path', async () => {
      expect(await reply(site.gateway('put', site.dir), 'a', { file_name: 'a.txt' })).toBe(
        site.path('a.txt'),
      );
      expect(site.remote.files()).toEqual({ 'a.txt': 'a' });
    });

    test.each([
      ['a directory', (g) => g, ['.hidden', 'a.csv', 'b.txt']],
      [
        'a tree',
        (g) => g.options('-R').mputFilter(/[^.].*/),
        ['a.csv', 'b.txt', 'sub/c.txt', 'sub/deep/d.csv'],
      ],
      [
        'matches in a tree',
        (g) => g.options('-R').mputFilter('*.csv').alwaysAcceptDirectories(),
        ['a.csv', 'sub/deep/d.csv'],
      ],
      [
        'by a function',
        (g) => g.mputFilter(async (file) => (await file.text()) === 'b'),
        ['b.txt'],
      ],
    ])('mput uploads %s', async (_, configure, names) => {
      site.local.write({ ...TREE, 'e.txt.writing': 'e' });
      expect(await reply(configure(site.gateway('mput', site.dir)), site.local.at())).toEqual(
        names.map(site.path),
      );
      expect(site.remote.files()).toEqual(
        Object.fromEntries(names.map((name) => [name, TREE[name]])),
      );
    });

    test('mput takes a list of files with different names', async () => {
      site.local.write({ 'a.txt': 'a', 'x/b.txt': 'b', 'y/b.txt': 'b' });
      const [a, b, twin] = site.local.names().map((name) => new FileRef(site.local.at(name)));
      const mput = site.gateway('mput').remoteDirectory(site.dir);
      expect((await failure(mput, [b, a, twin])).message).toMatch("the name 'b.txt'");
      expect(await reply(mput, [a, b.path])).toEqual(['a.txt', 'b.txt'].map(site.path));
    });

    test('mput tells how far it got in each directory', async () => {
      site.local.write({ 'a.txt': 'a', 'sub/b.txt': 'b', 'sub/c.txt': 'c', 'z.txt': 'z' });
      site.remote.write({ 'sub/c.txt': 'taken' });
      const mput = site.gateway('mput', site.dir).options('-R').fileExistsMode('FAIL');
      expect(await failure(mput, site.local.at())).toMatchObject({
        partialResults: [site.path('a.txt')],
        derivedInput: [{ name: 'a.txt' }, { name: 'sub' }, { name: 'z.txt' }],
        cause: {
          partialResults: [site.path('sub/b.txt')],
          derivedInput: [{ name: 'b.txt' }, { name: 'c.txt' }],
          cause: { code: 'FILE_EXISTS' },
        },
      });
    });
  });

  describe('rm and mv', () => {
    test('rm says whether there was a file, and fails if it stays', async () => {
      site.remote.write({ 'a.txt': 'a', 'sub/b.txt': 'b' });
      const rm = site.gateway('rm');
      expect(await ask(rm, site.path('a.txt'))).toMatchObject({
        payload: true,
        headers: { file_remoteDirectory: site.dir, file_remoteFile: 'a.txt' },
      });
      expect(await reply(rm, site.path('a.txt'))).toBe(false);
      expect((await failure(rm, site.path('sub'))).message).toMatch('Cannot delete');
    });

    test('mv makes directories, and replaces a file unless told not to', async () => {
      site.remote.write({ 'a.txt': 'a', 'b.txt': 'b' });
      const to = site.path('x/y/c.txt');
      expect(
        await ask(site.gateway('mv'), site.path('a.txt'), { file_renameTo: to }),
      ).toMatchObject({ payload: true, headers: { file_remoteFile: 'a.txt' } });
      const mv = site.gateway('mv', site.path('b.txt')).renameTo((payload) => payload);
      expect(await reply(mv.fileExistsMode('IGNORE'), to)).toBe(false);
      expect(await failure(mv.fileExistsMode('FAIL'), to)).toMatchObject({ code: 'FILE_EXISTS' });
      expect(await reply(mv, to)).toBe(true);
      expect(await failure(mv, to)).toMatchObject({ code: 'NO_SUCH_FILE' });
      expect((await failure(site.gateway('mv'), to)).message).toMatch('file_renameTo');
      expect(site.remote.files()).toEqual({ 'x/y/c.txt': 'b' });
    });
  });

  describe('direct use', () => {
    test('a template does each operation', async () => {
      const template = site.template();
      await template.mkdir(site.path('x/y'));
      expect(await template.send('abc', site.path('x/a.txt'))).toBe(true);
      expect(await template.send('no', site.path('x/a.txt'), { fileExistsMode: 'IGNORE' })).toBe(
        false,
      );
      await template.rename(site.path('x/a.txt'), site.path('x/b.txt'));
      await template.chmod(site.path('x/b.txt'), 0o600);
      expect(await template.list(site.dir, { recursive: true })).toMatchObject([
        { name: 'x', isDirectory: true },
        { name: 'x/b.txt', permissions: 0o600 },
        { name: 'x/y' },
      ]);
      expect(await template.stat(site.path('x/b.txt'))).toMatchObject({ size: 3 });
      expect(await text(await template.read(site.path('x/b.txt')))).toBe('abc');
      expect(await template.remove(site.path('x/b.txt'))).toBe(true);
      await template.rmdir(site.path('x/y'));
      expect([
        await template.exists(site.path('x')),
        await template.exists(site.path('x/y')),
      ]).toEqual([true, false]);
      await template.close();
      await expect(template.list()).rejects.toThrow('is closed');
    });

    test('a gateway gives them to a function', async () => {
      site.remote.write({ 'a.txt': 'abc' });
      const size = site.gateway(async (remote, name) => (await remote.stat(site.path(name))).size);
      expect(await reply(size, 'a.txt')).toBe(3);
    });
  });
}
