/** The `<PRI>` that a record begins with. */
export interface Priority {
  readonly facility: number;
  readonly severity: number;
  /** The text behind it. */
  readonly rest: string;
}

const HIGHEST = 191;

export function priorityOf(record: string): Priority | undefined {
  const [whole, digits] = /^<(\d{1,3})>/.exec(record) ?? [];
  const value = Number(digits);
  if (!whole || value > HIGHEST) return undefined;
  return { facility: value >> 3, severity: value & 7, rest: record.slice(whole.length) };
}

/** A time as RFC 3339 writes it. */
export const ISO_TIME = /\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(?:\.\d{1,9})?(?:Z|[+-]\d\d:\d\d)/.source;
