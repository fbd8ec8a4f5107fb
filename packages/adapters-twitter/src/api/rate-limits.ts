/** The limit of an endpoint's window, and the daily ones that some endpoints also have. */
const LIMITS = ['x-rate-limit', 'x-user-limit-24hour', 'x-app-limit-24hour'];

const SHORTEST = 1000;
const LONGEST = 24 * 60 * 60_000;
/** After a refusal that names no time. */
const GUESS = 60_000;

/** How long an endpoint must be left alone after a response. It is 0 if requests remain. */
export function pauseAfter(headers: Headers, isRefused: boolean, now: number): number {
  // The server's own time, since the clock here may be ahead of it.
  const serverTime = Date.parse(headers.get('date') ?? '') || now;
  const untilReset = (limit: string): number =>
    Number(headers.get(`${limit}-reset`) ?? NaN) * 1000 - serverTime;
  const spent = LIMITS.filter((limit) => headers.get(`${limit}-remaining`) === '0');
  const asked = isRefused ? Number(headers.get('retry-after') ?? NaN) * 1000 : NaN;
  const pauses = [...spent.map(untilReset), asked].filter(Number.isFinite);
  if (pauses.length === 0) return isRefused ? GUESS : 0;
  return Math.min(Math.max(...pauses, SHORTEST), LONGEST);
}
