import { types } from 'node:util';
import {
  ContentError,
  describeValue,
  HeaderMapper,
  type HeadersInit,
  type MessageHeaders,
} from '@millrace/core';
import type * as amqp from 'amqplib';
import { z } from 'zod';
import { type Envelope, PUBLICATION_HEADER } from '../broker/confirm-channel.js';
import { fromField, toField } from './field-table.js';

export const receivedPatterns = z.array(z.string()).default(['*']);
export const sentPatterns = z.array(z.string()).default(['!x-*', '*']);

const TEXT_PROPERTIES = [
  ['amqp_contentEncoding', 'contentEncoding'],
  ['amqp_correlationId', 'correlationId'],
  ['amqp_replyTo', 'replyTo'],
  ['amqp_messageId', 'messageId'],
  ['amqp_expiration', 'expiration'],
  ['amqp_type', 'type'],
  ['amqp_appId', 'appId'],
] as const;

const RECEIVED_TEXT = [
  ...TEXT_PROPERTIES,
  ['contentType', 'contentType'],
  ['amqp_clusterId', 'clusterId'],
  ['amqp_receivedUserId', 'userId'],
] as const;

const SENT_TEXT = [...TEXT_PROPERTIES, ['amqp_userId', 'userId']] as const;

/** The table entries in which Spring names Java types, by their headers. */
const TYPE_IDS = ['__TypeId__', '__ContentTypeId__', '__KeyTypeId__'].map(
  (entry) => [`json${entry}`, entry] as const,
);

const STANDARD = new Set<string>([
  ...[...RECEIVED_TEXT, ...SENT_TEXT, ...TYPE_IDS].map(([header]) => header),
  ...['priority', 'amqp_timestamp', 'amqp_deliveryMode', 'amqp_delay'],
  ...['amqp_receivedDeliveryMode', 'amqp_receivedDelay'],
]);

/** The broker routes by CC and BCC, so they never pass from one message to the next. */
const NOT_RECEIVED = ['CC', 'BCC', PUBLICATION_HEADER, ...TYPE_IDS.map(([, entry]) => entry)];

type NumericProperties = Partial<Record<'priority' | 'timestamp' | 'deliveryMode', number>>;

function mapperOf(patterns: string[], standard: string[], others: string[]): HeaderMapper {
  const tokens = {
    STANDARD_REQUEST_HEADERS: standard,
    STANDARD_REPLY_HEADERS: standard,
    NON_STANDARD_HEADERS: others,
  };
  return new HeaderMapper(patterns, { tokens });
}

/** Maps between a message's headers and AMQP's properties and header table, as Spring does. */
export class AmqpHeaderMapper {
  readonly #standard: ReadonlySet<string>;
  readonly #table: HeaderMapper;

  constructor(patterns: string[]) {
    const standard = mapperOf(patterns, [...STANDARD], []);
    this.#standard = new Set([...STANDARD].filter((name) => standard.matches(name)));
    this.#table = mapperOf(patterns, [], ['*']);
  }

  toHeaders(properties: amqp.MessageProperties): Record<string, unknown> {
    const table = properties.headers ?? {};
    const entries: Record<string, unknown> = {};
    for (const name of Object.keys(table))
      if (!NOT_RECEIVED.includes(name)) entries[name] = fromField(table[name]);
    const headers = this.#table.inbound(entries);
    const set = (name: string, value: unknown): void => {
      if (value !== undefined && value !== '' && this.#standard.has(name)) headers[name] = value;
    };
    const { priority, timestamp, deliveryMode } = properties as NumericProperties;
    for (const [header, property] of RECEIVED_TEXT) set(header, properties[property]);
    for (const [header, entry] of TYPE_IDS) set(header, table[entry]);
    if (priority) set('priority', priority);
    if (timestamp) set('amqp_timestamp', new Date(timestamp * 1000));
    set('amqp_receivedDeliveryMode', deliveryMode === 2 ? 'PERSISTENT' : 'NON_PERSISTENT');
    set('amqp_receivedDelay', table['x-delay']);
    return headers;
  }

  toProperties(headers: MessageHeaders, persistent: boolean): Envelope['properties'] {
    const get = (name: string): unknown =>
      this.#standard.has(name) ? (headers[name] ?? undefined) : undefined;
    const properties: Envelope['properties'] = {
      headers: this.#tableOf(headers),
      messageId: headers.id,
      timestamp: secondsOf(get('amqp_timestamp') ?? headers.timestamp),
      persistent: isPersistent(get('amqp_deliveryMode')) ?? persistent,
    };
    for (const [header, property] of SENT_TEXT) {
      const value = get(header);
      if (value !== undefined) properties[property] = shortTextOf(header, value);
    }
    for (const [header, entry] of TYPE_IDS)
      if (get(header) !== undefined) properties.headers[entry] = toField(get(header));
    if (get('amqp_delay') !== undefined) properties.headers['x-delay'] = toField(get('amqp_delay'));
    const priority = get('priority');
    if (typeof priority === 'number')
      properties.priority = Math.min(255, Math.max(0, Math.round(priority)));
    // The broker would close the channel over this, and fail the other messages on it.
    if (!/^\d+$/.test(String(properties.expiration ?? 0)))
      throw misfit('amqp_expiration', 'a whole number of milliseconds', properties.expiration);
    return properties;
  }

  #tableOf(headers: HeadersInit): Record<string, unknown> {
    const others: Record<string, unknown> = {};
    for (const name in headers) if (!STANDARD.has(name)) others[name] = headers[name];
    const table = this.#table.outbound(others);
    for (const name in table) table[name] = toField(table[name]);
    return table;
  }
}

function misfit(header: string, expected: string, value: unknown): ContentError {
  return new ContentError(`The header ${header} must be ${expected}, not ${describeValue(value)}.`);
}

function shortTextOf(header: string, value: unknown): string {
  const text = typeof value === 'number' || typeof value === 'bigint' ? String(value) : value;
  if (typeof text === 'string' && Buffer.byteLength(text) <= 255) return text;
  throw misfit(header, 'a text of at most 255 bytes', value);
}

function secondsOf(time: unknown): number {
  const millis = types.isDate(time) ? time.getTime() : time;
  if (typeof millis === 'number' && millis >= 0) return Math.floor(millis / 1000);
  throw misfit('amqp_timestamp', 'a Date or epoch milliseconds', time);
}

function isPersistent(mode: unknown): boolean | undefined {
  if (mode === undefined) return undefined;
  if (mode === 'PERSISTENT' || mode === 2) return true;
  if (mode === 'NON_PERSISTENT' || mode === 1) return false;
  throw misfit('amqp_deliveryMode', "'PERSISTENT' or 'NON_PERSISTENT'", mode);
}
