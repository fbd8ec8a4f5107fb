import { Option } from '@millrace/core';
import { z } from 'zod';
import type { Row } from '../database/engine.js';

/** Makes a payload, or a member of one, from a row and its place in the list. */
export type RowMapper<R> = (row: Row, index: number) => R;

export const rowMapperOption = Option.fn<RowMapper<unknown>>();

/** 0 is no limit. */
export const maxRowsOption = z
  .union([z.literal(0), Option.count], { error: 'expected a whole number, or 0 for no limit' })
  .transform((count) => count || Infinity);

/** Without a mapper the rows are copied, so that a flow can change its own. */
export function mapRows(rows: readonly Row[], mapper: RowMapper<unknown> | undefined): unknown[] {
  return rows.map((row, index) => (mapper ? mapper({ ...row }, index) : { ...row }));
}
