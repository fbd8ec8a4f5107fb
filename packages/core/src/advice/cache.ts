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
        // A call that ended its own message, as a recoverer does, has done nothing for this one.
        const shared = await known.result;
        return shared === ENDED ? work.proceed() : shared;
      }

      const entry = {
        result: work.proceed().then((result) => reusable(result, message)),
        expiresAt: Infinity,
      };
      results.set(key, entry);
      try {
        const result = await entry.result;
        entry.expiresAt = result === ENDED ? -Infinity : clock.now() + timeToLive;
        return result;
      } catch (error) {
        entry.expiresAt = -Infinity;
        throw error;
      }
    };
  },
});
