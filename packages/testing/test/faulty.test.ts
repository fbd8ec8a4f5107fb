import { describe, expect, test } from '@jest/globals';
import { MemoryStore } from '@millrace/core';
import {
  outboundConformance,
  sourceConformance,
  storeConformance,
} from '@millrace/testing/conformance';
import { outboundSubject, requestReplySubject, sourceSubject } from './subjects.js';

/** The cases that a suite declares, by name, without running them. */
function casesOf(suite, subject) {
  const [cases, skipped] = [new Map(), []];
  const declare = Object.assign((name, body) => cases.set(name, body), {
    skip: (name) => skipped.push(name),
  });
  suite({ describe: (_, body) => body(), test: declare }, subject);
  return { cases, skipped };
}

/** Runs the first case whose name holds `words`. What it waits for in vain, it waits for briefly. */
function run(suite, subject, words) {
  const { cases } = casesOf(suite, { ...subject, timeout: '750ms' });
  return [...cases].find(([name]) => name.includes(words))[1]();
}

describe('the suite for sources', () => {
  test.concurrent.each([
    ['duplicates', 'each message once', /deep-equal/],
    ['garbles text', 'non-ASCII', /changed on its way/],
    ['corrupts bytes', 'binary', /From byte 128, <Buffer 80 81.*> became <Buffer ef bf bd/],
    ['truncates', 'large', /65536 came/],
    ['never acknowledges', 'acknowledges what was handled', /still has messages/],
    ['acknowledges early', 'unfinished work', /acknowledged early/],
    ['acknowledges earlier messages too', 'unfinished work, also', /acknowledged early/],
    ['drops what failed', 'redelivers', /has not come again/],
    ['drops poison', 'poison', /not in the context's dead letters/],
    ['retries for ever', 'poison', /not parked, after \d+ attempts/],
    ['reads ahead', 'room', /took all 20/],
    ['drops when full', 'room', /'message-9',[^]*\] did not arrive/],
    ['never reconnects', 'outage', /'after' \] did not arrive|not recovered/],
    ['leaks a timer', 'handle open', /Timeout\n.*broker\.ts/],
  ])('fails one that %s', async (fault, words, complaint) => {
    await expect(run(sourceConformance, sourceSubject(fault), words)).rejects.toThrow(complaint);
  });

  test.concurrent.each([
    ['answers early', 'only when the work is done', /still going on/],
    ['hides failures', 'poison', /answered a failure with success/],
    ['drops when full', 'is full', /did not arrive/],
    ['leaks its server', 'handle open', /TCPSERVERWRAP/],
  ])('fails a gateway that %s', async (fault, words, complaint) => {
    await expect(run(sourceConformance, requestReplySubject(fault), words)).rejects.toThrow(
      complaint,
    );
  });
});

describe('the suite for outbound adapters', () => {
  test.concurrent.each([
    ['duplicates', 'each message once', /deep-equal/],
    ['garbles text', 'non-ASCII', /changed on its way/],
    ['corrupts bytes', 'binary', /changed on its way/],
    ['drops when full', 'burst', /did not arrive/],
    ['sends anything', 'poison', /success for a payload that cannot be sent/],
    ['acknowledges early', 'reports success only', /success during an outage/],
    ['never reconnects', 'carries on after', /still fails: .*closed|not recovered/],
    ['leaks a timer', 'handle open', /keep the process alive/],
  ])('fails one that %s', async (fault, words, complaint) => {
    await expect(run(outboundConformance, outboundSubject(fault), words)).rejects.toThrow(
      complaint,
    );
  });
});

/** A memory store in which some operations of one part are replaced. */
function faultyStore(part, replace) {
  return {
    name: 'A faulty store',
    setUp() {
      const client = new MemoryStore().open();
      const sound = client[part];
      const changes = replace(sound, client);
      const faulty = new Proxy(sound, {
        get: (_, name) => changes[name] ?? sound[name]?.bind(sound),
      });
      return {
        store: { description: 'it', open: () => ({ ...client, [part]: faulty }), close() {} },
      };
    },
  };
}

const keyedBy = (change) => (sound) => ({
  put: (key, value) => sound.put(change(key), value),
  get: (key) => sound.get(change(key)),
});

const pushing = (change) => (sound) => ({
  push: (queue, items) => sound.push(queue, items.map(change)),
});

