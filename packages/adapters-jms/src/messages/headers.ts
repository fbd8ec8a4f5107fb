import { ContentError, describeValue, type MessageHeaders } from '@millrace/core';
import { type Frame, type FrameHeaders, UserHeaders } from '@millrace/stomp-client';
import { contentTypeOf } from './body.js';
import { fromStomp, toStomp } from './destinations.js';

/** The headers of a message that came from JMS. Destinations are such as `queue://orders`. */
export interface JmsHeaders {
  readonly jms_messageId: string;
  readonly jms_destination: string;
  readonly jms_redelivered: boolean;
  /** When it was sent, in epoch milliseconds. */
  readonly jms_timestamp: number;
  readonly jms_correlationId?: string;
  readonly jms_replyTo?: string;
  readonly jms_type?: string;
  /** From 0 to 9. */
  readonly priority: number;
}

/** The property of an error reply, which holds the error's code. */
export const ERROR_REPLY = 'millrace_error';

/** Over STOMP these are the message's own fields. JMS keeps names that begin with `JMS`. */
const RESERVED =
  /^(type|priority|expires|timestamp|content_type|millrace_error|jms_.*|JMS(?!XGroup).*)$/;
const JAVA_IDENTIFIER = /^[\p{L}_$][\p{L}\p{N}_$]*$/u;

export const isPropertyName = (name: string): boolean =>
  JAVA_IDENTIFIER.test(name) && !RESERVED.test(name);

function textIn(headers: MessageHeaders, name: string): string | undefined {
  const value = headers[name];
  if (value === undefined || typeof value === 'string') return value;
  throw new ContentError(`The header ${name} must be a string, not ${describeValue(value)}.`);
}

/** Maps headers to and from a message's fields, and those that the patterns select to properties. */
export class JmsHeaderMapper {
  readonly #properties: UserHeaders;

  constructor(patterns: readonly string[]) {
    this.#properties = new UserHeaders(patterns, isPropertyName);
  }

  fromFrame(frame: Frame): Record<string, unknown> {
    const { headers } = frame;
    return Object.assign(this.#properties.fromFrame(headers), {
      contentType: contentTypeOf(frame),
      priority: Number(headers.priority),
      jms_messageId: headers['message-id'],
      jms_destination: fromStomp(headers.destination),
      jms_redelivered: headers.redelivered === 'true',
      jms_timestamp: Number(headers.timestamp),
      jms_correlationId: headers['correlation-id'],
      jms_replyTo: fromStomp(headers['reply-to']),
      jms_type: headers.type,
    });
  }

  toFrame(headers: MessageHeaders): FrameHeaders {
    const { priority, jms_replyTo } = headers;
    const mapped = this.#properties.toFrame(headers);
    mapped['correlation-id'] = textIn(headers, 'jms_correlationId');
    mapped.type = textIn(headers, 'jms_type');
    if (jms_replyTo !== undefined) mapped['reply-to'] = toStomp(jms_replyTo);
    if (priority !== undefined && Number.isFinite(priority))
      mapped.priority = String(Math.max(0, Math.min(9, Math.round(priority))));
    return mapped;
  }
}
