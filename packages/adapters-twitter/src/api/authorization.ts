import { createHmac, randomBytes } from 'node:crypto';
import { MessagingError } from '@millrace/core';
import { type ApiOptions, TOKEN, type UserKeys } from './options.js';

/** Percent-encodes as OAuth demands. The query is written the same way, so that both agree. */
export function encode(text: string): string {
  return encodeURIComponent(text).replace(
    /[!'()*]/g,
    (character) => `%${character.charCodeAt(0).toString(16).toUpperCase()}`,
  );
}

/** Signs a request by OAuth 1.0a (RFC 5849). A body of JSON is no part of the signature. */
function signed(keys: UserKeys, method: string, url: URL, now: number): string {
  const oauth = {
    oauth_consumer_key: keys.consumerKey,
    oauth_nonce: randomBytes(16).toString('hex'),
    oauth_signature_method: 'HMAC-SHA1',
    oauth_timestamp: String(Math.floor(now / 1000)),
    oauth_token: keys.accessToken,
    oauth_version: '1.0',
  };
  const parameters = [...url.searchParams, ...Object.entries(oauth)]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map((pair) => pair.map(encode).join('='));
  const signature = createHmac(
    'sha1',
    [keys.consumerSecret, keys.accessTokenSecret].map(encode).join('&'),
  )
    .update([method, url.origin + url.pathname, parameters.join('&')].map(encode).join('&'))
    .digest('base64');
  const fields = Object.entries({ ...oauth, oauth_signature: signature });
  return `OAuth ${fields.map(([name, value]) => `${name}="${encode(value)}"`).join(', ')}`;
}

/** The `Authorization` header of a request, and what an error must not show of it. */
export async function authorize(
  credentials: ApiOptions['credentials'],
  method: string,
  url: URL,
  now: number,
): Promise<{ authorization: string; secret: string }> {
  if (!('bearerToken' in credentials))
    return {
      authorization: signed(credentials, method, url, now),
      secret: credentials.accessToken,
    };
  const { bearerToken } = credentials;
  const token: unknown = typeof bearerToken === 'function' ? await bearerToken() : bearerToken;
  if (typeof token !== 'string' || !TOKEN.test(token))
    throw new MessagingError('The bearerToken function must give ASCII text without spaces.');
  return { authorization: `Bearer ${token}`, secret: token };
}
