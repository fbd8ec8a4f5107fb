import { LimitExceededError } from '@millrace/core';

/** A row of a file. It is several lines long if a quoted cell has line breaks. */
export interface Row {
  /** The number of its first line, from 1. */
  readonly line: number;
  /** As it stands in the file. */
  readonly text: string;
  readonly cells: readonly string[];
  /** Why it has no cells. */
  readonly problem?: string;
}

/** Where a {@link RowReader} reads. */
export interface RowOptions {
  readonly name: string;
  readonly delimiter: string;
  readonly maxLineLength: number;
  /** How many lines come before the first that it is given. */
  readonly skipLines: number;
}

/** A row whose last cell has an opening quote and, so far, no closing one. */
interface OpenRow {
  readonly lines: string[];
  readonly cells: string[];
  length: number;
}

/**
 * Cuts lines into rows of cells, as RFC 4180 has it. Space around a cell is dropped, and a quote is
 * special only at its start.
 *
 * A stray quote costs just its own line: the lines that it seemed to enclose are read again. The
 * general-purpose parsers either stop there, or merge those lines into one cell without a word.
 */
export class RowReader {
  #lineNumber: number;
  #open: OpenRow | undefined;
  #rows: Row[] = [];

  constructor(private readonly options: RowOptions) {
    this.#lineNumber = options.skipLines;
  }

  /** The rows that these lines finish, without the blank ones. */
  write(lines: readonly string[]): Row[] {
    for (const line of lines) {
      this.#lineNumber++;
      this.#take(line);
    }
    return this.#rows.splice(0);
  }

  /** The rows that were held back by a quote that is never closed. */
  end(): Row[] {
    if (this.#open) this.#readSingly(this.#open.lines, this.#lineNumber + 1);
    return this.#rows.splice(0);
  }

  #take(line: string): void {
    const open = this.#open;
    const cells = open?.cells ?? [];
    const outcome = cut(line, this.options.delimiter, cells, open !== undefined);
    if (!open) {
      if (outcome === 'open') this.#open = { lines: [line], cells, length: line.length };
      else this.#add(this.#lineNumber, line, cells, outcome);
    } else if (outcome === 'stray') {
      this.#readSingly(open.lines, this.#lineNumber);
      this.#take(line);
    } else {
      const first = this.#lineNumber - open.lines.length;
      open.lines.push(line);
      open.length += line.length + 1;
      if (open.length > this.options.maxLineLength) throw this.#tooLong(first);
      if (outcome === 'open') return;
      this.#open = undefined;
      this.#add(first, open.lines.join('\n'), cells, outcome);
    }
  }

  /** Reads each of the lines before line `next` as a row of its own. */
  #readSingly(lines: readonly string[], next: number): void {
    this.#open = undefined;
    for (const [index, line] of lines.entries()) {
      const cells: string[] = [];
      const outcome = cut(line, this.options.delimiter, cells, false);
      this.#add(next - lines.length + index, line, cells, outcome);
    }
  }

  #add(line: number, text: string, cells: string[], outcome: Outcome): void {
    if (outcome !== 'whole') {
      const what =
        outcome === 'open' ? 'a quote that is not closed' : 'text after its closing quote';
      this.#rows.push({ line, text, cells: [], problem: `cell ${cells.length} has ${what}` });
    } else if (text !== DOS_END_OF_FILE && cells.some((cell) => cell !== ''))
      this.#rows.push({ line, text, cells });
  }

  #tooLong(line: number): LimitExceededError {
    const { name, maxLineLength } = this.options;
    return new LimitExceededError(
      `The row at line ${line} of ${name} is longer than the limit of ${maxLineLength} characters (maxLineLength). It may lack a closing quote.`,
    );
  }
}

const DOS_END_OF_FILE = '\x1a';

/** How a line ends: with its row, inside quotes, or at text that follows a closing quote. */
type Outcome = 'whole' | 'open' | 'stray';

/** Adds the cells of a line to `cells`. If `continues`, the line starts inside the last of them. */
function cut(line: string, delimiter: string, cells: string[], continues: boolean): Outcome {
  const endOfCell = (from: number): number => {
    const found = line.indexOf(delimiter, from);
    return found < 0 ? line.length : found;
  };
  for (let at = 0, end; at <= line.length; at = end + 1, continues = false) {
    end = endOfCell(at);
    const bare = line.slice(at, end).trim();
    if (!continues && !bare.startsWith('"')) {
      cells.push(bare);
      continue;
    }
    const start = continues ? 0 : line.indexOf('"', at) + 1;
    let close = line.indexOf('"', start);
    while (close >= 0 && line[close + 1] === '"') close = line.indexOf('"', close + 2);
    const quoted = line.slice(start, close < 0 ? undefined : close).replaceAll('""', '"');
    cells.push(continues ? `${cells.pop() ?? ''}\n${quoted}` : quoted);
    if (close < 0) return 'open';
    end = endOfCell(close + 1);
    if (line.slice(close + 1, end).trim() !== '') return 'stray';
  }
  return 'whole';
}
