import { z } from 'zod';

/** At most once, at least once, or exactly once between a client and its broker. */
export type QoS = 0 | 1 | 2;

export const qosOption = z.literal([0, 1, 2]);

const MAX_TEXT_BYTES = 65_535;
const FORBIDDEN = /[\p{Cc}\p{Surrogate}\p{Noncharacter_Code_Point}]/u;
const SHARE = /^\$share\/[^/+#]+\//;

/** Whether MQTT can carry a text. A broker answers any other by closing the connection. */
export const isMqttText = (text: unknown): text is string =>
  typeof text === 'string' && !FORBIDDEN.test(text) && Buffer.byteLength(text) <= MAX_TEXT_BYTES;

export const isTopicName = (topic: unknown): topic is string =>
  isMqttText(topic) && /^[^+#]+$/.test(topic);

const isShared = (filter: string): boolean => filter.startsWith('$share/');

function isFilter(filter: string): boolean {
  if (isShared(filter) && !SHARE.test(filter)) return false;
  const rest = filter.replace(SHARE, '');
  const isLevel = (level: string, index: number, all: string[]): boolean =>
    level === '+' || (level === '#' && index === all.length - 1) || !/[+#]/.test(level);
  return isMqttText(filter) && rest !== '' && rest.split('/').every(isLevel);
}

export const TEXT_FORM = `a text of at most ${MAX_TEXT_BYTES} bytes without control characters`;

export const textOption = z.string().min(1).refine(isMqttText, `expected ${TEXT_FORM}`);

export const topicOption = z.string().refine(isTopicName, {
  error: ({ input }) => `${JSON.stringify(input)} is no topic to publish to`,
});

export const filterOption = z.string().refine(isFilter, {
  error: ({ input }) =>
    `${JSON.stringify(input)} is no topic filter: + stands for a whole level, # for all the rest, and a shared one is $share/group/filter`,
});

/** Whether a subscription gets what is published to a topic. */
export function matches(filter: string, topic: string): boolean {
  const wanted = filter.replace(SHARE, '').split('/');
  const levels = topic.split('/');
  if (topic.startsWith('$') && wanted[0] !== levels[0]) return false;
  const isOpen = wanted.at(-1) === '#';
  if (isOpen) wanted.pop();
  return (
    (isOpen ? levels.length >= wanted.length : levels.length === wanted.length) &&
    wanted.every((level, index) => level === '+' || level === levels[index])
  );
}
