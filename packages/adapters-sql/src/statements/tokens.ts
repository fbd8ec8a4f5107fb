import type { DialectName } from '../database/options.js';

/** A piece of a statement. Quoted text and names are `other`, whatever they hold. */
export interface Token {
  readonly kind: 'blank' | 'parameter' | 'word' | 'other';
  readonly text: string;
}

const r = String.raw;

const COMMENTS: Record<DialectName, string> = {
  sqlite: r`--.*|/\*[^]*?\*/`,
  postgres: r`--.*|/\*[^]*?\*/`,
  mysql: r`--(?=\s).*|#.*|/\*[^]*?\*/`,
};

// A doubled quote needs no rule: it reads as two quoted pieces in a row.
const QUOTED: Record<DialectName, string> = {
  sqlite: r`'[^']*'|"[^"]*"|\x60[^\x60]*\x60|\[[^\]]*\]`,
  postgres: r`[eE]'(?:[^'\\]|\\[^]|'')*'|'[^']*'|"[^"]*"|(?<tag>\$(?:[\p{L}_][\p{L}\w]*)?\$)[^]*?\k<tag>|::`,
  mysql: r`'(?:[^'\\]|\\[^])*'|"(?:[^"\\]|\\[^])*"|\x60[^\x60]*\x60`,
};

const NAME = r`[\p{L}_][\p{L}\p{N}_]*`;
// After a name or a number, a colon belongs to an array slice or a label.
const PARAMETER = r`(?<![\p{L}\w])(?::${NAME}(?:\.${NAME}|\[[^\]]+\])*)`;

export function tokenize(statement: string, dialect: DialectName): Token[] {
  const pattern = new RegExp(
    r`(?<blank>\s+|${COMMENTS[dialect]})|${QUOTED[dialect]}|(?<parameter>${PARAMETER})|(?<word>[\p{L}_][\p{L}\w$]*)|[^]`,
    'gu',
  );
  return [...statement.matchAll(pattern)].map(({ 0: text, groups = {} }) => ({
    kind: (['blank', 'parameter', 'word'] as const).find((kind) => groups[kind]) ?? 'other',
    text,
  }));
}
