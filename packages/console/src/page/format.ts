const compact = new Intl.NumberFormat('en', { notation: 'compact', maximumSignificantDigits: 3 });

export const count = (value: number): string =>
  value < 10_000 ? Math.round(value).toLocaleString('en') : compact.format(value);

export const counted = (value: number, what: string): string =>
  `${count(value)} ${what}${value === 1 ? '' : 's'}`;

export const rate = (value: number): string =>
  `${value < 10 ? Number(value.toFixed(1)) : count(value)}/s`;

export const millis = (value: number): string =>
  value < 1000
    ? `${Number(value.toFixed(value < 10 ? 2 : 0))} ms`
    : `${(value / 1000).toFixed(1)} s`;

export const time = (at: number): string => new Date(at).toLocaleString('sv');
