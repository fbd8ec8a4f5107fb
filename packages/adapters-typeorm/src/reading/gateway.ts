import { ContentError, describeValue, handlerType } from '@millrace/core';
import type { EntityManager } from 'typeorm';
import { metadataOf } from '../entities/metadata.js';
import { count, type ReadingOptions, readingOptions } from './options.js';
import { Reader } from './reader.js';

const COUNTS = { firstResult: count(0), maxResults: count(1) };

async function countOf(
  name: keyof typeof COUNTS,
  { [name]: option }: ReadingOptions,
  given: unknown[],
): Promise<number | undefined> {
  if (typeof option !== 'function') return option;
  const value = await option(...given);
  const { data } = COUNTS[name].safeParse(value);
  if (data !== undefined) return data;
  const least = COUNTS[name].minValue ?? 0;
  throw new ContentError(
    `${name} must be a whole number from ${least}, and is ${describeValue(value)}.`,
  );
}

export const retrievingGateway = handlerType({
  name: 'typeorm:retrieving-gateway',
  schema: readingOptions,
  oneWay: false,
  async create(options, context) {
    const database = await (await context.connect(options.connection)).get();
    const reader = new Reader(options, metadataOf(database.dataSource, options.entity));
    return {
      async handle({ payload, headers }) {
        const given = [payload, headers];
        const skip = await countOf('firstResult', options, given);
        const take = reader.limit(await countOf('maxResults', options, given));
        const read = (manager: EntityManager) => reader.read(manager, { skip, take }, given);
        if (!options.deleteAfterPoll) return reader.shape(await database.read(read));
        return database.write(async (manager) => {
          const entities = await read(manager);
          const reply = reader.shape(entities);
          await reader.delete(manager, entities);
          return reply;
        });
      },
    };
  },
});
