import { ContentError, describeValue, MessagingError } from '@millrace/core';
import type { Query } from '../database/engine.js';
import type { DialectName } from '../database/options.js';
import { type Token, tokenize } from './tokens.js';

/** A named parameter, such as `:payload.items[0]`. */
export interface Parameter {
  readonly text: string;
  readonly path: readonly string[];
  /** It is all that stands in an `in (...)`, so an array gives one value per element. */
  readonly isList: boolean;
}

/** Statements whose body holds further ones, each with its semicolon. */
const COMPOUND = new Set(['trigger', 'procedure', 'function', 'event', 'rule']);

function pathOf(text: string): string[] {
  return [...text.matchAll(/[:.]([^.[]+)|\[(['"]?)(.+?)\2\]/g)].map(
    ([, name, , key]) => name ?? key ?? '',
  );
}

/** The value at a parameter's path. A missing one is an error: only `null` is NULL. */
export function lookUp(source: unknown, { path, text }: Parameter): unknown {
  let value = source;
  for (const key of path) {
    const holder = value;
    if (holder === null) break;
    const isInherited = key in Object.prototype && !Object.hasOwn(Object(holder) as object, key);
    if (holder instanceof Map) value = holder.get(key);
    else value = isInherited ? undefined : Reflect.get(Object(holder) as object, key);
    if (value !== undefined) continue;
    const known = typeof holder === 'object' ? Object.keys(holder) : [];
    const found =
      known.length > 0 ? `among ${known.slice(0, 20).join(', ')}` : `in ${describeValue(holder)}`;
    throw new ContentError(
      `${text} has no value: there is no '${key}' ${found}. For NULL, give null.`,
      {
        code: 'MISSING_PARAMETER',
      },
    );
  }
  return value;
}

/** One statement with named parameters. Their values are bound, and never become part of its text. */
export class Statement {
  readonly parameters: readonly Parameter[];
  /** Its words outside any brackets, in lower case. */
  readonly keywords: readonly string[];
  readonly #parts: (string | Parameter)[] = [];

  constructor(
    text: string,
    private readonly dialect: DialectName,
  ) {
    const tokens = tokenize(text, dialect);
    tokens.length =
      tokens.findLastIndex((token) => token.kind !== 'blank' && token.text !== ';') + 1;
    const solid = tokens.filter(({ kind }) => kind !== 'blank');
    this.keywords = keywordsOf(solid);
    this.#check(solid);

    let index = -1;
    for (const token of tokens) {
      if (token.kind !== 'blank') index++;
      const last = this.#parts.at(-1);
      if (token.kind === 'parameter') {
        const around = [-2, -1, 1].map((offset) => solid[index + offset]?.text).join(' ');
        const isList = around.toLowerCase() === 'in ( )';
        this.#parts.push({ text: token.text, path: pathOf(token.text), isList });
      } else if (typeof last === 'string') {
        this.#parts[this.#parts.length - 1] = last + token.text;
      } else {
        this.#parts.push(token.text);
      }
    }
    this.parameters = this.#parts.filter((part) => typeof part !== 'string');
  }

  /** Whether it is a select, which on SQLite need not wait for the writer. */
  get onlyReads(): boolean {
    const verb = this.keywords.find((word) => /^(select|insert|update|delete|replace)$/.test(word));
    return verb === 'select' && /^(select|with)$/.test(this.keywords[0] ?? '');
  }

  /** Takes the values from the fields of `source`. */
  bind<R>(source: unknown): Query<R> {
    return this.bindEach((parameter) => lookUp(source, parameter));
  }

  bindEach<R>(valueOf: (parameter: Parameter) => unknown): Query<R> {
    const parameters: unknown[] = [];
    const place = (value: unknown): string => {
      const number = parameters.push(value);
      return this.dialect === 'postgres' ? `$${number}` : '?';
    };
    const pieces = this.#parts.map((part) => {
      if (typeof part === 'string') return part;
      const value = valueOf(part);
      if (!part.isList || !(Array.isArray(value) || value instanceof Set)) return place(value);
      const values = [...(value as Iterable<unknown>)];
      if (values.length > 0) return values.map(place).join(', ');
      if (this.dialect !== 'postgres') return 'select null from (select 1) as t where false';
      throw new ContentError(
        `${part.text} is an empty list. Write = any(${part.text}) to allow that.`,
      );
    });
    return { sql: pieces.join(''), parameters };
  }

  #check(solid: readonly Token[]): void {
    const has = (text: string): boolean => solid.some((token) => token.text === text);
    const isCompound =
      this.keywords[0] === 'create' && this.keywords.some((word) => COMPOUND.has(word));
    const refuse = (reason: string): never => {
      throw new MessagingError(reason, { code: 'INVALID_STATEMENT', permanent: true });
    };
    if (solid.length === 0) refuse('The statement is empty.');
    // SQLite would run the first and ignore the rest.
    if (has(';') && !isCompound) refuse('Only one statement can be run at a time.');
    if (has(this.dialect === 'postgres' ? '$' : '?') && !isCompound)
      refuse('Parameters go by name, as in :id, and not by position.');
  }
}

function keywordsOf(tokens: readonly Token[]): string[] {
  let depth = 0;
  return tokens.flatMap(({ kind, text }) => {
    if (text === '(') depth++;
    else if (text === ')') depth--;
    return kind === 'word' && depth === 0 ? [text.toLowerCase()] : [];
  });
}
