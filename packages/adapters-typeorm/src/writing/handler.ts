import { types } from 'node:util';
import {
  type ComponentContext,
  handlerType,
  type Message,
  type MessageHandler,
  Option,
} from '@millrace/core';
import type { EntityMetadata, QueryBuilder, ObjectLiteral } from 'typeorm';
import { z } from 'zod';
import { typeOrmConnectionOption } from '../database/connection.js';
import type { Database } from '../database/database.js';
import { misuse, runNative, sql } from '../database/native.js';
import { chunksOf, entityOption, isObject, metadataOf } from '../entities/metadata.js';
import { persisters, runsOf } from './persisting.js';

type Statement = (tool: unknown, payload: unknown, headers: unknown) => unknown;

export const writingOptions = z
  .object({
    connection: typeOrmConnectionOption,
    entity: entityOption.optional(),
    persistMode: z.enum(['MERGE', 'PERSIST', 'DELETE']).optional(),
    flushSize: z.number().int().min(1).optional(),
    query: Option.fn<Statement>().optional(),
    nativeQuery: Option.fn<Statement>().optional(),
  })
  .superRefine(({ entity, persistMode, flushSize, query, nativeQuery }, context) => {
    const mistakes = [
      query && nativeQuery && 'only one of query and nativeQuery can be given',
      (query ?? nativeQuery) &&
        (persistMode ?? flushSize) &&
        'a query has no persistMode or flushSize',
      query && !entity && 'query needs an entity',
      nativeQuery && entity && 'nativeQuery takes no entity',
    ];
    for (const message of mistakes) if (message) context.addIssue({ code: 'custom', message });
  });

type Options = z.output<typeof writingOptions>;

async function persist(
  database: Database,
  metadata: EntityMetadata | undefined,
  { persistMode = 'MERGE', flushSize }: Options,
  payload: unknown,
): Promise<unknown> {
  const isList = Array.isArray(payload) || types.isSet(payload);
  const items: unknown[] = isList ? [...(payload as Iterable<unknown>)] : [payload];
  const runs = runsOf(items, persistMode, metadata, database.dataSource);
  await database.write(async (manager) => {
    for (const run of runs)
      for (const entities of chunksOf(run.entities, flushSize))
        await persisters[persistMode](manager, { ...run, entities });
  });
  // The copies of what was deleted have lost their keys.
  if (persistMode === 'DELETE') return payload;
  const written = runs.flatMap(({ entities }) => entities);
  return isList ? written : written[0];
}

function update(
  database: Database,
  { target, name }: EntityMetadata,
  query: Statement,
  { payload, headers }: Message,
): Promise<number> {
  return database.write(async (manager) => {
    const built = await query(manager.createQueryBuilder(target, name), payload, headers);
    const builder = isObject(built) ? (built as Partial<QueryBuilder<ObjectLiteral>>) : {};
    const isChange = /^(update|delete|soft-delete|restore)$/.test(
      builder.expressionMap?.queryType ?? '',
    );
    // A builder from elsewhere would run outside the transaction.
    if (!isChange || Reflect.get(builder, 'queryRunner') !== manager.queryRunner)
      throw misuse(
        'query must return an update or a delete, made of the builder that it is given.',
      );
    return ((await builder.execute?.()) as { affected?: number }).affected ?? 0;
  });
}

async function create(options: Options, context: ComponentContext): Promise<MessageHandler> {
  const { connection, entity, query, nativeQuery } = options;
  const database = await (await context.connect(connection)).get();
  const metadata = entity === undefined ? undefined : metadataOf(database.dataSource, entity);
  if (query && metadata) return { handle: (message) => update(database, metadata, query, message) };
  if (!nativeQuery)
    return { handle: ({ payload }) => persist(database, metadata, options, payload) };
  return {
    async handle({ payload, headers }) {
      const statement = await nativeQuery(sql, payload, headers);
      return (await database.write((manager) => runNative(manager, statement))).affected ?? 0;
    },
  };
}

const common = { schema: writingOptions, create };

export const outboundAdapter = handlerType({
  ...common,
  name: 'typeorm:outbound-adapter',
  oneWay: true,
});

export const updatingGateway = handlerType({
  ...common,
  name: 'typeorm:updating-gateway',
  oneWay: false,
});
