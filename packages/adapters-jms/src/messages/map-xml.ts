// A map message crosses STOMP as XStream's XML. Its JSON form cannot tell "7" from 7.
import { ContentError, describeValue } from '@millrace/core';

const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

const escape = (text: string): string =>
  text.replace(/[&<>\p{Cc}]/gu, (character) => `&#${character.charCodeAt(0)};`);

const unescape = (text: string): string =>
  text.replace(/&(#?)(\w+);/g, (all, isCode: string, name: string) =>
    isCode ? String.fromCodePoint(Number(`0${name}`)) : (ENTITIES[name] ?? all),
  );

// ActiveMQ writes a map's strings in Java's encoding, and reads them as UTF-8.
const GARBLED_BY_BROKER = /[\0\ud800-\udfff\ufffd]/;

const element = (type: string, text: unknown): string => `<${type}>${String(text)}</${type}>`;

function write(key: string, value: unknown): string {
  if (value === null) return '<null/>';
  if (typeof value === 'string' && GARBLED_BY_BROKER.test(value))
    throw new ContentError(
      `The entry '${key}' has an emoji, a NUL or the like, which ActiveMQ garbles in a map message. Send it in a text message.`,
    );
  if (typeof value === 'string') return element('string', escape(value));
  if (typeof value === 'boolean') return element('boolean', value);
  if (typeof value === 'bigint' && BigInt.asIntN(64, value) === value)
    return element('long', value);
  if (typeof value === 'number') {
    if (!Number.isSafeInteger(value)) return element('double', value);
    return element((value | 0) === value ? 'int' : 'long', value);
  }
  // Bytes too: the broker will not read them, and would pass the XML on as a text message.
  throw new ContentError(
    `A map message that is sent holds strings, numbers, booleans and null, but its entry '${key}' is ${describeValue(value)}.`,
  );
}

export function mapToXml(map: ReadonlyMap<unknown, unknown>): string {
  const entries = [...map].map(([key, value]) => {
    if (typeof key !== 'string' || key === '')
      throw new ContentError(`The keys of a map message are names, not ${describeValue(key)}.`);
    return element('entry', write(key, key) + write(key, value));
  });
  return element('map', entries.join(''));
}

const READERS = new Map<string, (text: string) => unknown>([
  ['null', () => null],
  ['string', unescape],
  ['char', (text) => unescape(text) || '\0'],
  ['boolean', (text) => text === 'true'],
  ['byte-array', (text) => Buffer.from(text, 'base64')],
  ['long', (text) => (Number.isSafeInteger(Number(text)) ? Number(text) : BigInt(text))],
  ...['byte', 'short', 'int', 'float', 'double'].map((type) => [type, Number] as const),
]);

// No XML parser would do: XStream writes references to characters that XML forbids.
const ENTRY =
  /\s*<entry>\s*<string>([^<]*)<\/string>\s*<([\w-]+)(?:\/>|>([^<]*)<\/\2>)\s*<\/entry>/gy;

export function mapFromXml(xml: string): Map<string, unknown> {
  const map = new Map<string, unknown>();
  if (xml === '<map/>') return map;
  if (xml.includes('\ufffd'))
    throw new ContentError(
      'ActiveMQ has garbled a string of the map message, as it does an emoji or a NUL.',
    );
  let rest = xml.replace(/^<map>/, '');
  let end = 0;
  for (const [entry, key = '', type = '', text = ''] of rest.matchAll(ENTRY)) {
    const read = READERS.get(type);
    if (!read) break;
    map.set(unescape(key), read(text));
    end += entry.length;
  }
  rest = rest.slice(end).trim();
  if (rest === '</map>') return map;
  throw new ContentError(
    `The map message has an entry that is no string, number, boolean or bytes: ${describeValue(rest)}.`,
  );
}
