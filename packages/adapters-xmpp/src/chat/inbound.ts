import { Option, SourceSpec, sourceType } from '@millrace/core';
import { z } from 'zod';
import { NS } from '../namespaces.js';
import { xmppConnectionOption } from '../session/connection.js';
import { listen } from '../session/source.js';
import { childOf, textOf, type XmppElement } from '../xml/element.js';
import { ChatHeaders, DEFAULT_PATTERNS, type XmppHeaders } from './headers.js';

const inboundOptions = z.object({
  connection: xmppConnectionOption,
  stanzaFilter: Option.fn<(stanza: XmppElement) => boolean>().optional(),
  payloadFunction: Option.fn<(stanza: XmppElement) => unknown>().optional(),
  includeErrors: z.boolean().default(false),
  mappedRequestHeaders: z.array(Option.name).default(DEFAULT_PATTERNS),
});

const bodyOf = (stanza: XmppElement): unknown => textOf(childOf(stanza, 'body', NS.client));

export const inboundAdapter = sourceType({
  name: 'xmpp:inbound-channel-adapter',
  schema: inboundOptions,
  concurrency: 1,
  create(options, context) {
    const { connection, stanzaFilter, includeErrors, payloadFunction } = options;
    const headers = new ChatHeaders(options.mappedRequestHeaders);
    return listen(connection, context, 'message', (stanza) => {
      const isError = stanza.attributes.type === 'error';
      if ((isError && !includeErrors) || (stanzaFilter && !stanzaFilter(stanza))) return undefined;
      const payload = payloadFunction
        ? payloadFunction(stanza)
        : (bodyOf(stanza) ?? (isError ? '' : undefined));
      return payload === undefined ? undefined : { payload, headers: headers.read(stanza) };
    });
  },
});

/** Receives messages. Each is acknowledged when its work is done, if the server supports that. */
export class XmppInboundSpec<T = string, H = XmppHeaders> extends SourceSpec<
  T,
  H,
  z.input<typeof inboundOptions>
> {
  /** Passes over the stanzas for which this is false. */
  stanzaFilter(stanzaFilter: (stanza: XmppElement) => boolean): this {
    return this.with({ stanzaFilter });
  }

  /** Makes the payload, which is the body by default. With `undefined` the stanza is passed over. */
  payloadFunction<P>(
    payloadFunction: (stanza: XmppElement) => P | undefined,
  ): XmppInboundSpec<P, H> {
    return this.with({ payloadFunction }) as never;
  }

  /** Also emits messages that have come back undelivered, after their send had resolved. */
  includeErrors(includeErrors = true): this {
    return this.with({ includeErrors });
  }

  /** The headers to take from a stanza. `STANDARD_REQUEST_HEADERS` by default. */
  mappedRequestHeaders(...patterns: string[]): XmppInboundSpec<T, Partial<XmppHeaders>> {
    return this.with({ mappedRequestHeaders: patterns }) as never;
  }
}
