import { isUtf8 } from 'node:buffer';
import { types } from 'node:util';
import { describeValue, encodePayload, MessageDeliveryError } from '@millrace/core';
import { encodeFrame, UserHeaders } from '@millrace/stomp-client';
import type { Dialect } from '../sessions/session.js';
import type { StompSettings } from './options.js';
import { StompSession } from './session.js';

export const STOMP_PROTOCOLS = ['v12.stomp', 'v11.stomp'];

/** Messages arrive in `SEND` frames, and leave in `MESSAGE` frames. */
export function stomp(settings: StompSettings): Dialect {
  const inbound = new UserHeaders(settings.inboundHeaders);
  const outbound = new UserHeaders(settings.outboundHeaders);
  return {
    open: (wire, caller, host) => new StompSession(wire, caller, host, settings, inbound),
    encode({ payload, headers: given }, destination = given.simpDestination) {
      if (typeof destination !== 'string' || destination === '') {
        throw new MessageDeliveryError(
          `A STOMP message needs a destination, and has ${describeValue(destination)}. Use destination(), or set the 'simpDestination' header.`,
          { code: 'NO_DESTINATION', permanent: true },
        );
      }
      const { body, contentType } = encodePayload(payload, given.contentType);
      const headers = {
        ...outbound.toFrame(given),
        destination,
        'content-type': contentType,
        'content-length': String(body.length),
      };
      // A header that cannot be sent fails the message before any session has had it.
      encodeFrame('MESSAGE', { headers, body: Buffer.alloc(0) });
      return { body, headers, isBinary: types.isUint8Array(payload) || !isUtf8(body) };
    },
  };
}
