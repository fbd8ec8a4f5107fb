import {
  type Delivery,
  describeError,
  sleep,
  type Source,
  type SourceContext,
  sourceType,
} from '@millrace/core';
import type { ObjectLiteral } from 'typeorm';
import type { Database } from '../database/database.js';
import type { TypeOrmTransaction } from '../database/transaction.js';
import { copiesOf } from '../entities/copies.js';
import { metadataOf } from '../entities/metadata.js';
import { Claims } from './claims.js';
import { inboundOptions, type ReadingOptions } from './options.js';
import { Reader } from './reader.js';

const DEFAULT_MAX_RESULTS = 1000;
const [FIRST_PAUSE, LONGEST_PAUSE] = [100, 10_000];

/** Deletes the entities of each poll once their work is done. */
class DeletingSource implements Source {
  readonly #claims: Claims;

  constructor(
    private readonly database: Database,
    private readonly reader: Reader,
    private readonly limit: number,
    private readonly context: SourceContext,
  ) {
    this.#claims = context.retained(() => new Claims());
  }

  poll(): Promise<Delivery | undefined> {
    const { database, reader, limit } = this;
    return this.#claims.during(async (claimed) => {
      const take = claimed.size + limit;
      const seen = await database.read((manager) => reader.read(manager, { take }, []));
      const entities = seen.filter((each) => !claimed.has(reader.keyOf(each))).slice(0, limit);
      return entities.length > 0 ? this.#claim(entities) : undefined;
    });
  }

  #claim(entities: ObjectLiteral[]): Delivery {
    const { database, reader } = this;
    const keys = entities.map((entity) => reader.keyOf(entity));
    const release = (): void => this.#claims.release(keys);
    // Whatever the flow does to its payload, these are the entities that are deleted.
    const decode = (): unknown => reader.shape(copiesOf(entities, reader.metadata));
    const payload = decode();
    let deletedIn: TypeOrmTransaction | undefined;
    this.#claims.take(keys);
    return {
      payload,
      decode,
      release,
      beforeCommit: async () => {
        deletedIn = database.transaction();
        if (deletedIn) await this.#delete(entities);
      },
      acknowledge: async () => {
        if (deletedIn?.committed) release();
        else await this.#insistOnDeleting(entities).finally(release);
      },
    };
  }

  #delete(entities: ObjectLiteral[]): Promise<void> {
    return this.database.write((manager) => this.reader.delete(manager, entities));
  }

  /** Their work is done, and would be done again on every poll if they were let go. */
  async #insistOnDeleting(entities: ObjectLiteral[]): Promise<void> {
    const { id, clock, logger, intake } = this.context;
    for (let pause = FIRST_PAUSE; ; pause = Math.min(2 * pause, LONGEST_PAUSE)) {
      try {
        return await this.#delete(entities);
      } catch (error) {
        logger.warn({}, `[${id}] It cannot delete what was handled: ${describeError(error)}`);
        if (!(await sleep(clock, pause, intake.signal))) throw error;
      }
    }
  }
}

async function create(options: ReadingOptions, context: SourceContext): Promise<Source> {
  const database = await (await context.connect(options.connection)).get();
  const reader = new Reader(options, metadataOf(database.dataSource, options.entity));
  const take = reader.limit(options.maxResults as number | undefined);
  if (options.deleteAfterPoll)
    return new DeletingSource(database, reader, take ?? DEFAULT_MAX_RESULTS, context);
  return {
    async poll() {
      const entities = await database.read((manager) => reader.read(manager, { take }, []));
      return entities.length > 0 ? { payload: reader.shape(entities) } : undefined;
    },
  };
}

const common = { name: 'typeorm:inbound-adapter', schema: inboundOptions, create };

/** The same entities come each time, so there is nothing to drain. */
export const inboundAdapter = sourceType({ ...common, polled: 'single' });

/** Each select reads past the entities that are unsettled, so those must be few. */
export const deletingAdapter = sourceType({ ...common, polled: 'drains', maxUnsettled: 100 });
