import { describeValue, ValidationError } from '@millrace/core';
import { z } from 'zod';
import { A_NUMBER, parseBigInt, parseBoolean, parseDate, parseNumber } from './values.js';

type Schema = z.core.$ZodType;
type Fields = Record<string, unknown>;

const SCALARS = {
  number: [parseNumber, A_NUMBER],
  bigint: [parseBigInt, 'a whole number'],
  boolean: [parseBoolean, 'true, false, 1 or 0'],
  date: [parseDate, 'a date such as 2024-02-01, or a time with its zone such as 2024-02-01T09:00Z'],
} as const;

const isFields = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** An element that has attributes and text, for a schema that wants only the text. */
function textOf(value: unknown): unknown {
  const isLeaf = isFields(value) && Object.keys(value).every((key) => /^[@#]/.test(key));
  return isLeaf ? (value['#text'] ?? '') : value;
}

function scalar(type: keyof typeof SCALARS, value: unknown, field: string): unknown {
  if (typeof value !== 'string') return value;
  const [parse, expected] = SCALARS[type];
  const text = value.trim();
  const parsed = parse(text);
  if (parsed !== undefined || text === '') return parsed;
  throw new ValidationError([
    { field, message: `expected ${expected}, got ${describeValue(text)}` },
  ]);
}

function object(shape: z.core.$ZodShape, value: unknown, field: string): unknown {
  const given = typeof value !== 'string' ? value : value.trim() ? { '#text': value } : {};
  if (!isFields(given)) return given;
  const fields = new Map(Object.entries(given));
  for (const [key, schema] of Object.entries(shape)) {
    const source = fields.has(key) || `@${key}` in shape ? key : `@${key}`;
    const conformed = conform(schema, fields.get(source), field ? `${field}.${key}` : key);
    fields.delete(source);
    if (conformed !== undefined) fields.set(key, conformed);
  }
  return Object.fromEntries(fields);
}

function firstThatFits(options: readonly Schema[], value: unknown, field: string): unknown {
  for (const option of options) {
    try {
      const conformed = conform(option, value, field);
      if (z.safeParse(option, conformed).success) return conformed;
    } catch (error) {
      if (!(error instanceof ValidationError)) throw error;
    }
  }
  return value;
}

/** Gives a document's texts the types, and its lone elements the arrays, that a schema expects. */
export function conform(schema: Schema, value: unknown, field = ''): unknown {
  const { def } = (schema as z.core.$ZodTypes)._zod;
  switch (def.type) {
    case 'optional':
    case 'default':
    case 'prefault':
      return value === undefined ? value : conform(def.innerType, value, field);
    case 'nullable':
      return conform(def.innerType, value, field) ?? null;
    case 'nonoptional':
    case 'readonly':
      return conform(def.innerType, value, field);
    case 'catch':
      return firstThatFits([def.innerType], value, field);
    case 'union':
      return firstThatFits(def.options, value, field);
    case 'lazy':
      return conform(def.getter(), value, field);
    case 'pipe':
      return conform(def.in, value, field);
    case 'object':
      return object(def.shape, value, field);
    case 'array': {
      if (value === null) return value;
      const items = value === undefined ? [] : [value].flat();
      return items.map((item, index) => conform(def.element, item, `${field}[${index}]`));
    }
    case 'number':
    case 'bigint':
    case 'boolean':
    case 'date':
      return scalar(def.type, textOf(value), field);
    case 'literal':
      return def.values.find((literal) => String(literal) === textOf(value)) ?? value;
    case 'string':
    case 'enum':
      return textOf(value);
    default:
      return value;
  }
}
