import { describeError, isError } from '@millrace/core';

/** Where a console is. The address may hold the token, as the printed one does. */
export interface Remote {
  readonly url: string;
  readonly token?: string;
}

/** Calls a console's API. */
export async function ask<T>(
  { url, token }: Remote,
  method: string,
  path: string,
  body?: string,
): Promise<T> {
  if (!/^https?:\/\//.test(url) || !URL.canParse(url))
    throw new Error('The address of a console starts with http:// or https://.');
  const { origin, pathname, hash } = new URL(url);
  const secret = new URLSearchParams(hash.slice(1)).get('token') ?? token;
  if (!secret)
    throw new Error(
      'The console needs its token. Give the whole address that it printed, or set MILLRACE_TOKEN.',
    );
  const request = {
    method,
    body,
    headers: { authorization: `Bearer ${secret}` },
    redirect: 'error',
  } as const;
  const response = await fetch(
    `${origin}${pathname.replace(/\/$/, '')}/api/${path}`,
    request,
  ).catch((error: unknown) => {
    throw new Error(
      `No console answers at ${origin}: ${describeError((isError(error) && error.cause) || error)}`,
    );
  });
  const answer = (await response.json().catch(() => undefined)) as
    (T & { error?: string }) | undefined;
  if (response.ok && answer) return answer;
  throw new Error(
    printable(answer?.error ?? `${origin} answered ${response.status}, and not as a console does.`),
  );
}

/** Text that came from messages must not drive the terminal. */
export const printable = (text: string): string => text.replace(/(?!\n)\p{Cc}/gu, '\ufffd');
