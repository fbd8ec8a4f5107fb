import { ContentError, MessagingError } from '@millrace/core';
import type { EntityManager, QueryResult, QueryRunner } from 'typeorm';

/** SQL, and the values that are bound between its parts. */
export class NativeQuery {
  constructor(
    readonly parts: readonly string[],
    readonly values: readonly unknown[],
  ) {}
}

/** The tag of a native query. Every value in the template is bound, never spliced into the text. */
export type SqlTag = (parts: TemplateStringsArray, ...values: unknown[]) => NativeQuery;

export const sql: SqlTag = (parts, ...values) => {
  const missing = values.indexOf(undefined);
  if (missing < 0) return new NativeQuery(parts, values);
  const reason = `The value after '${parts[missing]?.slice(-40).trim() ?? ''}' is undefined. For NULL, give null.`;
  throw new ContentError(reason, { code: 'MISSING_PARAMETER' });
};

export function runNative(manager: EntityManager, query: unknown): Promise<QueryResult<unknown>> {
  if (!(query instanceof NativeQuery))
    throw misuse('nativeQuery must return a template with its tag, as in sql`select 1`.');
  const { driver } = manager.dataSource;
  const text = query.parts.reduce(
    (before, part, index) => before + driver.createParameter(`value${index}`, index - 1) + part,
  );
  return (manager.queryRunner as QueryRunner).query(text, [...query.values], true);
}

/** A mistake in a query, which shows only once its function has run. */
export const misuse = (reason: string): MessagingError =>
  new MessagingError(reason, { code: 'INVALID_QUERY', permanent: true });
