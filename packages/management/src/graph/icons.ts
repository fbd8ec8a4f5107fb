const box = (x: number, y: number): string => `M${x} ${y}h5v5h-5z`;
const three = (x: number): string => [1, 9.5, 18].map((y) => box(x, y)).join('');
const arrow = (x: number): string => `M${x} 12h6m-2.5-2.5 2.5 2.5-2.5 2.5`;

/** Strokes in a square of 24, for the first pattern that a component's type matches. */
const ICONS: readonly (readonly [RegExp, string])[] = [
  [/^split$/, box(1, 9.5) + arrow(9) + three(18)],
  [/^(aggregate|scatter-gather|barrier|trigger)$/, three(1) + arrow(9) + box(18, 9.5)],
  [/^resequence$/, 'M3 20v-5M9 20V11M15 20V7M21 20V3'],
  [/^(route|recipient-list)$/, 'M1 12h7l8-8h7M8 12h15M8 12l8 8h7'],
  [/^filter$/, 'M2 4h20l-8 9v8l-4-2v-6z'],
  [/^validate$/, 'M12 2l8 3v7c0 5-4 8-8 10-4-2-8-5-8-10V5zM8 12l3 3 5-6'],
  [/^(enrich|header-filter|claim-check)/, 'M3 3h18v18H3zM12 8v8M8 12h8'],
  [/^transform$/, 'M2 5h5l10 14h5M2 19h5L17 5h5'],
  [/^delay$/, 'M12 2a10 10 0 1 0 .01 0M12 6v6l4 3'],
  [/^(wire-tap|log)/, 'M1 7h22M12 7v13m-4-4 4 4 4-4'],
  [/^error-scope$/, 'M12 3l10 18H2zM12 10v5M12 18v.1'],
  [/^acknowledge$/, 'M3 13l6 6L21 5'],
  [/gateway$/, 'M3 8h18l-4-4M21 16H3l4 4'],
  [/outbound/, 'M10 4H3v16h7M8 12h14m-4-4 4 4-4 4'],
];

const BY_KIND = {
  source: 'M14 4h7v16h-7M2 12h14m-4-4 4 4-4 4',
  channel: 'M5 7h14a3 5 0 0 1 0 10H5A3 5 0 0 1 5 7M19 7a3 5 0 0 0 0 10',
  step: 'M12 2l10 10-10 10L2 12z',
};

export function iconOf(kind: keyof typeof BY_KIND, type: string): string {
  return (kind === 'step' && ICONS.find(([pattern]) => pattern.test(type))?.[1]) || BY_KIND[kind];
}
