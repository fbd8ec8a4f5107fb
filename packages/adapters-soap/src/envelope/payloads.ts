import {
  type Message,
  MessageBuilder,
  type MessageFunction,
  type MessageHeaders,
} from '@millrace/core';
import type { SoapAttachment } from '../mime/multipart.js';
import type { Package } from '../mime/packaging.js';
import { includesOf, inline } from '../mime/xop.js';
import type { BoundMessage } from '../wsdl/operations.js';
import { parseElements } from '../xml/parse.js';
import { elementsOf } from '../xml/tree.js';
import { writeDetached } from '../xml/write.js';
import type { Contents, Envelope } from './envelope.js';
import type { SoapHeaderMapper } from './headers.js';
import { SoapMessage } from './message.js';

/** The headers of any message that came as SOAP. */
export interface SoapHeaders {
  /** The attachments that the XML does not include, if there are any. */
  readonly ws_attachments?: readonly SoapAttachment[];
}

/** How a gateway turns bodies into payloads and back. With none of these, a payload is XML. */
export interface Conversion {
  /** What the WSDL says of the message. */
  readonly bound?: BoundMessage | undefined;
  readonly marshaller?: MessageFunction<unknown, unknown> | undefined;
  readonly unmarshaller?: MessageFunction<string, unknown> | undefined;
  readonly extractPayload?: boolean | undefined;
}

/** A payload and its headers. A header that is `undefined` must not be inherited. */
export interface Received {
  readonly payload: unknown;
  readonly headers: Record<string, unknown>;
}

const XML_TYPE = 'application/xml; charset=utf-8';

/** What a flow gets of an envelope. An unmarshaller has yet to be applied, by `unmarshal`. */
export function receive(
  { root, attachments }: Package,
  envelope: Envelope,
  mapper: SoapHeaderMapper,
  { bound, unmarshaller, extractPayload = true }: Conversion,
): Received {
  const xml = (): string => writeDetached(elementsOf(envelope.body));
  if (!extractPayload) {
    includesOf(root, attachments);
    const blocks = envelope.blocks.map((block) => writeDetached([block]));
    return {
      payload: new SoapMessage(xml(), { headers: blocks, attachments }),
      headers: { ...mapper.receive(envelope), contentType: undefined, ws_attachments: undefined },
    };
  }
  const others = inline(root, attachments);
  const headers = {
    ...mapper.receive(envelope, bound?.headers),
    contentType: (bound ?? unmarshaller) ? undefined : XML_TYPE,
    ws_attachments: others.length > 0 ? others : undefined,
  };
  return { payload: bound ? bound.read(envelope.body) : xml(), headers };
}

export function unmarshal(
  { payload, headers }: Received,
  unmarshaller: MessageFunction<string, unknown>,
): unknown {
  const given: MessageHeaders = MessageBuilder.withPayload(payload)
    .copyHeaders({ ...headers, contentType: XML_TYPE })
    .build().headers;
  return unmarshaller(payload as string, given);
}

/** What a flow's message puts in an envelope. */
export async function contentsOf(
  { payload, headers }: Message,
  mapper: SoapHeaderMapper,
  { bound, marshaller }: Conversion,
): Promise<Contents> {
  const blocks = mapper.send(headers, bound?.headers);
  const isMarshalled = marshaller && !(payload instanceof SoapMessage);
  const given = isMarshalled ? await marshaller(payload, headers) : payload;
  if (given instanceof SoapMessage) {
    const own = given.headers.flatMap((block) => parseElements(block, 'A SOAP header'));
    const body = parseElements(given.body, 'The body');
    return { blocks: [...own, ...blocks], body, attachments: given.attachments };
  }
  const what = isMarshalled ? "The marshaller's result" : 'The payload';
  return { blocks, body: bound ? bound.write(given) : parseElements(given, what), attachments: [] };
}
