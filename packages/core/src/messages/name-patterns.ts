function anyOf(patterns: readonly string[], flags: string): RegExp {
  const sources = patterns.map((pattern) =>
    pattern
      .split('*')
      .map((part) => part.replace(/[^\w]/g, '\\$&'))
      .join('.*'),
  );
  return new RegExp(sources.length > 0 ? `^(?:${sources.join('|')})$` : '(?!)', `s${flags}`);
}

/**
 * A test for names. `*` stands for any text. A pattern that starts with `!` excludes, and beats
 * every inclusion; `\!` starts a name with a literal `!`.
 */
export function matchNames(
  patterns: readonly string[],
  { ignoreCase = false } = {},
): (name: string) => boolean {
  const flags = ignoreCase ? 'i' : '';
  const excluded = anyOf(
    patterns.filter((p) => p.startsWith('!')).map((p) => p.slice(1)),
    flags,
  );
  const included = anyOf(
    patterns.filter((p) => !p.startsWith('!')).map((p) => p.replace(/^\\!/, '!')),
    flags,
  );
  return (name) => included.test(name) && !excluded.test(name);
}
