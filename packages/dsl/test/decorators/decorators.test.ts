import { describe, expect, test } from '@jest/globals';
import {
  Advices,
  Aggregator,
  CorrelationStrategy,
  Endpoints,
  Filter,
  InboundChannelAdapter,
  MessageChannels,
  Pollers,
  ReleaseStrategy,
  Router,
  ServiceActivator,
  Splitter,
  Transformer,
} from '@millrace/dsl';
import { z } from 'zod';
import { createContext, drain, started } from '#test/context';

const out = MessageChannels.queue('out');

async function running(instance) {
  const context = createContext();
  await Endpoints.register(context, 'it', instance);
  await context.start();
  return context;
}

class Words {
  constructor(readonly separator = '-') {}

  @Filter({ inputChannel: 'in', outputChannel: 'sentences' }, (f) => f.throwExceptionOnRejection())
  hasWords(text) {
    return text !== '';
  }

  @Aggregator({ inputChannel: 'pieces' })
  join({ payloads }) {
    return payloads.join(this.separator);
  }

  @Splitter({ inputChannel: 'sentences', outputChannel: 'words' })
  *cut(text) {
    yield* text.split(' ');
  }

  @Router({ inputChannel: 'words' }, (r) =>
    r.channelMapping(true, 'long').channelMapping(false, 'tiny'),
  )
  isLong(word) {
    return word.length > 2;
  }

  @Transformer({ inputChannel: 'long', outputChannel: 'pieces' })
  shout(word) {
    return word.toUpperCase();
  }

  @ServiceActivator({ inputChannel: 'tiny', outputChannel: 'pieces' })
  async mark(word, { mark = '' }) {
    return word + mark;
  }
}

describe('decorated methods', () => {
  test('filter, split, route, transform, handle and aggregate', async () => {
    const context = await running(new Words());
    expect(await context.sendAndReceive('in', 'go west', { mark: '!' })).toBe('go!-WEST');
    await expect(context.send('in', '')).rejects.toMatchObject({ code: 'MESSAGE_REJECTED' });
  });

  test('belong to their instance, so two contexts share nothing', async () => {
    const [one, two] = [await running(new Words('+')), await running(new Words('/'))];
    expect(await one.sendAndReceive('in', 'a b')).toBe('a+b');
    expect(await two.sendAndReceive('in', 'a b')).toBe('a/b');
  });

  test('stay ordinary methods of an ordinary object', () => {
    expect(new Words().shout('a')).toBe('A');
    expect({ ...new Words() }).toStrictEqual({ separator: '-' });
  });

  test('are ordinary flows, by name', async () => {
    const flows = Endpoints.flowsOf(new Words());
    expect(Object.keys(flows)).toEqual(['hasWords', 'join', 'cut', 'isLong', 'shout', 'mark']);
    expect(await (await started(flows)).sendAndReceive('in', 'to sea')).toBe('to-SEA');
  });

  test('are polled as a source, take advice, and may be private', async () => {
    class Ticks {
      left = [1, 2];
      failures = 1;

      @InboundChannelAdapter({ channel: 'ticks' }, (e) =>
        e.poller(Pollers.fixedDelay('1h').maxMessagesPerPoll(-1)),
      )
      next() {
        return this.left.shift();
      }

      @ServiceActivator({ inputChannel: 'ticks', outputChannel: out }, (e) =>
        e.advice(Advices.retry().fixedBackoff(0)),
      )
      // eslint-disable-next-line no-unused-private-class-members
      #double(n) {
        if (this.failures-- > 0) throw new Error('not yet');
        return n * 2;
      }
    }
    const context = await running(new Ticks());
    await context.idle();
    expect(await drain(context, out)).toEqual([2, 4]);
  });

  test('may serve several channels', async () => {
    class Echo {
      @ServiceActivator({ inputChannel: 'left' })
      @ServiceActivator({ inputChannel: 'right' })
      echo(text) {
        return text;
      }
    }
    const context = await running(new Echo());
    expect(await context.sendAndReceive('left', 'a')).toBe('a');
    expect(await context.sendAndReceive('right', 'b')).toBe('b');
  });

  test('are inherited, overridden and decorated anew without changing the base class', async () => {
    class Quiet extends Words {
      shout(word) {
        return `(${word})`;
      }

      @Filter({ inputChannel: 'in', outputChannel: 'sentences' })
      hasWords(text) {
        return text !== 'skip';
      }
    }
    const context = await running(new Quiet());
    expect(context.registrations()).toHaveLength(6);
    expect(await context.sendAndReceive('in', 'west')).toBe('(west)');
    await expect(context.sendAndReceive('in', 'skip')).rejects.toMatchObject({ code: 'NO_REPLY' });
    expect(await (await running(new Words())).sendAndReceive('in', 'skip')).toBe('SKIP');
  });

  test('must be methods', () => {
    expect(() => {
      class Wrong {
        @ServiceActivator({ inputChannel: 'in' }) field = () => 1;
      }
      return Wrong;
    }).toThrow('decorator for methods');
  });
});

