import { describe, expect, it } from '@jest/globals';
import { annotate, MessageBuilder } from '@millrace/dsl';
import { z } from 'zod';
import { containing, expectRefused, failedWith, running, throwing } from '../routing/rig.js';

describe.each([
  ['at once', (callback) => callback],
  [
    'later',
    (callback) =>
      async (...args) =>
        callback(...args),
  ],
])('a transformer that answers %s', (_, timed) => {
  const transforming = (callback) =>
    running((f) => f.transform(timed(callback), (s) => s.id('step')));

  it.each([[null], [0], [false], [''], [[]], [{ payload: 1, headers: {} }]])(
    'sends %j on as a payload',
    async (result) => {
      const rig = await transforming(() => result);
      await rig.emit('x');
      expect(rig.payloads()).toEqual([result]);
    },
  );

  it('fails a message for which it has no result', async () => {
    const rig = await transforming(() => undefined);
    expect(await rig.emit('x')).toMatchObject(
      failedWith('ReplyRequiredError', { endpointId: 'step' }),
    );
  });

  it('wraps what it throws, with its own input as the failed message', async () => {
    const rig = await running((f) =>
      f.transform((n) => n + 1).transform(timed(throwing('no rate')), (s) => s.id('step')),
    );
    expect(await rig.emit(1)).toMatchObject(
      failedWith('MessageTransformationError', {
        endpointId: 'step',
        cause: { message: 'no rate' },
        failedMessage: { payload: 2 },
      }),
    );
  });

  it("gives a plain result the request's headers, its id among them", async () => {
    const rig = await transforming((_, headers) => headers);
    await rig.emit('x', { shop: 1 });
    expect(rig.headers()).toEqual(rig.payloads());
  });

  it('sends a message exactly as it is given', async () => {
    const message = MessageBuilder.withPayload('y').setHeader('own', 1).build();
    const rig = await transforming(() => message);
    await rig.emit('x', { shop: 1 });
    expect([rig.payloads(), rig.headers()]).toEqual([['y'], [message.headers]]);
  });

  it('sends a list of messages as one payload', async () => {
    const messages = [1, 2].map((n) => MessageBuilder.withPayload(n).build());
    const rig = await transforming(() => messages);
    await rig.emit('x');
    expect(rig.payloads()).toEqual([messages]);
  });

  it('adds and removes the headers of an annotated result', async () => {
    const rig = await transforming(() => annotate('y', { own: 1, card: undefined }));
    await rig.emit('x', { shop: 1, card: 4 });
    expect(rig.headers()).toEqual([
      { id: expect.any(String), timestamp: rig.clock.now(), shop: 1, own: 1 },
    ]);
  });
});

describe('validate', () => {
  const Order = z.object({
    currency: z.string().default('EUR'),
    items: z.array(z.object({ quantity: z.coerce.number().positive() })),
  });
  const validating = (schema, options) =>
    running((f) => f.validate(schema, (s) => s.id('step')), options);

  it("goes on with the schema's output, under the same headers", async () => {
    const rig = await validating(Order);
    await rig.emit({ items: [{ quantity: '2' }] }, { shop: 1 });
    expect(rig.payloads()).toEqual([{ currency: 'EUR', items: [{ quantity: 2 }] }]);
    expect(rig.headers()).toMatchObject([{ shop: 1 }]);
  });

  it('names every field that is wrong', async () => {
    const rig = await validating(Order);
    const payload = { currency: 5, items: [{ quantity: 1 }, { quantity: 0 }] };
    expect(await rig.emit(payload)).toMatchObject(
      failedWith('ValidationError', {
        endpointId: 'step',
        failedMessage: { payload },
        issues: [{ field: 'currency' }, { field: 'items[1].quantity' }],
        message: containing('items[1].quantity: '),
      }),
    );
    expect(rig.payloads()).toEqual([]);
  });

  it('keeps its text short when very many fields are wrong', async () => {
    const rig = await validating(z.array(z.string()));
    const { error } = await rig.emit(Array(500).fill(0));
    expect(error.issues).toHaveLength(500);
    expect(error.message).toMatch(/and 490 more$/);
  });

  it('does not have an invalid message delivered again', async () => {
    let checks = 0;
    const rig = await validating(
      z.custom(() => !++checks),
      { source: (e) => e.redelivery((r) => r.fixedBackoff(10)) },
    );
    await rig.emit('x');
    await rig.clock.advance('1m');
    expect(checks).toBe(1);
  });

  it('takes any Standard Schema, even one that answers later', async () => {
    const validate = async (value) =>
      value > 0 ? { value } : { issues: [{ message: 'too low', path: [{ key: 'lines' }, 0] }] };
    const rig = await validating({ '~standard': { version: 1, vendor: 'test', validate } });
    expect(await rig.emitAll(1, 0)).toMatchObject([
      { state: 'acknowledged' },
      failedWith('ValidationError', { issues: [{ field: 'lines[0]', message: 'too low' }] }),
    ]);
  });

  it('hands an invalid message to its error flow, while the others go on', async () => {
    const rig = await running((f) => f.validate(z.number(), (s) => s.errorChannel('rejects')), {
      channels: ['rejects'],
    });
    const [receipt] = await rig.emitAll('x', 1);
    expect([receipt.state, rig.payloads()]).toEqual(['acknowledged', [1]]);
    expect(rig.payloads('rejects')).toMatchObject([{ failedMessage: { payload: 'x' } }]);
  });

  it('is refused before start what is no schema', () =>
    expectRefused(
      (f) => f.validate(Number, (s) => s.id('culprit')).handle(String),
      /Standard Schema/,
    ));
});
