import { types } from 'node:util';
import { ContentError, MessagingError } from '@millrace/core';
import type { Query, Row } from '../database/engine.js';
import type { DialectName } from '../database/options.js';
import { SqlArray } from '../dialects/values.js';
import { isList, lookUp, type Parameter, pathOf } from './parameters.js';
import { type Token, tokenize } from './tokens.js';

/** Statements whose body holds further ones, each with its semicolon. */
const COMPOUND = new Set(['trigger', 'procedure', 'function', 'event', 'rule']);
const VERB = /^(select|insert|update|delete|replace|merge)$/;
const ROWS_PER_INSERT = 500;
const SIZE_PER_INSERT = 1 << 20;

/** A token that is not blank, in lower case, with its place in the statement. */
interface Landmark extends Token {
  readonly index: number;
  /** How many brackets it is inside. A bracket is outside its own pair. */
  readonly depth: number;
}

type Piece = string | Parameter;
type ValueOf = (parameter: Parameter) => unknown;

/** One statement with named parameters. Their values are bound, and never become part of its text. */
export class Statement {
  readonly parameters: readonly Parameter[];
  /** Whether it is a select that changes nothing. On SQLite it need not wait for the writer. */
  readonly onlyReads: boolean;
  readonly #pieces: Piece[];
  readonly #landmarks: Landmark[];
  /** Its words outside any brackets. */
  readonly #keywords: Landmark[];
  /** Where the one row of a plain `insert ... values (...)` begins. */
  readonly #rowAt: number | undefined;

