/** Node's own decoder skips what it does not know. This gives `undefined` for it. */
export function decodeBase64(text: string): Buffer | undefined {
  const digits = text.replace(/[ \t\r\n]/g, '');
  const isValid = digits.length % 4 === 0 && !/[^A-Za-z0-9+/]/.test(digits.replace(/==?$/, ''));
  return isValid ? Buffer.from(digits, 'base64') : undefined;
}

function decodeQuotedPrintable(text: string): Buffer | undefined {
  const joined = text.replace(/=[ \t]*\r\n/g, '');
  if (/=(?![\dA-F]{2})/i.test(joined)) return undefined;
  const byte = (_: string, hex: string): string => String.fromCharCode(parseInt(hex, 16));
  return Buffer.from(joined.replace(/=(..)/g, byte), 'latin1');
}

/** Undoes a transfer encoding. Gives `undefined` if it is unknown, or the content is not in it. */
export function decodeTransfer(content: Buffer, encoding: string): Buffer | undefined {
  if (/^(binary|[78]bit)$/i.test(encoding)) return content;
  if (/^base64$/i.test(encoding)) return decodeBase64(content.toString('latin1'));
  if (/^quoted-printable$/i.test(encoding))
    return decodeQuotedPrintable(content.toString('latin1'));
  return undefined;
}
