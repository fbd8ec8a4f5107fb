import { describe, expect, test } from '@jest/globals';
import { Kafka } from '@millrace/adapters-kafka';
import { IntegrationFlows } from '@millrace/dsl';
import { started } from '#test/context';

const brokers = ['127.0.0.1:1'];
// Never opened: each flow here is refused before it starts.
const kafka = {
  ...Kafka.connection({ brokers }),
  open: () => Promise.reject(new Error('The mistake went unnoticed.')),
};
const from = (source) => IntegrationFlows.from(source).handle(() => {});
const to = (adapter) => IntegrationFlows.from('in').handle(adapter);
const consuming = (...topics) => Kafka.messageDrivenChannelAdapter(kafka, ...topics).groupId('g');

describe('a connection', () => {
  test('is described by its brokers', () => {
    expect(Kafka.connection('a:9092, b:9093').description).toBe('Kafka at a:9092,b:9093');
  });

  test.each([
    ['a URL', 'kafka://ada:hunter2@host:9092', 'expected host:port'],
    ['no broker', { brokers: [] }, 'at least one broker'],
    ['a port out of range', 'host:70000', 'expected host:port'],
    ['a heartbeat too slow', { brokers, sessionTimeout: '2s' }, 'below sessionTimeout'],
    [
      'a token as text',
      { brokers, sasl: { mechanism: 'oauthbearer', token: 'hunter2' } },
      'a function',
    ],
    ['an unknown option', { brokers, ssl: true }, 'ssl'],
  ])('refuses %s, and shows no secret', (_, options, text) => {
    expect(() => Kafka.connection(options)).toThrow(text);
    expect(() => Kafka.connection(options)).not.toThrow('hunter2');
  });
});

test.each([
  ['no group', from(Kafka.inboundAdapter(kafka, 'a')), 'groupId()'],
  ['no topic', from(consuming()), 'at least one topic'],
  ['a bad topic', from(consuming('a b')), "got 'a b'"],
  ['a topic too long for its dead letters', from(consuming('a'.repeat(249))), "room for '-dlt'"],
  ['a dead-letter topic that is consumed', from(consuming('a', 'a-dlt')), 'round for ever'],
  [
    'an unused dead-letter topic',
    from(consuming('a').deadLetterTopic('b').whenExhausted('CONTEXT')),
    'of no use',
  ],
  ['an empty batch', from(consuming('a').batch(0)), 'batchSize'],
  ['a bad content type', from(consuming('a').defaultContentType('json')), 'a content type'],
  [
    'replies among requests',
    from(Kafka.inboundGateway(kafka, 'a').groupId('g').defaultReplyTopic('a')),
    'for ever',
  ],
  ['a negative partition', to(Kafka.outboundAdapter(kafka).partitionId(-1)), 'partition'],
  ['no reply topic', to(Kafka.outboundGateway(kafka).topic('a')), 'replyTopic()'],
  [
    'requests among replies',
    to(Kafka.outboundGateway(kafka).topic('a').replyTopic('a')),
    'their own',
  ],
  ['a channel whose name is no topic', from(Kafka.channel(kafka, 'a b')), "got 'a b'"],
])('a flow with %s is refused before it starts', async (_, flow, text) => {
  await expect(started({ flow })).rejects.toMatchObject({
    code: 'INVALID_FLOW',
    message: expect.stringContaining(text),
  });
});
