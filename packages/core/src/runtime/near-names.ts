import { distance } from 'fastest-levenshtein';

const plain = (name: string): string => name.toLowerCase().replace(/[-_. ]/g, '');
const letters = (name: string): string => Array.from(name).sort().join('');

/** The names closest to one that was not found, best first. */
export function nearNames(wanted: string, names: Iterable<string>): string[] {
  const key = plain(wanted);
  return [...names]
    .map((name) => ({ name, gap: distance(key, plain(name)) }))
    .filter(({ name, gap }) => gap <= Math.max(2, key.length / 3) || plain(name).includes(key))
    .sort((a, b) => a.gap - b.gap)
    .slice(0, 5)
    .map(({ name }) => name);
}

/** A sentence that offers near names, or nothing if there are none. */
export function suggest(wanted: string, names: Iterable<string>): string {
  const near = nearNames(wanted, names).map((name) => `'${name}'`);
  return near.length > 0 ? ` Did you mean ${near.join(' or ')}?` : '';
}

/** Whether two names differ by a slip of the hand, not as `queue1` and `queueB` do on purpose. */
export function isLikelySlip(a: string, b: string): boolean {
  const [first, second] = [plain(a), plain(b)];
  if (first === second) return true;
  const stem = (name: string): string => plain(name.replace(/\d+|[A-Z]$|[-_.].$/g, ''));
  if (Math.min(first.length, second.length) < 5 || stem(a) === stem(b)) return false;
  const gap = distance(first, second);
  return gap === 1 || (gap === 2 && letters(first) === letters(second));
}
