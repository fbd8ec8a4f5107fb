/** Stands for a cell that has no value. */
export class Unreadable {
  constructor(readonly reason: string) {}

  static of(cell: string, problem: string): Unreadable {
    const shown = cell.length > 60 ? `${cell.slice(0, 60)}…` : cell;
    return new Unreadable(`'${shown}' ${problem}`);
  }
}

/** Gives the value of a cell, or an {@link Unreadable}. */
export type Convert = (cell: string) => unknown;

/** A kind of value that people write by different conventions. */
export interface Spelling<Convention extends string> {
  /** Such as `a number`. */
  readonly what: string;
  /** The option that names the convention. */
  readonly option: string;
  readonly conventions: readonly Convention[];
  /** The cell in a standard spelling, or `undefined` if it makes no sense by this convention. */
  standardize(cell: string, convention: Convention): string | undefined;
  /** The value of a standard spelling, or an {@link Unreadable}. */
  valueOf(standard: string, cell: string): unknown;
}

/** No number or date is longer, and the patterns for them need never see more. */
const MAX_LENGTH = 400;

/**
 * Reads the cells of one column. Unless the convention is `given`, those are left that fit the whole
 * sample. A cell has a value only if they agree on it: nothing is guessed.
 */
export function converter<Convention extends string>(
  spelling: Spelling<Convention>,
  given: Convention | undefined,
  sample: readonly string[],
): Convert {
  const { what, option, conventions: all } = spelling;
  const read = (cell: string, convention: Convention): string | undefined =>
    cell.length > MAX_LENGTH ? undefined : spelling.standardize(cell, convention);
  const fitting = (cell: string): Convention[] => all.filter((c) => read(cell, c) !== undefined);
  const evidence = given ? [] : sample.map(fitting).filter((fits) => fits.length > 0);
  const shown = all.filter((convention) => evidence.every((fits) => fits.includes(convention)));
  const conventions = given ? [given] : shown.length > 0 ? shown : all;

  return (cell) => {
    let standard: string | undefined;
    for (const convention of conventions) {
      const reading = read(cell, convention) ?? standard;
      if (reading !== (standard ??= reading))
        return Unreadable.of(cell, `may be ${standard} or ${reading}. Set the ${option} option`);
    }
    if (standard !== undefined) return spelling.valueOf(standard, cell);
    if (fitting(cell).length === 0) return Unreadable.of(cell, `is not ${what}`);
    const rule = given ? `the ${option} '${given}'` : `the ${option} of the rows before it`;
    return Unreadable.of(cell, `is not ${what} by ${rule}`);
  };
}
