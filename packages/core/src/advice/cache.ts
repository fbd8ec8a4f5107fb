import { z } from 'zod';
import { keyText } from '../correlation/keys.js';
import { Option } from '../graph/option.js';
import { annotate } from '../messages/annotated.js';
import { isMessage, type Message } from '../messages/message.js';
import { adviceType, ENDED } from './advice.js';
import { RecentMap } from './recent-map.js';

/** A reply without the headers of the request that it answered, which the next request has anew. */
function reusable(result: unknown, request: Message): unknown {
  if (!isMessage(result)) return result;
  const own = Object.entries(result.headers).filter(
    ([name, value]) => value !== request.headers[name],
  );
  return annotate(result.payload, Object.fromEntries(own));
}

/** Whether a result is good for its own message alone: it ended that, is used up by it, or has its headers. */
function isSingleUse(result: unknown): boolean {
  if (typeof result !== 'object' || result === null) return result === ENDED;
  if (Array.isArray(result)) return result.some(isMessage);
  return Symbol.asyncIterator in result || (Symbol.iterator in result && 'next' in result);
}

export const cache = adviceType({
  name: 'cache',
  scope: 'work',
  schema: z.object({
    key: Option.callback().default(() => (payload: unknown) => payload),
    timeToLive: Option.period.default(Infinity),
    maxSize: Option.count.default(1000),
  }),
  create({ key: keyOf, timeToLive, maxSize }, { clock }) {
    const results = new RecentMap<{ result: Promise<unknown>; expiresAt: number }>(maxSize);
    return async (work) => {
      const { message } = work;
      const given = await keyOf(message.payload, message.headers);
      if (given === undefined || given === null) return work.proceed();
      const key = keyText(given);
      const known = results.get(key);
      if (known && clock.now() < known.expiresAt) {
        const shared = await known.result;
        return isSingleUse(shared) ? work.proceed() : shared;
      }

      const entry = {
        result: work.proceed().then((result) => reusable(result, message)),
        expiresAt: Infinity,
      };
      results.set(key, entry);
      try {
        const result = await entry.result;
        entry.expiresAt = isSingleUse(result) ? -Infinity : clock.now() + timeToLive;
        return result;
      } catch (error) {
        entry.expiresAt = -Infinity;
        throw error;
      }
    };
  },
});