const storeFaults = [
  [
    'ignores case',
    'metadata',
    keyedBy((key) => key.toLowerCase()),
    'metadata keys',
    /key "key" holds "2"/,
  ],
  [
    'pads keys',
    'metadata',
    keyedBy((key) => key.replace(/ +$/, '')),
    'metadata keys',
    /key "key" holds "3"/,
  ],
  [
    'ends keys at NUL',
    'messages',
    keyedBy((key) => key.split('\0')[0]),
    'message keys',
    /key "key" holds "7"/,
  ],
  [
    'cuts long keys',
    'metadata',
    keyedBy((key) => key.slice(0, 4000)),
    'metadata keys',
    /key of 10241 characters/,
  ],
  [
    'keeps bodies as text',
    'queues',
    pushing((item) => ({ ...item, body: Buffer.from(Buffer.from(item.body).toString()) })),
    'items keep their bytes',
    /changed on its way/,
  ],
  [
    'keeps priorities in 16 bits',
    'queues',
    pushing((item) => ({ ...item, priority: (item.priority << 16) >> 16 })),
    'higher priority',
    /deep-equal/,
  ],
  [
    'ignores due times',
    'queues',
    pushing((item) => ({ ...item, availableAt: 0 })),
    'a delayer',
    /before it was due/,
  ],
  [
    'removes what is claimed',
    'queues',
    (sound) => ({
      async claim(queue, ...rest) {
        const items = await sound.claim(queue, ...rest);
        await sound.remove(
          queue,
          items.map(({ id }) => id),
        );
        return items;
      },
    }),
    'never ended',
    /'order' \] did not arrive/,
  ],
  [
    'claims in two steps',
    'queues',
    (sound) => ({
      async claim(queue, limit, now, until) {
        const items = await sound.claim(queue, limit, now, 0);
        await sound.defer(
          queue,
          items.map(({ id }) => id),
          until,
        );
        return items;
      },
    }),
    'claimed by one client',
    /deep-equal/,
  ],
  [
    'looks before it puts',
    'metadata',
    (sound) => ({
      putIfAbsent: async (key, value) => (await sound.get(key)) ?? sound.put(key, value),
    }),
    'one client puts',
    /12 clients found the key absent/,
  ],
  [
    'releases before it checks the version',
    'groups',
    (sound, { queues }) => ({
      async change(region, key, change) {
        await queues.push(change.push.queue, change.push.items);
        return sound.change(region, key, { ...change, push: { queue: '', items: [] } });
      },
    }),
    'another version',
    /refused change pushed/,
  ],
  [
    'reuses tokens',
    'locks',
    (sound) => ({ acquire: async (...args) => (await sound.acquire(...args)) && 1 }),
    'one client gets a lock',
    /they were 1, 1, 1/,
  ],
  [
    'lists the newest letter first',
    'deadLetters',
    (sound) => ({ list: async (...args) => (await sound.list(...args)).reverse() }),
    'oldest first',
    /deep-equal/,
  ],
];

describe('the suite for stores', () => {
  for (const [fault, part, replace, words, complaint] of storeFaults) {
    test.concurrent(`fails one that ${fault}`, async () => {
      await expect(run(storeConformance, faultyStore(part, replace), words)).rejects.toThrow(
        complaint,
      );
    });
  }

  test('fails one that forgets on closing', async () => {
    const store = { description: 'it', open: () => new MemoryStore().open(), close() {} };
    const subject = { name: 'A forgetful store', setUp: () => ({ store }) };
    await expect(run(storeConformance, subject, 'opened again')).rejects.toThrow(/'message'/);
  });
});

describe('declaring what a protocol cannot do', () => {
  test('skips just the cases that need it, with the reason', () => {
    const subject = { ...sourceSubject(), cannot: { binary: 'it carries text' } };
    expect(casesOf(sourceConformance, subject).skipped).toEqual([
      'carries binary data unchanged (it carries text)',
    ]);
  });

  test.each([
    [{ binary: ' ' }, /cannot.binary: it needs a reason/],
    [{ binray: 'a slip' }, /binray/],
  ])('refuses %j', (cannot, complaint) => {
    expect(() => casesOf(sourceConformance, { ...sourceSubject(), cannot })).toThrow(complaint);
  });

  test('is needed where the fixture cannot make an outage', async () => {
    const subject = { name: 'MemoryStore', setUp: () => ({ store: new MemoryStore() }) };
    await expect(run(storeConformance, subject, 'outage')).rejects.toThrow(/cannot\.reconnect/);
  });
});
