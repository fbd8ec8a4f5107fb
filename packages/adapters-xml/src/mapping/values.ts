// Each of these reads a value as XML Schema spells it, and gives `undefined` for any other text.

export const A_NUMBER = 'a number such as 1234.5, between -2^53 and 2^53';

export function parseNumber(text: string): number | undefined {
  const [, exponent] = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(e[+-]?\d+|)$/i.exec(text) ?? [];
  // Digits that are written out are meant, so none may be rounded away.
  const limit = exponent ? Number.MAX_VALUE : Number.MAX_SAFE_INTEGER;
  return exponent !== undefined && Math.abs(Number(text)) <= limit ? Number(text) : undefined;
}

export const parseBigInt = (text: string): bigint | undefined =>
  /^[+-]?\d+$/.test(text) ? BigInt(text) : undefined;

export const parseBoolean = (text: string): boolean | undefined =>
  /^(true|1)$/i.test(text) || (/^(false|0)$/i.test(text) ? false : undefined);

export function parseDate(text: string): Date | undefined {
  const [, day = '', time, zone] =
    /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?))?(Z|[+-]\d\d:\d\d)?$/.exec(text) ??
    [];
  if (new Date(day).getUTCDate() !== Number(day.slice(-2)) || (time && !zone)) return undefined;
  const date = new Date(`${day}T${time ?? '00:00'}${zone ?? 'Z'}`);
  return Number.isNaN(date.getTime()) ? undefined : date;
}