  constructor(
    readonly text: string,
    private readonly dialect: DialectName,
  ) {
    const tokens = tokenize(text, dialect);
    tokens.length =
      tokens.findLastIndex((token) => token.kind !== 'blank' && token.text !== ';') + 1;
    this.#landmarks = landmarksOf(tokens);
    this.#keywords = this.#landmarks.filter(({ kind, depth }) => kind === 'word' && depth === 0);
    this.#check();

    this.#pieces = tokens.map((token) => token.text);
    const where = this.#find('where') ?? Infinity;
    this.parameters = this.#landmarks.flatMap(({ kind, index }, position) => {
      if (kind !== 'parameter') return [];
      const name = tokens[index]?.text ?? '';
      const list = this.#listAt(position);
      const parameter: Parameter = {
        text: name,
        path: pathOf(name),
        list,
        inCondition: index > where,
      };
      return (this.#pieces[index] = parameter);
    });
    this.onlyReads = this.#findOnlyReads();
    this.#rowAt = this.#findRow();
  }

  /** Whether one of these words stands outside any brackets. */
  has(...words: string[]): boolean {
    return this.#find(...words) !== undefined;
  }

  /** Takes the values from the fields of `source`. */
  bind<R = Row>(source: unknown): Query<R> {
    return this.bindEach((parameter) => lookUp(source, parameter));
  }

  bindEach<R = Row>(valueOf: ValueOf): Query<R> {
    const parameters: unknown[] = [];
    return { sql: this.#write(this.#pieces, valueOf, parameters), parameters };
  }

  /** Asks for no more than so many rows, if it is a select that sets no limit of its own. */
  bindLimited(source: unknown, limit: number): Query {
    if (limit === Infinity || !this.onlyReads || this.has('limit', 'fetch', 'offset'))
      return this.bind(source);
    const locking = this.#find('for', 'lock') ?? this.#pieces.length;
    const pieces = this.#pieces.toSpliced(locking, 0, ` limit ${limit} `);
    const parameters: unknown[] = [];
    return { sql: this.#write(pieces, (each) => lookUp(source, each), parameters), parameters };
  }

  /** The statement for each source. A plain insert becomes a few inserts of many rows. */
  bindAll(sources: readonly unknown[]): Query[] {
    const rowAt = this.#rowAt;
    if (rowAt === undefined) return sources.map((source) => this.bind(source));
    const [head, row] = [this.#pieces.slice(0, rowAt), this.#pieces.slice(rowAt)];
    const inserts: { rows: string[]; parameters: unknown[]; size: number }[] = [];
    for (const source of sources) {
      let insert = inserts.at(-1);
      if (!insert || insert.rows.length >= ROWS_PER_INSERT || insert.size >= SIZE_PER_INSERT)
        inserts.push((insert = { rows: [], parameters: [], size: 0 }));
      const { rows, parameters } = insert;
      const before = parameters.length;
      rows.push(this.#write(row, (each) => lookUp(source, each), parameters));
      for (const value of parameters.slice(before)) insert.size += sizeOf(value);
    }
    const start = head.filter((piece) => typeof piece === 'string').join('');
    return inserts.map(({ rows, parameters }) => ({ sql: start + rows.join(', '), parameters }));
  }

  #write(pieces: readonly Piece[], valueOf: ValueOf, parameters: unknown[]): string {
    const place = (value: unknown): string => {
      const number = parameters.push(value);
      return this.dialect === 'postgres' ? `$${number}` : '?';
    };
    let sql = '';
    for (const piece of pieces)
      sql += typeof piece === 'string' ? piece : this.#places(piece, valueOf(piece), place);
    return sql;
  }

  #places({ list, text }: Parameter, value: unknown, place: (value: unknown) => string): string {
    if (!list || !isList(value)) return place(value);
    const values = [...value];
    if (list === 'array') return place(new SqlArray(values));
    if (values.length > 0) return values.map(place).join(', ');
    if (this.dialect !== 'postgres') return 'select null from (select 1) as t where false';
    throw new ContentError(`${text} is an empty list. Write = any(${text}) to allow that.`);
  }

  #find(...words: string[]): number | undefined {
    return this.#keywords.find(({ text }) => words.includes(text))?.index;
  }

  #listAt(position: number): Parameter['list'] {
    const at = (...steps: number[]): string =>
      steps.map((step) => this.#landmarks[position + step]?.text).join('');
    if (at(-2, -1, 1) === 'in()') return 'in';
    const isArray = /^(any|all)\(\)$/.test(at(-2, -1, 1)) || at(1, 3, 4) === '::[]';
    return isArray && this.dialect === 'postgres' ? 'array' : undefined;
  }

  #findOnlyReads(): boolean {
    const words = this.#landmarks.map(({ text }) => text);
    const writesInWith = /(?:as|materialized) \( (?:insert|update|delete|merge) /.test(
      words.join(' '),
    );
    const verb = this.#keywords.find(({ text }) => VERB.test(text))?.text;
    return verb === 'select' && /^(select|with|\()$/.test(words[0] ?? '') && !writesInWith;
  }

  #findRow(): number | undefined {
    const [word, open, close] = this.#landmarks.filter(({ depth }) => depth === 0).slice(-3);
    const isPlain =
      this.#keywords[0]?.text === 'insert' &&
      `${word?.text}${open?.text}${close?.text}` === 'values()' &&
      // MySQL's `on duplicate key update a = values(a)` ends alike, and a subquery may read the table.
      !this.#landmarks.some(({ text }) => text === 'update' || text === 'select');
    return isPlain ? open?.index : undefined;
  }

  #check(): void {
    const has = (text: string): boolean => this.#landmarks.some((token) => token.text === text);
    const isCompound = this.#keywords[0]?.text === 'create' && this.has(...COMPOUND);
    const refuse = (reason: string): never => {
      throw new MessagingError(reason, { code: 'INVALID_STATEMENT', permanent: true });
    };
    if (this.#landmarks.length === 0) refuse('The statement is empty.');
    // SQLite would run the first and ignore the rest.
    if (has(';') && !isCompound) refuse('Only one statement can be run at a time.');
    if (has(this.dialect === 'postgres' ? '$' : '?') && !isCompound)
      refuse('Parameters go by name, as in :id, and not by position.');
  }
}

/** A generous guess. Its least keeps an insert below every database's limit on bound values. */
function sizeOf(value: unknown): number {
  if (typeof value === 'string') return 64 + value.length;
  if (ArrayBuffer.isView(value)) return 64 + value.byteLength;
  return typeof value === 'object' && value && !types.isDate(value) ? 16_384 : 64;
}

function landmarksOf(tokens: readonly Token[]): Landmark[] {
  let depth = 0;
  return tokens.flatMap(({ kind, text }, index) => {
    if (kind === 'blank') return [];
    if (text === ')') depth--;
    // After a dot, a keyword is only a column's name.
    const isName = kind === 'word' && tokens[index - 1]?.text === '.';
    const landmark = {
      kind: isName ? 'other' : kind,
      text: text.toLowerCase(),
      index,
      depth,
    } as const;
    if (text === '(') depth++;
    return [landmark];
  });
}
