import { types } from 'node:util';
import {
  ContentError,
  DestinationResolutionError,
  type Dynamic,
  evaluate,
  HandlerSpec,
  handlerType,
  type Message,
  Option,
  stringifyJson,
  textOf,
} from '@millrace/core';
import { z } from 'zod';
import { accountOf, address } from '../address.js';
import { check } from '../check.js';
import { xmppConnectionOption } from '../session/connection.js';
import { element, field, isElement, isExtension, type XmppElement } from '../xml/element.js';
import { ChatHeaders, DEFAULT_PATTERNS, MESSAGE_TYPES, type XmppHeaders } from './headers.js';

const outboundOptions = z.object({
  connection: xmppConnectionOption,
  to: Option.dynamic(address).optional(),
  mappedRequestHeaders: z.array(Option.name).default(DEFAULT_PATTERNS),
});

const standardHeaders = z.object({
  xmpp_type: z.enum(MESSAGE_TYPES).exclude(['error']).default('chat'),
  xmpp_subject: z.string().optional(),
  xmpp_thread: z.string().optional(),
});

function contentOf({ payload, headers }: Message): XmppElement | undefined {
  if (!isElement(payload)) {
    const isText = typeof payload === 'string' || types.isUint8Array(payload);
    return field('body', isText ? textOf(payload, headers.contentType) : stringifyJson(payload));
  }
  if (isExtension(payload)) return payload;
  throw new ContentError(
    `<${payload.name}> is neither a <message> nor an extension, which has an xmlns of its own.`,
  );
}

function stanzaOf(message: Message, mapper: ChatHeaders): XmppElement {
  const { payload, headers } = message;
  if (isElement(payload) && payload.name === 'message' && !isExtension(payload)) return payload;
  const standard = check(standardHeaders, mapper.standard(headers), 'A header');
  return element(
    'message',
    { type: standard.xmpp_type },
    field('subject', standard.xmpp_subject),
    contentOf(message),
    field('thread', standard.xmpp_thread),
    mapper.properties(headers),
  );
}

function unroutable(reason: string): DestinationResolutionError {
  return new DestinationResolutionError(reason, { permanent: true });
}

export const outboundAdapter = handlerType({
  name: 'xmpp:outbound-channel-adapter',
  schema: outboundOptions,
  oneWay: true,
  async create({ connection, to: chosen, mappedRequestHeaders }, context) {
    const lease = await context.connect(connection);
    const mapper = new ChatHeaders(mappedRequestHeaders);
    return {
      async handle(message) {
        const stanza = stanzaOf(message, mapper);
        const given =
          chosen !== undefined
            ? await evaluate(chosen, message)
            : (stanza.attributes.to ?? message.headers.xmpp_to);
        if (given === undefined)
          throw unroutable('The message has no recipient. Set to(), or the header xmpp_to.');
        const to = check(address, given, 'The recipient');
        const session = await lease.get();
        // A received message is addressed to this account, and would go round for ever.
        if (!chosen && (to === session.jid || to.toLowerCase() === accountOf(session.jid))) {
          const mend = 'To answer a message, use to((_, headers) => headers.xmpp_from).';
          throw unroutable(`The recipient ${to} is this very account. ${mend}`);
        }
        // The server fills in the sender, and may end the stream over another.
        await session.send({
          ...stanza,
          attributes: { ...stanza.attributes, to, from: undefined },
        });
      },
    };
  },
});

/** Sends each payload as a message, and waits until the server has taken it on. */
export class XmppOutboundSpec<T = unknown> extends HandlerSpec<
  T,
  never,
  unknown,
  z.input<typeof outboundOptions>
> {
  /** The recipient. By default it is a complete stanza's own, or else the header `xmpp_to`. */
  to(to: Dynamic<T, string | undefined, Partial<XmppHeaders>>): this {
    return this.with({ to: to as Dynamic<unknown, string> });
  }

  /** The headers to put in a stanza. `STANDARD_REQUEST_HEADERS` by default. */
  mappedRequestHeaders(...patterns: string[]): this {
    return this.with({ mappedRequestHeaders: patterns });
  }
}
