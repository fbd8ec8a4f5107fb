import { describe, expect, it } from '@jest/globals';
import { MessageChannels } from '@millrace/dsl';
import { running, serving, throwing } from '../routing/rig.js';
import { keepers } from './groups.js';

const handOff = (f) => f.channel(MessageChannels.executor().concurrency(3));
const gather = (id) => (f) => f.aggregate((a) => a.id(id));
const both = (one, other) => (f) =>
  f.scatterGather((s) => s.recipientFlow(one).recipientFlow(other));
const times = (factor) => (f) => handOff(f).transform((n) => n * factor);

describe.each(keepers)('nested sequences, with groups %s', (_, keeper) => {
  it('pair up at three levels, past hand-offs', async () => {
    const { ask } = await serving(
      (f) =>
        f
          .split()
          .pipe(handOff)
          .split()
          .split()
          .pipe(times(2))
          .pipe(gather('inner'))
          .pipe(gather('middle'))
          .pipe(handOff)
          .pipe(gather('outer')),
      keeper(),
    );
    expect(await ask([[[1, 2], [3]], [[4]]])).toEqual([[[2, 4], [6]], [[8]]]);
  });

  it('pair up when their sizes are known only at the end', async () => {
    const rig = await running(
      (f) =>
        f
          .split((rows) => rows.values())
          .split(async function* (row) {
            yield* row;
          })
          .pipe(gather('inner'))
          .pipe(gather('outer')),
      keeper(),
    );
    await rig.emit([[1, 2], [3], [4, 5]]);
    expect(rig.payloads()).toEqual([[[1, 2], [3], [4, 5]]]);
  });

  it('stay apart when copies of one message are split differently', async () => {
    const splitting = (parts) => (f) => f.split(() => parts);
    const rig = await running(
      (f) =>
        f
          .routeToRecipients((r) =>
            r.recipientFlow(splitting(['a', 'b'])).recipientFlow(splitting(['x', 'y'])),
          )
          .filter((letter) => letter !== 'b')
          .pipe(gather('step')),
      keeper(),
    );
    await rig.emit('order');
    expect(rig.payloads()).toEqual([['x', 'y']]);
  });

  it('can be split again after they were aggregated', async () => {
    const { ask } = await serving(
      (f) => f.split().pipe(gather('first')).split().pipe(times(2)).pipe(gather('second')),
      keeper(),
    );
    expect(await ask([1, 2])).toEqual([2, 4]);
  });

  it('hold a scatter-gather for each part', async () => {
    const { ask } = await serving(
      (f) =>
        f
          .split()
          .pipe(handOff)
          .pipe(both(times(2), times(3)))
          .pipe(gather('step')),
      keeper(),
    );
    expect(await ask([1, 10])).toEqual([
      [2, 3],
      [20, 30],
    ]);
  });

  it('run inside the recipients of a scatter-gather', async () => {
    const each = (factor) => (f) =>
      f
        .split()
        .pipe(times(factor))
        .pipe(gather(`by${factor}`));
    const { ask } = await serving(both(each(2), each(3)), keeper());
    expect(await ask([1, 10])).toEqual([
      [2, 20],
      [3, 30],
    ]);
  });

  it('carry a partial result into the enclosing sequence', async () => {
    const rig = await running(
      (f) =>
        f
          .split()
          .split()
          .filter((n) => n > 0)
          .aggregate((a) => a.id('inner').groupTimeout(100).sendPartialResultOnExpiry())
          .pipe(gather('outer')),
      keeper(),
    );
    const receipt = await rig.emit([[1, 0], [2]]);
    await rig.clock.advance(100);
    expect([rig.payloads(), receipt.state]).toEqual([[[[1], [2]]], 'acknowledged']);
  });
});

describe('nesting', () => {
  it('goes three scatter-gathers deep', async () => {
    const { ask } = await serving(both(both(times(1), both(times(2), times(3))), times(4)));
    expect(await ask(1)).toEqual([[1, [2, 3]], 4]);
  });

  it('fails the whole message when an innermost part fails, and leaves no group', async () => {
    const rig = await running((f) =>
      f
        .split()
        .split()
        .pipe(handOff)
        .transform((n) => n || throwing('zero')())
        .pipe(gather('inner'))
        .pipe(gather('outer')),
    );
    expect((await rig.emit([[1], [2, 0], [3]])).error.cause.message).toBe('zero');
    for (const id of ['inner', 'outer'])
      expect(await rig.context.groups(id).getMessageGroupCount()).toBe(0);
  });
});
