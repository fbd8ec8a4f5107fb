import * as fs from 'node:fs';
import { text } from 'node:stream/consumers';
import { describe, expect, test } from '@jest/globals';
import { Files } from '@millrace/adapters-file';
import { MemoryStore } from '@millrace/core';
import { IntegrationFlows, MessageChannels } from '@millrace/dsl';
import { MockIntegration, VirtualClock } from '@millrace/testing';
import { started } from '#test/context';
import { deferred, until } from '#test/waiting';
import { OLD, polling } from './site.js';

const LATER = new Date('2021-01-01T00:00:00Z');
const read = (payload) => payload.text?.() ?? text(payload);
const numbered = (count) =>
  Object.fromEntries(Array.from({ length: count }, (_, n) => [`${n}.txt`, `file ${n}`]));

/** Polls a source, and keeps the content of each file. */
async function collecting(source, options) {
  const contents = [];
  const run = await polling(
    source,
    async (payload) => void contents.push(await read(payload)),
    options,
  );
  return { ...run, contents };
}

/** What a source gives in all, once it has nothing more. */
async function harvest(source, options) {
  const { context, contents, polls } = await collecting(source, options);
  await polls();
  await context.stop();
  return contents;
}

export function inboundCases(site) {
  describe.each(['inbound', 'streaming'])('the %s adapter', (kind) => {
    const source = (connection) => site[kind](connection);

    test('never takes a half-written file, whatever the filter accepts', async () => {
      site.remote.write({ 'a.csv.writing': 'id\n', 'b.csv.part': 'id\n' });
      const { contents, polls } = await collecting(
        source()
          .filter(() => true)
          .temporaryFileSuffix('.part'),
      );
      await polls();
      fs.appendFileSync(site.remote.at('a.csv.writing'), '1\n');
      fs.renameSync(site.remote.at('a.csv.writing'), site.remote.at('a.csv'));
      await polls();
      expect(contents).toEqual(['id\n1\n']);
    });

    test('tells equal names in different directories apart, also after a restart', async () => {
      site.remote.write({ 'monday/report.xml': 'mon', 'tuesday/report.xml': 'tue' });
      let turn = 0;
      const days = source()
        .remoteDirectory(() => site.path(['monday', 'tuesday'][turn++ % 2]))
        .metadataStore(new MemoryStore());
      expect(await harvest(days)).toEqual(['mon', 'tue']);
      expect(await harvest(days)).toEqual([]);
    });

    test('deletes each file after its own work, the last too, and leaves one that fails', async () => {
      site.remote.write(numbered(10));
      const wasThere = [];
      const { context, failures, polls } = await polling(
        source().deleteRemoteFiles(),
        async (payload, headers) => {
          if ((await read(payload)) === 'file 3') throw new Error('bad order');
          wasThere.push(fs.existsSync(site.remote.at(headers.file_remoteFile)));
        },
      );
      await polls();
      expect(site.remote.names()).toEqual(['3.txt']);
      expect(wasThere).toEqual(Array(9).fill(true));
      expect(failures).toMatchObject([{ reason: 'bad order' }]);

      const events = [];
      context.events.on('adapter', (event) => events.push(event));
      site.remote.write({ '3.txt': 'file 3' }, LATER);
      await until(() => events.length > 0);
      expect(events).toMatchObject([{ type: `${site.protocol}:failed`, file: { name: '3.txt' } }]);
    });

    test('feeds the lines of a spreadsheet export to a splitter, and its bytes unchanged to a writer', async () => {
      const exported = '\ufeffid,name\r\n1,Zoë\r\n';
      site.remote.write({ 'export.csv': exported });
      const lines = MockIntegration.mockMessageHandler();
      const split = await polling(source(), {
        flow: (f) => f.split(Files.splitter()).handle(lines),
      });
      await split.polls();
      expect(lines.payloads).toEqual(['id,name', '1,Zoë']);
      await (await polling(source(), Files.outboundAdapter(site.local.at('copy')))).polls();
      expect(fs.readFileSync(site.local.at('copy/export.csv'))).toEqual(Buffer.from(exported));
    });

    test('takes a file again when it changes, and keeps one that changed during its work', async () => {
      site.remote.write({ 'a.txt': 'first' });
      const contents = [];
      const { polls } = await polling(source().deleteRemoteFiles(), async (payload) => {
        contents.push(await read(payload));
        if (contents.length === 1) site.remote.write({ 'a.txt': 'again' }, LATER);
      });
      await until(() => site.remote.names().length === 0);
      await polls();
      expect(contents).toEqual(['first', 'again']);
    });

    test('reports a file that it may not read, goes on, and fetches it once it may', async () => {
      site.remote.write({ 'a.txt': 'locked', 'b.txt': 'open' });
      fs.chmodSync(site.remote.at('a.txt'), 0);
      const { contents, failures } = await collecting(source().deleteRemoteFiles());
      await until(() => failures.length > 0 && contents.length > 0);
      expect(failures[0].message).toMatch(/Cannot read '.*a\.txt' on .*Permission denied/);
      fs.chmodSync(site.remote.at('a.txt'), 0o666);
      await until(() => site.remote.names().length === 0);
      expect(contents).toEqual(['open', 'locked']);
    });

    test('keeps a file that it could not fetch, even if an error flow handles the failure', async () => {
      site.remote.write({ 'a.txt': 'locked' });
      fs.chmodSync(site.remote.at('a.txt'), 0);
      const errors = MessageChannels.queue('errors');
      const { context, polls } = await collecting(
        source().deleteRemoteFiles().errorChannel(errors),
      );
      expect((await context.receive('errors', '20s')).payload.message).toMatch('a.txt');
      await polls();
      expect(site.remote.names()).toEqual(['a.txt']);
    });

    test('shares the files of a directory between instances', async () => {
      site.remote.write(numbered(12));
      const shared = source().metadataStore(new MemoryStore()).maxFetchSize(2).deleteRemoteFiles();
      const runs = await Promise.all([collecting(shared), collecting(shared)]);
      await until(() => site.remote.names().length === 0);
      expect(runs.flatMap((run) => run.contents).sort()).toEqual(
        Object.values(numbered(12)).sort(),
      );
      expect(runs.flatMap((run) => run.errors())).toEqual([]);
    });
  });

  describe('choosing remote files', () => {
    test.each([
      ['by default', (s) => s, ['B.CSV', 'a.csv', 'c [1].txt', 'empty', 'é ü.csv']],
      ['by a glob', (s) => s.patternFilter('*.csv'), ['a.csv', 'é ü.csv']],
      ['by a regular expression', (s) => s.regexFilter(/.\.csv/i), ['B.CSV', 'a.csv']],
      ['by a function', (s) => s.filter(async ({ size }) => size === 0), ['empty']],
      ['that are hidden', (s) => s.ignoreHidden(false).patternFilter('.*'), ['.hidden']],
      ['in sub-directories', (s) => s.recursive().patternFilter('*/*'), ['d.csv']],
      [
        'in an order',
        (s) => s.patternFilter('*.csv').comparator((a, b) => b.size - a.size),
        ['é ü.csv', 'a.csv'],
      ],
    ])('%s', async (_, choose, expected) => {
      site.remote.write({
        'a.csv': 'a',
        'B.CSV': 'b',
        'c [1].txt': 'c',
        'é ü.csv': 'long',
        '.hidden': 'h',
        'sub/d.csv': 'd',
        empty: '',
      });
      const names = [];
      const handle = async (stream, headers) => (
        await text(stream),
        names.push(headers.file_remoteFile)
      );
      await (await polling(choose(site.streaming()), handle)).polls();
      expect(names).toEqual(expected);
    });

    test('waits for a minimum age', async () => {
      site.remote.write({ 'old.txt': 'old' });
      site.remote.write({ 'young.txt': 'young' }, new Date());
      expect(await harvest(site.streaming().minimumAge('1h'))).toEqual(['old']);
    });

    test('waits for a marker, and deletes it with its file', async () => {
      site.remote.write({ 'a.csv': 'a', 'b.csv': 'b', 'b.csv.complete': '' });
      expect(await harvest(site.streaming().markerFile().deleteRemoteFiles())).toEqual(['b']);
      expect(site.remote.names()).toEqual(['a.csv']);
    });

    test('follows a link to a file, and none to a directory or to nothing', async () => {
      site.remote.write({ 'sub/.real': 'real' });
      for (const [name, target] of Object.entries({ file: 'sub/.real', loop: '.', broken: 'gone' }))
        fs.symlinkSync(target, site.remote.at(name));
      const { contents, polls, errors } = await collecting(site.streaming().recursive());
      await polls();
      expect([contents, errors()]).toEqual([['real'], []]);
    });

    test('forgets a file that has gone, so that its return counts', async () => {
      site.remote.write({ 'a.txt': 'a' });
      const { contents, polls } = await collecting(site.streaming());
      await polls();
      fs.rmSync(site.remote.at('a.txt'));
      await polls();
      site.remote.write({ 'a.txt': 'a' });
      await polls();
      expect(contents).toEqual(['a', 'a']);
    });

    test('reports a name that is not UTF-8, and a sub-directory that it may not list, once', async () => {
      site.remote.write({ 'closed/a.txt': 'a', 'z.txt': 'z' });
      fs.writeFileSync(Buffer.from(site.remote.at('caf\xe9.txt'), 'latin1'), 'x');
      fs.chmodSync(site.remote.at('closed'), 0);
      const { contents, failures, polls, errors } = await collecting(site.streaming().recursive());
      await until(() => failures.length > 0);
      await polls();
      fs.chmodSync(site.remote.at('closed'), 0o777);
      expect(contents[0]).toBe('z');
      expect(failures[0].message).toMatch('its name is not UTF-8');
      expect(errors().filter((line) => /Cannot list '.*closed'/.test(line))).toHaveLength(1);
    });

    test('says that the directory is missing', async () => {
      const { errors } = await collecting(site.streaming().remoteDirectory(site.path('nowhere')));
      expect(await until(() => errors()[0])).toMatch(/Cannot list '.*nowhere' on .*No such file/);
    });

    test('moves files aside without overwriting any, and does not take them again', async () => {
      site.remote.write({ 'a.csv': 'new', 'sub/b.csv': 'b', 'done/a.csv': 'old' });
      const source = site.streaming().recursive().moveRemoteFiles(site.path('done'));
      expect(await harvest(source)).toEqual(['new', 'b']);
      expect(site.remote.files()).toEqual({
        'done/a.csv': 'old',
        'done/a.1.csv': 'new',
        'done/sub/b.csv': 'b',
      });
    });

    test('does not repeat a file that it may not delete', async () => {
      site.remote.write({ 'a.txt': 'a' });
      fs.chmodSync(site.remote.at(), 0o555);
      const { contents, polls, errors } = await collecting(site.streaming().deleteRemoteFiles());
      await polls();
      fs.chmodSync(site.remote.at(), 0o777);
      expect(contents).toEqual(['a']);
      expect(errors()).toEqual([expect.stringMatching(/a\.txt' is done, but still there/)]);
    });
  });

  describe('local copies', () => {
    test('come with the headers of both places, and with the remote time if asked', async () => {
      site.remote.write({ 'a.txt': 'a' });
      const handler = MockIntegration.mockMessageHandler();
      const connection = site.connect();
      await polling(
        site
          .inbound(connection)
          .preserveTimestamp()
          .localFilename((name) => `new/${name}.in`),
        handler,
      );
      const [{ payload, headers }] = await handler.waitFor(1, '20s');
      expect(payload.path).toBe(site.local.at('new/a.txt.in'));
      expect(fs.statSync(payload.path).mtime.getTime()).toBe(OLD.getTime());
      expect(headers).toMatchObject({
        file_name: 'a.txt.in',
        file_originalFile: payload,
        file_relativePath: 'new/a.txt.in',
        file_remoteDirectory: site.dir,
        file_remoteFile: 'a.txt',
        file_remoteHostPort: `127.0.0.1:${site.server.port}`,
      });
    });

    test('are fetched in batches, and the server is left alone while one waits', async () => {
      site.remote.write(numbered(3));
      const clock = new VirtualClock();
      let listings = 0;
      const source = site
        .inbound()
        .remoteDirectory(() => (listings++, site.dir))
        .maxFetchSize(2);
      const { context, contents } = await collecting(source, { clock, perPoll: 1, every: '1s' });
      const states = [];
      for (let poll = 1; poll <= 3; poll++) {
        await until(() => contents.length === poll);
        await context.idle();
        states.push([listings, site.local.names().length]);
        if (poll < 3) await clock.advance('1s');
      }
      expect(states).toEqual([
        [1, 2],
        [1, 2],
        [2, 3],
      ]);
    });

    test('replace a stale local file, but never one that is being worked on', async () => {
      site.local.write({ 'same.txt': 'stale' });
      site.remote.write({ 'a.txt': 'a', 'b.txt': 'b' });
      expect(await harvest(site.inbound().localFilename(() => 'same.txt'))).toEqual(['a', 'b']);
    });

    test('can be filtered by their content, and deleted', async () => {
      site.remote.write({ 'a.txt': 'order', 'b.txt': 'advert' });
      const source = site.inbound().localFilter(async (file) => (await file.text()) === 'order');
      expect(await harvest(source.deleteLocalFiles().deleteRemoteFiles())).toEqual(['order']);
      expect([site.local.names(), site.remote.names()]).toEqual([[], ['b.txt']]);
    });

    test('never leave the local directory', async () => {
      const bad = [
        '../out.txt',
        'a/../../out.txt',
        '../in-other/out.txt',
        site.local.at('../out.txt'),
      ];
      site.remote.write(numbered(5));
      const source = site.inbound().localFilename((name) => bad[parseInt(name)] ?? 'v1..2.txt');
      const { failures, polls } = await collecting(source.deleteRemoteFiles());
      await polls();
      expect(failures.map(({ reason }) => /'(.*?)'/.exec(reason)[1])).toEqual(bad);
      expect(fs.readdirSync(site.local.at('..'), { recursive: true })).toEqual([
        'in',
        'in/v1..2.txt',
      ]);
      expect(site.remote.names()).toHaveLength(4);
    });

    test('need their directory', async () => {
      const source = site
        .inbound()
        .localDirectory(site.local.at('none'))
        .autoCreateLocalDirectory(false);
      await expect(collecting(source)).rejects.toThrow('autoCreateLocalDirectory is off');
    });
  });

  describe('streams', () => {
    test('come with a description of their file, as JSON or as an object', async () => {
      site.remote.write({ 'a.txt': 'abc' });
      const info = {
        name: 'a.txt',
        directory: site.dir,
        path: site.path('a.txt'),
        size: 3,
        lastModified: OLD.getTime(),
        permissions: 0o666,
        isDirectory: false,
        isLink: false,
      };
      const infos = [];
      for (const source of [site.streaming(), site.streaming().fileInfoJson(false)])
        await (
          await polling(source, (_, headers) => infos.push(headers.file_remoteFileInfo))
        ).polls(1);
      expect([JSON.parse(infos[0]), infos[1]]).toEqual([info, info]);
    });

    test('can be read after their message was taken from a queue, and their file is kept', async () => {
      site.remote.write({ 'a.txt': 'abc' });
      const flow = IntegrationFlows.from(site.streaming().deleteRemoteFiles()).channel(
        MessageChannels.queue('out'),
      );
      const context = await started({ flow });
      const { payload } = await context.receive('out', '20s');
      await context.idle();
      expect(await text(payload)).toBe('abc');
      expect(site.remote.names()).toEqual(['a.txt']);
    });

    test('keep their file, and free their session, if the reader leaves off', async () => {
      site.remote.write({ 'a.bin': Buffer.alloc(3_000_000), 'b.bin': Buffer.alloc(3_000_000) });
      const source = site.streaming(site.connect({ pool: { maxStreams: 1 } })).deleteRemoteFiles();
      let count = 0;
      const { polls, errors } = await polling(source, async (stream, { closeableResource }) => {
        await stream[Symbol.asyncIterator]().next();
        closeableResource.close();
        count++;
      });
      await polls();
      expect([count, site.remote.names(), errors()]).toEqual([2, ['a.bin', 'b.bin'], []]);
    });

    test('are waited for when a step only begins to read them', async () => {
      site.remote.write({ 'a.bin': Buffer.alloc(1_000_000) });
      const whole = deferred();
      await polling(
        site.streaming().deleteRemoteFiles(),
        (stream) => void whole.resolve(text(stream)),
      );
      expect(await whole.promise).toHaveLength(1_000_000);
      await until(() => site.remote.names().length === 0);
    });

    test('can be copied to their own server, with the smallest pool', async () => {
      site.remote.write(numbered(3));
      site.remote.mkdir('out');
      const connection = site.connect({ pool: { size: 1, maxStreams: 1 } });
      const copy = site.outbound(connection).remoteDirectory(site.path('out'));
      await (await polling(site.streaming(connection).deleteRemoteFiles(), copy)).polls();
      expect(site.remote.files()).toEqual({
        'out/0.txt': 'file 0',
        'out/1.txt': 'file 1',
        'out/2.txt': 'file 2',
      });
    });
  });
}
