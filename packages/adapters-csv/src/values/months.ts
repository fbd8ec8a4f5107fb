const LANGUAGES = ['en', 'de', 'fr', 'es', 'it', 'nl', 'pt'];

/** By each start of a name. One that two months share, such as `jui`, gives 0. */
let months: Map<string, number> | undefined;

function gather(): Map<string, number> {
  const found = new Map([
    ['mrz', 3],
    ['mrt', 3],
  ]);
  for (const language of LANGUAGES) {
    const names = new Intl.DateTimeFormat(language, { month: 'long', timeZone: 'UTC' });
    for (let month = 1; month <= 12; month++) {
      const name = names.format(Date.UTC(2000, month - 1)).toLowerCase();
      for (let length = 3; length <= name.length; length++) {
        const start = name.slice(0, length);
        found.set(start, (found.get(start) ?? month) === month ? month : 0);
      }
    }
  }
  return found;
}

/** The number of a month, from its name or the first three or more letters of it, or else 0. */
export function monthNamed(name: string): number {
  return (months ??= gather()).get(name.toLowerCase()) ?? 0;
}
