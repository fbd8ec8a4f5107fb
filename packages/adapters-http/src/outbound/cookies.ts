import { parseSetCookie } from 'cookie';

/** The cookies that servers have set for a message: by origin, then by name. */
export type CookieJar = Readonly<Record<string, Readonly<Record<string, string>>>>;

/** The jar after an answer's `Set-Cookie` headers. */
export function withCookies(
  jar: CookieJar,
  { origin }: URL,
  setCookie: string | string[] | undefined,
  now: number,
): CookieJar {
  if (setCookie === undefined) return jar;
  const cookies = new Map(Object.entries(jar[origin] ?? {}));
  for (const line of [setCookie].flat()) {
    const { name, value = '', maxAge, expires } = parseSetCookie(line, { decode: (text) => text });
    const isGone = maxAge === undefined ? Number(expires) <= now : maxAge <= 0;
    if (isGone) cookies.delete(name);
    else if (name) cookies.set(name, value);
  }
  return { ...jar, [origin]: Object.fromEntries(cookies) };
}

/** The `Cookie` header for a call. A cookie goes back only to the origin that set it. */
export function cookieHeader(jar: CookieJar, { origin }: URL, mapped?: string | string[]): string {
  const pairs = Object.entries(jar[origin] ?? {}).map(([name, value]) => `${name}=${value}`);
  return [mapped ?? [], pairs].flat().join('; ');
}
