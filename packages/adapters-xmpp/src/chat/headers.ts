import { HeaderMapper, type HeadersInit, stringifyJson } from '@millrace/core';
import { NS } from '../namespaces.js';
import { childOf, element, elementsOf, field, textOf, type XmppElement } from '../xml/element.js';

export const MESSAGE_TYPES = ['chat', 'normal', 'groupchat', 'headline', 'error'] as const;

/** The kinds of message that the protocol has. */
export type XmppMessageType = (typeof MESSAGE_TYPES)[number];

/** The headers of a received message. */
export interface XmppHeaders {
  /** The sender's address, mostly with a resource. */
  readonly xmpp_from: string;
  /** This account's address, as the sender wrote it. */
  readonly xmpp_to?: string;
  readonly xmpp_type: XmppMessageType;
  readonly xmpp_subject?: string;
  readonly xmpp_thread?: string;
  /** The id that the sender gave the stanza. It is the same when a message comes again. */
  readonly xmpp_id?: string;
}

export const DEFAULT_PATTERNS = ['STANDARD_REQUEST_HEADERS'];

function property([name, value]: [string, unknown]): XmppElement {
  const number = Number.isSafeInteger(value) ? 'long' : 'double';
  const type = { number, bigint: 'long', boolean: 'boolean' }[typeof value as string];
  const text = type || typeof value === 'string' ? String(value) : stringifyJson(value);
  const holder = element('value', { type: type ?? 'string' }, text);
  return element('property', {}, field('name', name), holder);
}

/** A value that is not what its type says stays text. */
function valueOf(holder: XmppElement | undefined): unknown {
  const [type, text = ''] = [holder?.attributes.type, textOf(holder)];
  if (type === 'boolean' && /^(true|false)$/.test(text)) return text === 'true';
  if ((type === 'integer' || type === 'long') && /^-?\d{1,19}$/.test(text))
    return Number.isSafeInteger(Number(text)) ? Number(text) : BigInt(text);
  const isNumber = (type === 'float' || type === 'double') && /^-?[\d.]+(e[+-]?\d+)?$/i.test(text);
  return isNumber && Number.isFinite(Number(text)) ? Number(text) : text;
}

/** Maps the protocol's own headers, and any others as the properties that Smack and Spring use. */
export class ChatHeaders {
  readonly #standard: HeaderMapper;
  readonly #others: HeaderMapper;

  constructor(patterns: readonly string[]) {
    const mapper = (standard: string[], others: string[]): HeaderMapper =>
      new HeaderMapper(patterns, {
        tokens: {
          STANDARD_REQUEST_HEADERS: standard,
          STANDARD_REPLY_HEADERS: standard,
          NON_STANDARD_HEADERS: others,
        },
      });
    this.#standard = mapper(['xmpp_*'], []);
    this.#others = mapper([], ['*']);
  }

  read(stanza: XmppElement): HeadersInit {
    const { from, to, type, id } = stanza.attributes;
    const properties = elementsOf(childOf(stanza, 'properties', NS.properties)).flatMap((each) => {
      const name = textOf(childOf(each, 'name'));
      return name ? [[name, valueOf(childOf(each, 'value'))] as const] : [];
    });
    const standard = this.standard({
      xmpp_from: from,
      xmpp_to: to,
      xmpp_type: MESSAGE_TYPES.find((known) => known === type) ?? 'normal',
      xmpp_subject: textOf(childOf(stanza, 'subject', NS.client)),
      xmpp_thread: textOf(childOf(stanza, 'thread', NS.client)),
      xmpp_id: id,
    });
    return { ...this.#others.inbound(Object.fromEntries(properties)), ...standard };
  }

  /** Those of the protocol's own headers that are mapped. */
  standard(headers: HeadersInit): HeadersInit {
    return Object.fromEntries(
      Object.entries(headers).filter(
        ([name, value]) =>
          value !== undefined && name.startsWith('xmpp_') && this.#standard.matches(name),
      ),
    );
  }

  /** The extension that carries the other mapped headers, if there are any. */
  properties(headers: HeadersInit): XmppElement | undefined {
    const mapped = Object.entries(this.#others.outbound(headers));
    const properties = mapped.filter(([name]) => !name.startsWith('xmpp_')).map(property);
    if (properties.length === 0) return undefined;
    return element('properties', { xmlns: NS.properties }, ...properties);
  }
}
