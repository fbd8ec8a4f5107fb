function toRegExp(pattern: string, flags: string): RegExp {
  const literals = pattern.split('*').map((part) => part.replace(/[^\w]/g, '\\$&'));
  return new RegExp(`^${literals.join('.*')}$`, `s${flags}`);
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
  const excluded = patterns
    .filter((p) => p.startsWith('!'))
    .map((p) => toRegExp(p.slice(1), flags));
  const included = patterns
    .filter((p) => !p.startsWith('!'))
    .map((p) => toRegExp(p.replace(/^\\!/, '!'), flags));
  return (name) => included.some((p) => p.test(name)) && !excluded.some((p) => p.test(name));
}
