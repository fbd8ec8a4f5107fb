import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { z } from 'zod';
import { SourceSpec, sourceType } from '@millrace/core';
import { IntegrationFlows, MemoryStore } from '@millrace/dsl';
import { VirtualClock } from '@millrace/testing';
import { started } from '#test/context';
import { build, expectedOutputs, handlesErrors, randomFlow } from './random-flows.js';

const ROOTS = 5;

/** Does the work of a flow's callbacks, and keeps the books for each message of the source. */
function createWorld(dice, clock) {
  const books = Array.from({ length: ROOTS }, () => ({
    running: 0,
    failures: 0,
    outputs: 0,
    ends: [],
    faults: [],
  }));
  let [rolls, names] = [0, 0];

  const work = () => (payload) => {
    const { pace, fails } = dice[rolls++ % dice.length];
    const own = payload.roots.map((root) => books[root]);
    for (const book of own) {
      if (book.ends.length > 0) book.faults.push('work began after the end');
      book.running++;
    }
    const finish = () => {
      for (const book of own)
        Object.assign(book, { running: book.running - 1, failures: book.failures + Number(fails) });
      if (fails) throw new Error('unlucky');
      return payload;
    };
    if (pace === 'inline') return finish();
    return new Promise((resolve) =>
      pace === 'soon' ? resolve() : clock.schedule(30, resolve),
    ).then(finish);
  };

  const last =
    ({ counts }) =>
    async (payload) => {
      await work()(payload);
      if (counts) for (const root of payload.roots) books[root].outputs++;
    };

  const end = (root, how) => () => {
    if (books[root].running > 0) books[root].faults.push('it ended while work was running');
    books[root].ends.push(how);
  };
  const create = (_, { intake }) => {
    for (const root of books.keys())
      void intake.deliver({
        payload: { roots: [root] },
        acknowledge: end(root, 'acknowledged'),
        park: end(root, 'parked'),
      });
    return {};
  };
  const source = new SourceSpec(sourceType({ name: 'ledger', schema: z.object({}), create }), {});
  return {
    books,
    source,
    work,
    last,
    store: new MemoryStore(),
    uniqueName: () => `name-${names++}`,
  };
}

async function run(steps, dice) {
  const clock = new VirtualClock();
  const world = createWorld(dice, clock);
  const start = IntegrationFlows.from(world.source, (s) => s.redelivery((r) => r.maxAttempts(1)));
  const context = await started(
    { flow: build(start, steps, world).handle(world.last({ counts: true })) },
    { clock, defaultTimeout: -1 },
  );
  for (let round = 0; round < 200 && world.books.some(({ ends }) => ends.length === 0); round++)
    await clock.advance('500ms');
  // Work that a receipt had lost sight of would show now.
  await clock.advance('1s');
  const books = structuredClone(world.books);
  await context.stop({ grace: 100 });
  return books;
}

const diceWith = (fails) =>
  fc.array(fc.record({ pace: fc.constantFrom('inline', 'soon', 'later'), fails }), {
    minLength: 7,
    maxLength: 40,
  });
const settings = {
  seed: Number(process.env.SEED ?? 2030),
  numRuns: Number(process.env.RUNS ?? 150),
};

test('when nothing fails, each message is acknowledged once, after all of its work', async () => {
  const property = fc.asyncProperty(
    randomFlow,
    diceWith(fc.constant(false)),
    async (steps, dice) => {
      const outputs = expectedOutputs(steps);
      for (const book of await run(steps, dice)) {
        expect(book).toMatchObject({
          ends: ['acknowledged'],
          faults: [],
          ...(!Number.isNaN(outputs) && { outputs }),
        });
      }
    },
  );
  await fc.assert(property, settings);
}, 300_000);

test('whatever fails, each receipt ends once, after all of its work, and no failure is acknowledged', async () => {
  const sometimes = fc.nat(9).map((roll) => roll === 9);
  const property = fc.asyncProperty(randomFlow, diceWith(sometimes), async (steps, dice) => {
    const books = await run(steps, dice);
    const outputs = expectedOutputs(steps);
    for (const book of books) {
      expect(book).toMatchObject({ ends: [expect.any(String)], faults: [] });
      if (handlesErrors(steps)) continue;
      if (book.failures > 0) expect(book.ends).toEqual(['parked']);
      else if (!Number.isNaN(outputs))
        expect(book).toMatchObject({ ends: ['acknowledged'], outputs });
    }
  });
  await fc.assert(property, settings);
}, 300_000);
