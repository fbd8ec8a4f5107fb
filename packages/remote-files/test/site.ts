import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative } from 'node:path';
import { afterAll, afterEach, beforeAll, beforeEach } from '@jest/globals';
import { IntegrationFlows, Pollers } from '@millrace/dsl';
import { createContext, started } from '#test/context';
import { startLine } from './line.js';

export const OLD = new Date('2020-01-02T03:04:05Z');

/** A directory as the test sees it on the disk. */
function folderAt(root) {
  const at = (name = '') => join(root, name);
  const mkdir = (path) => {
    if (fs.existsSync(path)) return;
    mkdir(dirname(path));
    fs.mkdirSync(path);
    fs.chmodSync(path, 0o777);
  };
  mkdir(root);
  return {
    at,
    mkdir: (name) => mkdir(at(name)),
    /** Each file appears at once, and whole. */
    write(files, time = OLD) {
      for (const [name, content] of Object.entries(files)) {
        const unfinished = join(dirname(root), 'unfinished');
        mkdir(dirname(at(name)));
        fs.writeFileSync(unfinished, content);
        fs.chmodSync(unfinished, 0o666);
        fs.utimesSync(unfinished, time, time);
        fs.renameSync(unfinished, at(name));
      }
    },
    names: () =>
      fs
        .readdirSync(root, { recursive: true, withFileTypes: true })
        .filter((entry) => !entry.isDirectory())
        .map((entry) => relative(root, join(entry.parentPath, entry.name)))
        .sort(),
    files() {
      return Object.fromEntries(
        this.names().map((name) => [name, fs.readFileSync(at(name), 'utf8')]),
      );
    },
  };
}

/**
 * A real server for one test file. Each test has a new `remote` directory there, whose path is
 * `dir`, and a new `local` one.
 */
export function useSite({ Remote, protocol, start }) {
  const lines = [];
  const templates = [];
  let scratch;
  let count = 0;
  const site = {
    Remote,
    protocol,
    connect: (options) =>
      Remote.connection({
        ...site.server.options,
        reconnect: { initialDelay: 5, maxDelay: 20 },
        ...options,
      }),
    /** A connection over a line that the test can break. */
    async overLine(options, lineOptions) {
      const line = await startLine(site.server.port, { ftp: protocol === 'ftp', ...lineOptions });
      lines.push(line);
      return { line, connection: site.connect({ port: line.port, ...options }) };
    },
    template(connection = site.connect()) {
      templates.push(Remote.template(connection));
      return templates.at(-1);
    },
    path: (name) => `${site.dir}/${name}`,
    inbound: (connection = site.connect()) =>
      Remote.inboundAdapter(connection).remoteDirectory(site.dir).localDirectory(site.local.at()),
    streaming: (connection = site.connect()) =>
      Remote.inboundStreamingAdapter(connection).remoteDirectory(site.dir),
    outbound: (connection = site.connect()) =>
      Remote.outboundAdapter(connection).remoteDirectory(site.dir),
    gateway: (...args) => Remote.outboundGateway(site.connect(), ...args),
  };
  beforeAll(async () => {
    site.server = await start();
    scratch = fs.mkdtempSync(join(tmpdir(), 'millrace-local-'));
  });
  beforeEach(() => {
    site.dir = `box-${++count}/in`;
    site.remote = folderAt(join(site.server.home, site.dir));
    site.local = folderAt(join(scratch, site.dir));
  });
  afterEach(async () => {
    for (const each of [...templates.splice(0), ...lines.splice(0)]) await each.close();
  });
  afterAll(async () => {
    await site.server?.dispose();
    fs.rmSync(scratch, { recursive: true, force: true });
  });
  return site;
}

/** Polls a source into a handler. `polls(n)` waits for so many more polls to end. */
export async function polling(source, handle, { perPoll, every = 5, ...options } = {}) {
  const waiting = new Set();
  const count = async (proceed) => {
    const watchers = [...waiting];
    const isMore = await proceed();
    if (!isMore) for (const watcher of watchers) watcher();
  };
  const poller = Pollers.fixedDelay(every).advice(count);
  const flow = IntegrationFlows.from(source, (e) =>
    e
      .id('files')
      .poller(perPoll ? poller.maxMessagesPerPoll(perPoll) : poller)
      .redelivery((r) => r.maxAttempts(2).fixedBackoff(0)),
  );
  const context = createContext(options);
  const failures = [];
  context.events.on('parked', ({ error }) => failures.push(error));
  await context.register('flow', (handle.flow?.(flow) ?? flow.handle(handle)).get());
  await context.start();
  const poll = () =>
    new Promise((resolve) => {
      const watcher = () => (waiting.delete(watcher), resolve());
      waiting.add(watcher);
    });
  const polls = async (times = 3) => {
    while (times-- > 0) await poll();
    await context.idle();
  };
  const errors = () =>
    context.logged.filter(({ level }) => level === 'error').map(({ text }) => text);
  return { context, failures, polls, errors };
}

/** A way to send to an outbound adapter. */
export async function sender(adapter, options) {
  const context = await started({ flow: IntegrationFlows.from('in').handle(adapter) }, options);
  return (payload, file_name) => context.send('in', payload, { file_name });
}

/** Sends one request through a gateway, and gives the reply with its headers. */
export async function ask(gateway, payload, headers) {
  let reply;
  const flow = IntegrationFlows.from('in')
    .handle(gateway)
    .handle((payload, headers) => void (reply = { payload, headers }));
  await (await started({ flow })).send('in', payload, headers);
  return reply;
}
