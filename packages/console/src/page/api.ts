/** The console refused the token. */
export class SignedOut extends Error {}

export function useToken(token: string): void {
  sessionStorage.setItem('token', token);
}

/** A path whose interpolated parts are data. */
export const path = (texts: TemplateStringsArray, ...parts: (string | number)[]): string =>
  String.raw(texts, ...parts.map(encodeURIComponent));

export async function call(method: string, to: string, body?: string): Promise<Response> {
  const headers = { authorization: `Bearer ${sessionStorage.getItem('token') ?? ''}` };
  const response = await fetch(`api/${to}`, { method, headers, body }).catch(() => {
    throw new Error('The console does not answer. What you see may be out of date.');
  });
  if (response.ok) return response;
  const { error } = (await response.json()) as { error: string };
  throw response.status === 401 ? new SignedOut(error) : new Error(error);
}

export const get = async <T>(to: string): Promise<T> =>
  (await call('GET', to)).json() as Promise<T>;

export const reasonOf = (error: unknown): string =>
  error instanceof Error ? error.message : String(error);
