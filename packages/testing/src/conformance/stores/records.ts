import assert from 'node:assert/strict';
import { assertSameBytes, LARGE, numbered } from '../payloads.js';
import {
  alone,
  assertKeptApart,
  assertOneWinner,
  BODIES,
  body,
  inTurn,
  KEYS,
  racing,
  type StoreCase,
  text,
  texts,
} from './store-case.js';

export const messageCases: StoreCase[] = [
  alone('messages are put, overwritten and removed', async ({ messages }) => {
    assert.equal(await messages.get('key'), undefined);
    await messages.put('key', body('first'));
    await messages.put('key', body('second'));
    assert.equal(text(await messages.get('key')), 'second');
    assert.equal(await messages.remove('key'), true);
    assert.equal(await messages.remove('key'), false);
    assert.equal(await messages.get('key'), undefined);
  }),

  alone('messages keep their bytes', async ({ messages }) => {
    for (const bytes of BODIES) {
      await messages.put('key', bytes);
      assertSameBytes(await messages.get('key'), bytes);
    }
  }),

  alone('message keys are compared exactly', async ({ messages }) => {
    await inTurn(KEYS, (key, index) => messages.put(key, body(String(index))));
    assertKeptApart(KEYS, await inTurn(KEYS, async (key) => text(await messages.get(key))));
  }),

  racing('one client removes a message', async (race, { messages }) => {
    await messages.put('key', body('claimed'));
    assertOneWinner(await race((client) => client.messages.remove('key')), 'removed it');
  }),
];

export const metadataCases: StoreCase[] = [
  alone('metadata is put, replaced and removed', async ({ metadata }) => {
    assert.equal(await metadata.get('key'), undefined);
    assert.equal(await metadata.replace('key', 'none', 'a'), false);
    assert.equal(await metadata.putIfAbsent('key', 'a'), undefined);
    assert.equal(await metadata.putIfAbsent('key', 'a'), 'a');
    assert.equal(await metadata.putIfAbsent('key', 'b'), 'a');
    await metadata.put('key', 'c');
    for (const other of ['a', 'C', 'c ', 'c\0'])
      assert.equal(await metadata.replace('key', other, 'd'), false);
    assert.equal(await metadata.replace('key', 'c', 'c'), true);
    assert.equal(await metadata.replace('key', 'c', 'd'), true);
    assert.equal(await metadata.remove('key'), 'd');
    assert.equal(await metadata.remove('key'), undefined);
    assert.equal(await metadata.get('key'), undefined);
  }),

  alone('metadata keys are compared exactly, at any length', async ({ metadata }) => {
    const keys = [...KEYS, ''];
    await inTurn(keys, (key, index) => metadata.put(key, String(index)));
    assertKeptApart(keys, await inTurn(keys, (key) => metadata.get(key)));
    assertKeptApart(keys, await inTurn(keys, (key) => metadata.remove(key)));
  }),

  alone('metadata values are any text', async ({ metadata }) => {
    for (const value of ['', ' padded ', 'a\0b', '\ufeff🍰', '007', 'null', LARGE]) {
      await metadata.put('key', value);
      assert.equal(await metadata.get('key'), value);
      assert.equal(await metadata.putIfAbsent('key', 'other'), value);
      assert.equal(await metadata.remove('key'), value);
    }
  }),

  racing('one client puts, replaces or removes a metadata key', async (race, { metadata }) => {
    const found = await race((client, turn) => client.metadata.putIfAbsent('key', `put-${turn}`));
    const stored = found.map((value) => value === undefined);
    const first = `put-${stored.indexOf(true)}`;
    assertOneWinner(stored, 'found the key absent');
    assert.deepEqual(new Set(found), new Set([undefined, first]));

    const replaced = await race((client, turn) => client.metadata.replace('key', first, `${turn}`));
    assertOneWinner(replaced, 'replaced the value');
    assert.equal(await metadata.get('key'), String(replaced.indexOf(true)));

    const removed = await race(
      async (client) => (await client.metadata.remove('key')) !== undefined,
    );
    assertOneWinner(removed, 'removed the key');
  }),
];

export const deadLetterCases: StoreCase[] = [
  alone('dead letters are listed oldest first, by the page', async ({ deadLetters }) => {
    const ids = numbered(12, 'letter-').reverse();
    assert.equal(await deadLetters.size(), 0);
    await inTurn(ids, (id) => deadLetters.add(id, body(id)));
    const all = await deadLetters.list(0, 100);
    assert.deepEqual(
      Array.from(all, ({ id }) => id),
      ids,
    );
    assert.deepEqual(texts(all), ids);
    assert.deepEqual(texts(await deadLetters.list(3, 2)), ids.slice(3, 5));
    assert.deepEqual(texts(await deadLetters.list(12, 5)), []);
    assert.equal(await deadLetters.size(), 12);
  }),

  alone('dead letters keep their bytes until they are removed', async ({ deadLetters }) => {
    for (const bytes of BODIES) {
      await deadLetters.add('letter', bytes);
      assertSameBytes(await deadLetters.get('letter'), bytes);
      assertSameBytes((await deadLetters.list(0, 1))[0]?.body, bytes);
      for (const other of ['LETTER', 'letter ', 'letter\0'])
        assert.equal(await deadLetters.remove(other), false);
      assert.equal(await deadLetters.remove('letter'), true);
    }
    assert.equal(await deadLetters.get('letter'), undefined);
    assert.equal(await deadLetters.size(), 0);
  }),

  racing('clients add dead letters at once, and one removes each', async (race, own) => {
    const added = await race((client, turn) => client.deadLetters.add(`${turn}`, body('parked')));
    assert.equal((await own.deadLetters.list(0, 100)).length, added.length);
    assertOneWinner(await race((client) => client.deadLetters.remove('0')), 'removed the letter');
  }),
];
