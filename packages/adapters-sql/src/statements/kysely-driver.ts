import type {
  CompiledQuery,
  DatabaseConnection,
  Driver,
  QueryResult,
  TransactionSettings,
} from 'kysely';
import type { Database } from '../database/database.js';
import { SqlError } from '../database/errors.js';
import type { SqlTransaction } from '../database/transaction.js';

/** A database for one piece of work. */
export interface Loan {
  readonly database: Database;
  end(): Promise<void>;
}

class LoanedConnection implements DatabaseConnection {
  /** Begun by Kysely's `transaction()`, where no flow's transaction surrounds it. */
  own: SqlTransaction | undefined;

  constructor(readonly loan: Loan) {}

  async executeQuery<R>(query: CompiledQuery): Promise<QueryResult<R>> {
    const { database } = this.loan;
    const alone = query.query.kind === 'SelectQueryNode' ? 'read' : 'execute';
    const { rows, affected, insertId } = await (this.own?.run((session) => session<R>(query)) ??
      database[alone]<R>(query));
    return {
      rows,
      numAffectedRows: BigInt(affected),
      ...(insertId ? { insertId: BigInt(insertId) } : {}),
    };
  }

  streamQuery(): never {
    throw new SqlError('Results cannot be streamed. Read them page by page.', { permanent: true });
  }
}

/** Runs Kysely's queries on a connection, in the transaction that their caller is in. */
export function kyselyDriver(borrow: () => Promise<Loan>): Driver {
  const done = (): Promise<void> => Promise.resolve();
  return {
    init: done,
    destroy: done,
    acquireConnection: async () => new LoanedConnection(await borrow()),
    releaseConnection: (connection: LoanedConnection) => connection.loan.end(),

    beginTransaction(connection: LoanedConnection, settings: TransactionSettings) {
      const { database } = connection.loan;
      if (settings.isolationLevel ?? settings.accessMode)
        throw new SqlError('A transaction takes no isolation level or access mode.', {
          permanent: true,
        });
      connection.own = database.transaction ? undefined : database.begin();
      return done();
    },
    commitTransaction: async ({ own }: LoanedConnection) => own?.commit(),
    async rollbackTransaction({ own, loan }: LoanedConnection) {
      if (own) await own.rollback();
      else loan.database.transaction?.doom('A transaction inside it was rolled back.');
    },
  };
}
