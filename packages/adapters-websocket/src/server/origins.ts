import type { HttpHeaders } from '@millrace/adapters-http';

const escape = (text: string): string => text.replace(/[^\w]/g, '\\$&');

/**
 * A test of whether a handshake is from no page, from a page of this server, or from one that is
 * allowed. Browsers let any page open a WebSocket, with the user's cookies, so the server must ask.
 */
export function originCheck(allowed: readonly string[]): (headers: HttpHeaders) => boolean {
  const patterns = allowed.map((pattern) => pattern.split('*').map(escape).join('.*'));
  const listed = new RegExp(patterns.length > 0 ? `^(?:${patterns.join('|')})$` : '(?!)', 'i');
  return (headers) => {
    // Version 8 of the protocol has its own name for it.
    const origin = (headers.origin ?? headers['sec-websocket-origin'])?.toString();
    if (origin === undefined || listed.test(origin)) return true;
    const [, authority] = origin.toLowerCase().split('://');
    return authority !== undefined && authority === headers.host?.toString().toLowerCase();
  };
}
