import { ContentError, describeValue } from '@millrace/core';

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

const mapValues = (record: object, change: (value: unknown) => unknown): Record<string, unknown> =>
  Object.fromEntries(
    Object.entries(record)
      .filter(([key]) => key !== '@class')
      .map(([key, value]) => [key, change(value)]),
  );

/** Gives a JSON value the type tags without which Spring's Jackson mapper refuses it. */
export function tagged(value: unknown): unknown {
  if (Array.isArray(value)) return ['java.util.ArrayList', value.map(tagged)];
  if (!isRecord(value)) return value;
  if ('@class' in value)
    throw new ContentError(`A header holds the key '@class', in ${describeValue(value)}.`);
  return { '@class': 'java.util.HashMap', ...mapValues(value, tagged) };
}

/** Takes the type tags off a JSON value. Nothing is ever made from the class that a tag names. */
export function untagged(value: unknown): unknown {
  if (isRecord(value)) return mapValues(value, untagged);
  if (!Array.isArray(value)) return value;
  const isTagged = value.length === 2 && typeof value[0] === 'string';
  const inner: unknown = isTagged ? value[1] : value;
  return Array.isArray(inner) ? inner.map(untagged) : untagged(inner);
}
