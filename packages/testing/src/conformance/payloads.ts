import assert from 'node:assert/strict';
import { inspect, types } from 'node:util';
import { describeValue } from '@millrace/core';

/** What a message holds. Text and its UTF-8 bytes count as the same. */
export type Content = string | Uint8Array;

export const NON_ASCII = 'Zoë paid 12 € for 寿司, чай and 🍰 in İzmir: مرحبا';

/** Every byte value, then line ends and sequences that are not UTF-8. */
export const BINARY = Buffer.from([...Array(256).keys(), 13, 10, 10, 13, 0xc3, 0x28, 0xff, 0]);

/** About 260 kB: several network reads, none of which looks like another. */
export const LARGE = numbered(30_000, 'né').join(',');

/** The payloads that every adapter is tried with, and what it takes to carry them. */
export const SAMPLES = [
  { kind: 'non-ASCII text', payload: NON_ASCII, needs: [] },
  { kind: 'binary data', payload: BINARY, needs: ['binary'] },
  { kind: 'a large payload', payload: LARGE, needs: ['large'] },
] as const;

export function numbered(count: number, prefix = 'message-'): string[] {
  return Array.from({ length: count }, (_, index) => `${prefix}${index}`);
}

export function bytesOf(content: unknown): Buffer {
  if (typeof content === 'string' || types.isUint8Array(content)) return Buffer.from(content);
  assert.fail(`The fixture must give text or bytes, and gave ${describeValue(content)}.`);
}

export function textOf(content: unknown): string {
  return bytesOf(content).toString();
}

export function assertSameBytes(actual: Content | undefined, expected: Content): void {
  const [got, sent] = [bytesOf(actual), bytesOf(expected)];
  if (got.equals(sent)) return;
  const differing = sent.findIndex((byte, index) => byte !== got[index]);
  const at = differing < 0 ? sent.length : differing;
  const from = (bytes: Buffer): string => inspect(bytes.subarray(at, at + 12));
  assert.fail(
    `The content changed on its way: ${sent.length} bytes were sent and ${got.length} came. ` +
      `From byte ${at}, ${from(sent)} became ${from(got)}.`,
  );
}

export function assertEachOnce(actual: readonly string[], expected: readonly string[]): void {
  assert.deepEqual([...actual].sort(), [...expected].sort());
}

/** Says which of `expected` are not among `actual`. */
export function describeMissing(actual: readonly string[], expected: readonly string[]): string {
  const list = (texts: readonly string[]): string =>
    inspect(texts, { maxArrayLength: 8, maxStringLength: 60, breakLength: Infinity });
  const missing = expected.filter((text) => !actual.includes(text));
  return `${list(missing)} did not arrive. What did: ${list(actual)}.`;
}
