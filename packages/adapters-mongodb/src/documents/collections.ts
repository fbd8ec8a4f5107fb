import {
  describeValue,
  DestinationResolutionError,
  type Dynamic,
  evaluate,
  type Message,
} from '@millrace/core';
import { z } from 'zod';

/** The headers of a message that came from a collection. */
export interface MongoDbHeaders {
  readonly mongo_collectionName: string;
}

export const DEFAULT_COLLECTION = 'data';

const NAME = /^(?!system\.)[^$\0.]+(\.[^$\0.]+)*$/;
const NAME_FORM = "the name of a collection, without $ and not one of MongoDB's own";

export const collectionOption = z.string().regex(NAME, `expected ${NAME_FORM}`);

export async function collectionFor(
  option: Dynamic<unknown, string>,
  message: Message,
): Promise<string> {
  const name: unknown = await evaluate(option, message);
  if (typeof name === 'string' && NAME.test(name)) return name;
  throw new DestinationResolutionError(`Expected ${NAME_FORM}, and got ${describeValue(name)}.`, {
    permanent: true,
  });
}
