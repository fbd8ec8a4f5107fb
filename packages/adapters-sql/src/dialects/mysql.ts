import type { FieldPacket, ResultSetHeader } from 'mysql2/promise';
import type { Query, Result, Row } from '../database/engine.js';
import { fieldOf } from '../database/errors.js';
import type { Settings } from '../database/options.js';
import { type Connect, loadDriver } from './server.js';
import { toBindable, toInteger } from './values.js';

const LONGLONG = 8;

// Under the default isolation, a transaction that lost a race would go on seeing the old row.
const SESSION = [
  'set session transaction isolation level read committed',
  "set time_zone = '+00:00'",
];

const THIS_MACHINE = /^(localhost|127(\.\d+){3}|\[::1\])$/i;

/** Without TLS, MySQL's default login encrypts the password with a key that the server sends. */
function trustsServerKey({ hostname, searchParams }: URL): boolean {
  return !searchParams.has('allowPublicKeyRetrieval') && THIS_MACHINE.test(hostname);
}

/** The driver's own advice names options that are not ours. */
function explainLogin(error: unknown): never {
  if (fieldOf(error, 'code') !== 'PUBLIC_KEY_RETRIEVAL_NOT_ALLOWED') throw error;
  throw new Error(
    'its login needs TLS to keep the password safe. Use the tls option or, on a network that you trust, add ?allowPublicKeyRetrieval=true to the URL.',
  );
}

/** The driver gives a large integer as text. */
function withIntegers(rows: Row[], fields: FieldPacket[] = []): Row[] {
  for (const { name, columnType } of fields) {
    if (columnType !== LONGLONG) continue;
    for (const row of rows) if (typeof row[name] === 'string') row[name] = toInteger(row[name]);
  }
  return rows;
}

function toResult(answer: unknown, fields: unknown[] | undefined): Result {
  if (!Array.isArray(answer)) {
    const { affectedRows, insertId } = answer as ResultSetHeader;
    return { rows: [], affected: affectedRows, insertId: toInteger(insertId) };
  }
  // A procedure answers with a list of result sets, and then a status.
  const resultSets = Array.isArray(answer[0])
    ? answer
        .filter((part) => Array.isArray(part))
        .map((rows, index) => withIntegers(rows as Row[], fields?.[index] as FieldPacket[]))
    : [withIntegers(answer as Row[], fields as FieldPacket[])];
  const [rows = []] = resultSets;
  return { rows, affected: rows.length, resultSets };
}

export async function mysqlDriver(settings: Settings): Promise<Connect> {
  const { default: mysql } = await loadDriver('mysql2', () => import('mysql2/promise'));
  const { location, connectTimeout, tls } = settings;
  const ssl = { rejectUnauthorized: true, ...(tls === true ? {} : tls) };

  return async (broken) => {
    const connecting = mysql.createConnection({
      uri: location,
      allowPublicKeyRetrieval: trustsServerKey(new URL(location)),
      connectTimeout,
      charset: 'utf8mb4',
      timezone: 'Z',
      dateStrings: ['DATE'],
      supportBigNumbers: true,
      keepAliveInitialDelay: 10_000,
      // A server has room for some 16,000 among all of its clients.
      maxPreparedStatements: 100,
      ...(tls && { ssl: { ...ssl, verifyIdentity: ssl.rejectUnauthorized } as object }),
    });
    const connection = await connecting.catch(explainLogin);
    connection.on('error', broken).on('end', () => broken('the server closed the connection'));
    try {
      for (const statement of SESSION) await connection.query(statement);
    } catch (error) {
      connection.destroy();
      throw error;
    }
    return {
      async run<R>({ sql, parameters }: Query<R>): Promise<Result<R>> {
        // `execute` binds on the server, where `query` would write the values into the text.
        const [answer, fields] = await (parameters.length > 0
          ? connection.execute(sql, parameters.map(toBindable))
          : connection.query(sql));
        return toResult(answer, fields) as Result<R>;
      },
      isFatal: (error) => /^(08|70100|$)/.test(fieldOf(error, 'sqlState')),
      close: () => connection.destroy(),
    };
  };
}
