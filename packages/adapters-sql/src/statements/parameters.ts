import { types } from 'node:util';
import { ContentError, describeValue } from '@millrace/core';

/** A named parameter, such as `:payload.items[0]`. */
export interface Parameter {
  readonly text: string;
  readonly path: readonly string[];
  /** It stands for a list: alone in an `in (...)`, or as an array in `any(...)` or before `::type[]`. */
  readonly list: 'in' | 'array' | undefined;
  /** It comes after the statement's own `where`. */
  readonly inCondition: boolean;
}

export function pathOf(text: string): string[] {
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
    if (types.isMap(holder)) value = holder.get(key);
    else value = isInherited ? undefined : Reflect.get(Object(holder) as object, key);
    if (value === undefined) throw missing(text, key, holder);
  }
  return value;
}

export function missing(parameter: string, key: string, holder: unknown): ContentError {
  const known = typeof holder === 'object' && holder ? Object.keys(holder) : [];
  const found =
    known.length > 0 ? `among ${known.slice(0, 20).join(', ')}` : `in ${describeValue(holder)}`;
  const reason = `${parameter} has no value: there is no '${key}' ${found}. For NULL, give null.`;
  return new ContentError(reason, { code: 'MISSING_PARAMETER' });
}

export const isList = (value: unknown): value is Iterable<unknown> =>
  Array.isArray(value) || types.isSet(value);
