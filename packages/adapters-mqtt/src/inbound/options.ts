import { Option } from '@millrace/core';
import { z } from 'zod';
import { brokerOf, mqttConnectionOption } from '../broker/connection.js';
import { filterOption, matches, qosOption, textOption, topicOption } from '../topics.js';
import { loopThrough } from './subscriptions.js';

export const inboundOptions = z
  .object({
    connection: mqttConnectionOption,
    topics: z.array(filterOption),
    qos: z.array(qosOption).default([1]),
    clientId: textOption.optional(),
    asBytes: z.boolean().default(false),
    contentType: Option.name.optional(),
    mappedHeaders: z.array(z.string()).default(['*']),
    deadLetterTopic: topicOption.optional(),
    unsubscribeOnStop: z.boolean().default(false),
  })
  .superRefine(({ connection, topics, qos, clientId, deadLetterTopic }, context) => {
    const broker = brokerOf(connection);
    const wantsSession = broker.cleanSession === false || broker.sessionExpiry !== undefined;
    const mistakes = [
      qos.length !== 1 &&
        qos.length !== topics.length &&
        `qos takes one value, or one for each of the ${topics.length} topics`,
      wantsSession && !(clientId ?? broker.clientId) && 'a session that is kept needs a clientId',
      deadLetterTopic &&
        topics.some((topic) => matches(topic, deadLetterTopic)) &&
        loopThrough(deadLetterTopic),
    ];
    for (const message of mistakes) if (message) context.addIssue({ code: 'custom', message });
  });

export type InboundOptions = z.output<typeof inboundOptions>;
