import type { Frame, FrameScan, TcpDeserializer } from '@millrace/adapters-ip';
import { ContentError } from '@millrace/core';

const [NUL, LF, CR, OPENING] = [0x00, 0x0a, 0x0d, 0x3c];

/** The longest count, its space, and the first byte of its record. */
const HEAD = 12;

function counted(bytes: Buffer, digits: string, { checkSize }: FrameScan): Frame | undefined {
  const start = digits.length + 1;
  const size = start + Number(digits);
  checkSize(size - start);
  return bytes.length < size ? undefined : { payload: bytes.subarray(start, size), size };
}

function line(bytes: Buffer, { seen, checkSize }: FrameScan, ending: number): Frame | undefined {
  let end = seen;
  while (end < bytes.length && bytes[end] !== LF && bytes[end] !== ending) end++;
  const length = bytes[end - 1] === CR ? end - 1 : end;
  checkSize(length);
  if (end === bytes.length) return undefined;
  return length > 0 ? { payload: bytes.subarray(0, length), size: end + 1 } : { size: end + 1 };
}

/** RFC 6587: a digit begins a count, `<` begins a line, and nothing else begins a frame. */
export const strictFraming: TcpDeserializer = {
  deserialize(bytes, scan) {
    if (bytes[0] === OPENING) return line(bytes, scan, LF);
    const head = bytes.toString('latin1', 0, HEAD);
    const [, digits, space] = /^([1-9]\d{0,9})( |$)/.exec(head) ?? [];
    if (digits) return space ? counted(bytes, digits, scan) : undefined;
    throw new ContentError("A syslog frame must begin with '<', or with a count and a space.");
  },
};

/** As RFC 6587, but what is no counted record is a line, such as one of a stack trace. NUL ends one too. */
export const lenientFraming: TcpDeserializer = {
  deserialize(bytes, scan) {
    const head = bytes.toString('latin1', 0, HEAD);
    const [, digits, rest] = /^([1-9]\d{0,9})( <| ?$)/.exec(head) ?? [];
    if (!digits) return line(bytes, scan, NUL);
    return rest === ' <' ? counted(bytes, digits, scan) : undefined;
  },
};
