import {
  type Connection,
  ConnectionError,
  type ConnectionLink,
  Option,
  parseOptions,
} from '@millrace/core';
import {
  type Db,
  type MongoClient,
  MongoServerSelectionError,
  type Timestamp,
  WriteConcern,
} from 'mongodb';
import { registerBsonValues } from '../documents/storable.js';
import { MongoDbError, translate, unwrapped } from './errors.js';
import { type MongoDbConnectionOptions, type Server, serverOf, serverOptions } from './options.js';

/** An open database. The driver follows elections and brief outages by itself. */
export class Database {
  readonly db: Db;

  private constructor(
    readonly client: MongoClient,
    private readonly server: Server,
    private readonly link: ConnectionLink,
  ) {
    const given = client.writeConcern;
    this.db = client.db(server.database, {
      writeConcern: new WriteConcern(given?.w ?? 'majority', given?.wtimeoutMS, given?.journal),
      // A pattern that JavaScript cannot compile would make its document unreadable.
      bsonRegExp: true,
    });
  }

  static async open(server: Server, link: ConnectionLink): Promise<Database> {
    const client = server.newClient();
    registerBsonValues();
    try {
      return new Database(await client.connect(), server, link);
    } catch (error) {
      await client.close();
      throw error;
    }
  }

  /** Runs operations, and explains their failure. */
  async run<T>(work: (db: Db) => Promise<T>): Promise<T> {
    const { description, operationTimeout } = this.server;
    let timer: NodeJS.Timeout | undefined;
    // The driver sets no limit, and waits for ever if it writes to a socket just as that closes.
    const overdue = new Promise<never>((_, reject) => {
      const reason = `An operation on ${description} has not ended within its operationTimeout of ${operationTimeout} ms.`;
      timer = setTimeout(() => reject(new ConnectionError(reason)), operationTimeout).unref();
    });
    try {
      return await Promise.race([work(this.db), overdue]);
    } catch (thrown) {
      const error = unwrapped(thrown);
      // The driver has given up waiting. From here on the context limits what waits, and for how long.
      if (error instanceof MongoServerSelectionError) this.link.lost(error);
      throw translate(error, description);
    } finally {
      clearTimeout(timer);
    }
  }

  /** The time of the latest write. It throws on a standalone server, saying that `what` needs more. */
  async requireReplicaSet(what: string): Promise<Timestamp> {
    const hello = await this.run((db) => db.command({ hello: 1 }));
    if (hello.setName !== undefined || hello.msg === 'isdbgrid')
      return hello.operationTime as Timestamp;
    const mend = 'One member is enough: start it with --replSet, and call rs.initiate().';
    throw new MongoDbError(
      `${what} needs a replica set, and ${this.server.description} is a standalone server. ${mend}`,
      { code: 'NO_REPLICA_SET' },
    );
  }
}

/** A database, as `MongoDb.connection` describes it. */
export type MongoDbConnection = Connection<Database> & { readonly kind: 'mongodb' };

export const mongoConnectionOption = Option.object<MongoDbConnection>(
  'a connection from MongoDb.connection()',
).refine(({ kind }) => kind === 'mongodb', 'expected a connection from MongoDb.connection()');

export function mongoConnection(given: string | MongoDbConnectionOptions): MongoDbConnection {
  const owner = 'a MongoDB connection';
  const options = parseOptions(
    serverOptions,
    typeof given === 'string' ? { url: given } : given,
    owner,
  );
  const server = serverOf(options, owner);
  return {
    kind: 'mongodb',
    description: server.description,
    reconnect: server.reconnect,
    open: (link) => Database.open(server, link),
    close: ({ client }) => client.close(),
  };
}
