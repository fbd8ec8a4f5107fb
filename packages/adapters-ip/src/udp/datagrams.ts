import { isIP } from 'node:net';
import { ContentError, describeValue, LimitExceededError } from '@millrace/core';
import { TcpCodecs } from '../framing/codecs.js';

/** Where a datagram comes from or goes to. */
export interface UdpAddress {
  /** An address, or for a destination also a host name. */
  readonly address: string;
  readonly port: number;
}

/** A sender's request to be told that its datagram has arrived. */
export interface AckRequest {
  /** `host:port` */
  readonly to: string;
  readonly id: string;
}

/** The most that one datagram can hold over IPv4. */
export const MAX_DATAGRAM = 65_507;

const LENGTH = TcpCodecs.lengthHeader4();
const ACK_REQUEST = /^ip_ackTo=([^;]{1,270});id=([^;]{1,64});/;

export function pack(payload: Buffer, lengthCheck: boolean, ack?: AckRequest): Buffer {
  const request = ack && Buffer.from(`ip_ackTo=${ack.to};id=${ack.id};`);
  const body = request ? Buffer.concat([request, payload]) : payload;
  const datagram = lengthCheck ? LENGTH.serialize(body) : body;
  if (datagram.length === 0)
    throw new ContentError('The payload is empty, and a receiver drops an empty datagram.');
  if (datagram.length <= MAX_DATAGRAM) return datagram;
  throw new LimitExceededError(
    `The datagram has ${datagram.length} bytes, and the limit of UDP is ${MAX_DATAGRAM}.`,
  );
}

/** Takes the length off a datagram, or throws if it is wrong. */
export function checkLength(datagram: Buffer): Buffer {
  const body = datagram.subarray(4);
  if (datagram.length < 4) throw new ContentError('The datagram is too short to hold its length.');
  const announced = datagram.readUInt32BE();
  if (announced === body.length) return body;
  throw new ContentError(`The datagram announces ${announced} bytes, and has ${body.length}.`);
}

/** Takes a request for an acknowledgement off a datagram, if it has one. */
export function splitAckRequest(body: Buffer): { payload: Buffer; ack?: AckRequest } {
  const head = body.toString('latin1', 0, 350);
  if (!head.startsWith('ip_ackTo=')) return { payload: body };
  const [request, to, id] = ACK_REQUEST.exec(head) ?? [];
  if (request && to && id) return { payload: body.subarray(request.length), ack: { to, id } };
  throw new ContentError('The request for an acknowledgement is malformed.');
}

/** Reads `host:port`, `udp://host:port` or an address and a port. */
export function toAddress(given: unknown): UdpAddress {
  const parts = /^(?:udp:\/\/)?(?:\[([\w:.%]+)\]|([\w.:-]+)):(\d{1,5})\/?$/;
  const [, bracketed, plain, digits] = (typeof given === 'string' && parts.exec(given)) || [];
  const { address = bracketed ?? plain, port = Number(digits) } = Object(
    given,
  ) as Partial<UdpAddress>;
  const isHost = typeof address === 'string' && (isIP(address) > 0 || /^[\w.-]+$/.test(address));
  if (isHost && Number.isInteger(port) && port > 0 && port <= 65_535) return { address, port };
  throw new ContentError(`${describeValue(given)} is not a host and a port.`);
}
