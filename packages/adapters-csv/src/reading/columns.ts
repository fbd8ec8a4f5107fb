import { booleans } from '../values/booleans.js';
import { dates } from '../values/dates.js';
import { bigints, numbers } from '../values/numbers.js';
import { type Convert, converter, Unreadable } from '../values/spelling.js';
import { essenceOf, type Field, type Shape } from './fields.js';
import { layoutError } from './layout.js';
import type { Reading } from './options.js';
import type { Row } from './rows.js';

/** How the cells at one place in each row become one key of a record. */
export interface Column {
  readonly index: number;
  readonly heading: string;
  readonly key: string;
  /** Gives `undefined` to leave the key out. */
  readonly convert: Convert;
}

const asText: Convert = (cell) => cell;

function converterOf({ kind }: Field, sample: readonly string[], reading: Reading): Convert {
  switch (kind) {
    case 'text':
      return asText;
    case 'boolean':
      return booleans;
    case 'number':
      return converter(numbers, reading.decimalSeparator, sample);
    case 'bigint':
      return converter(bigints, reading.decimalSeparator, sample);
    default:
      return converter(dates(kind, reading.timeZone), reading.dateOrder, sample);
  }
}

function fieldConverter(field: Field, sample: readonly string[], reading: Reading): Convert {
  const { kind, isOptional, isNullable } = field;
  const convert = converterOf(field, sample, reading);
  const missing = kind === 'text' ? '' : new Unreadable('it is empty');
  const empty = isOptional ? undefined : isNullable ? null : missing;
  return (cell) => {
    const text = kind === 'text' ? cell : cell.trim();
    return text === '' ? empty : convert(text);
  };
}

function textColumns(headings: readonly string[]): Column[] {
  return headings.map((given, index) => {
    const heading = given || `column${index + 1}`;
    return { index, heading, key: heading, convert: asText };
  });
}

function listed(names: readonly string[]): string {
  const shown = names.slice(0, 20).map((name) => `'${name.slice(0, 60)}'`);
  return shown.join(', ') + (names.length > shown.length ? ' and more' : '');
}

function fieldColumns(
  headings: readonly string[],
  sample: readonly Row[],
  { fields, seesOthers }: Shape,
  reading: Reading,
): Column[] {
  const all = textColumns(headings);
  const essences = headings.map(essenceOf);
  const columns: Column[] = [];
  const missing: string[] = [];
  for (const field of fields) {
    const essence = essenceOf(field.heading);
    const exact = all.filter(({ heading }) => heading === field.heading);
    const matches =
      exact.length > 0 ? exact : all.filter(({ index }) => essences[index] === essence);
    if (matches.length > 1) {
      const names = listed(matches.map(({ heading }) => heading));
      throw layoutError(
        `The columns ${names} of ${reading.name} all match the field '${field.name}'.`,
      );
    }
    const [match] = matches;
    if (match) {
      const cells = sample.map((row) => row.cells[match.index]?.trim() ?? '');
      columns.push({ ...match, key: field.name, convert: fieldConverter(field, cells, reading) });
    } else if (!field.isOptional) missing.push(field.heading);
  }
  if (missing.length > 0 || (columns.length === 0 && !seesOthers)) {
    const wanted = missing.length > 0 ? missing : fields.map(({ heading }) => heading);
    throw layoutError(
      `There is no column for ${listed(wanted)} in ${reading.name}, which has ${listed(headings)}. If it is there by another name, set the headings option.`,
    );
  }
  const taken = new Set(columns.map(({ index }) => index));
  return seesOthers ? [...columns, ...all.filter(({ index }) => !taken.has(index))] : columns;
}

/** The columns that make up a record. The sample shows how each spells its numbers or dates. */
export function columnsOf(
  headings: readonly string[],
  sample: readonly Row[],
  reading: Reading,
): Column[] {
  const { shape, name } = reading;
  const columns = shape ? fieldColumns(headings, sample, shape, reading) : textColumns(headings);
  const keys = new Set<string>();
  for (const { key } of columns) {
    if (keys.has(key))
      throw layoutError(
        `Two columns of ${name} are called ${listed([key])}. To name them yourself, set the columns and skipLines options.`,
      );
    keys.add(key);
  }
  return columns;
}