describe('strategies', () => {
  class Strategies {
    size = 2;

    @CorrelationStrategy()
    parity(n) {
      return n % 2;
    }

    @ReleaseStrategy()
    isFull(group) {
      return group.size === this.size;
    }
  }

  test('steer the aggregators of their class', async () => {
    class Sums extends Strategies {
      @Aggregator({ inputChannel: 'in', outputChannel: out })
      sum({ payloads: [a, b] }) {
        return a + b;
      }
    }
    const context = await running(new Sums());
    for (const n of [1, 2, 3, 4]) await context.send('in', n);
    expect(await drain(context, out)).toEqual([4, 6]);
  });

  test('are refused without an aggregator', () => {
    expect(() => Endpoints.flowsOf(new Strategies())).toThrow('has no @Aggregator');
  });

  test('are refused when there are two of a kind', () => {
    class Torn extends Strategies {
      @ReleaseStrategy()
      never() {
        return false;
      }
    }
    expect(() => new Torn()).toThrow("Both 'isFull' and 'never' are the release strategy");
  });
});

describe('arguments', () => {
  class Orders {
    @ServiceActivator({
      inputChannel: 'in',
      payloadSchema: z.object({ total: z.coerce.number() }),
      requiredHeaders: ['tenant'],
    })
    take({ total }, { tenant, note = 'none' }) {
      return [total, tenant, note];
    }
  }
  const json = { tenant: 'north', contentType: 'application/json' };

  test.each([
    ['bytes', Buffer.from('{"total":"7"}')],
    ['text', '{"total":7}'],
    ['an object', { total: 7 }],
  ])('%s is converted by the content type and the schema', async (_, payload) => {
    const context = await running(new Orders());
    expect(await context.sendAndReceive('in', payload, json)).toEqual([7, 'north', 'none']);
  });

  test('a payload that does not fit names the field', async () => {
    const context = await running(new Orders());
    await expect(context.send('in', { total: 'x' }, json)).rejects.toMatchObject({
      issues: [{ field: 'total' }],
    });
  });

  test('a required header that is missing is named', async () => {
    const context = await running(new Orders());
    await expect(context.send('in', { total: 7 })).rejects.toThrow(
      /it\.take.* lacks the required header 'tenant'/,
    );
  });
});

describe('registering in a running context', () => {
  test('works whatever the order of the methods, and can be undone and redone', async () => {
    const context = await started({});
    const words = new Words();
    const registration = await Endpoints.register(context, 'words', words);
    expect(await context.sendAndReceive('in', 'go west')).toBe('go-WEST');
    await expect(Endpoints.register(context, 'again', words)).rejects.toThrow('registered already');
    await registration.destroy();
    expect(context.registrations()).toEqual([]);
    expect((await Endpoints.register(context, 'words', words)).flows).toHaveLength(6);
  });

  test('leaves nothing behind if one method has a mistake', async () => {
    class Astray extends Words {
      @Transformer({ inputChannel: 'extra', outputChannel: 'nowhere' })
      lose(text) {
        return text;
      }
    }
    const context = await started({});
    await expect(Endpoints.register(context, 'words', new Astray())).rejects.toThrow('nowhere');
    expect(context.registrations()).toEqual([]);
  });

  test('refuses a class in place of its instance', async () => {
    await expect(Endpoints.register(await started({}), 'words', Words)).rejects.toThrow(
      'Expected an instance',
    );
  });
});
