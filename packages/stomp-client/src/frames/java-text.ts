// Before 5.18.6 and 6.1.4, ActiveMQ passes the body of a text message to and from Java unconverted.
// Java's "modified UTF-8" writes NUL as two bytes, and an emoji as two surrogates of three each.
import { isUtf8 } from 'node:buffer';

/** Whether the broker with this `server` header needs text messages in Java's encoding. */
export function needsJavaText(server: string): boolean {
  const [major, minor = 0, patch = 0] =
    /^ActiveMQ\/(\d+)\.(\d+)\.(\d+)/.exec(server)?.slice(1).map(Number) ?? [];
  const version = minor * 1000 + patch;
  return (major === 5 && version < 18_006) || (major === 6 && version < 1004);
}

export function toJavaText(text: string): Buffer {
  const pieces = text.split(/([\0\ud800-\udfff])/).map((piece, index) => {
    if (index % 2 === 0) return Buffer.from(piece);
    const unit = piece.charCodeAt(0);
    return Buffer.from(
      unit === 0 ? [0xc0, 0x80] : [0xed, 0x80 | ((unit >> 6) & 0x3f), 0x80 | (unit & 0x3f)],
    );
  });
  return Buffer.concat(pieces);
}

/** Makes UTF-8 of what may be in Java's encoding. */
export function fromJavaText(body: Buffer): Buffer {
  if (isUtf8(body)) return body;
  const unitAt = (bytes: string, at: number): number =>
    0xd000 | ((bytes.charCodeAt(at + 1) & 0x3f) << 6) | (bytes.charCodeAt(at + 2) & 0x3f);
  const mended = body
    .toString('latin1')
    .replace(/\xed[\xa0-\xaf][\x80-\xbf]\xed[\xb0-\xbf][\x80-\xbf]/g, (pair) =>
      Buffer.from(String.fromCharCode(unitAt(pair, 0), unitAt(pair, 3))).toString('latin1'),
    )
    .replaceAll('\xc0\x80', '\0');
  return Buffer.from(mended, 'latin1');
}
