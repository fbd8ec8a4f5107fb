import { HttpResponseError, type ResponseEntity } from '@millrace/adapters-http';
import {
  annotate,
  type Annotated,
  ContentError,
  evaluate,
  handlerType,
  type Message,
  type MessageHandler,
  MessagingError,
  ValidationError,
  type WorkScope,
} from '@millrace/core';
import { type Envelope, openEnvelope, sealEnvelope } from '../envelope/envelope.js';
import { type RawFault, readFault } from '../envelope/faults.js';
import { blocksOf, SoapHeaderMapper } from '../envelope/headers.js';
import { contentsOf, receive, unmarshal } from '../envelope/payloads.js';
import { SoapFaultClientError, SoapFaultError } from '../errors.js';
import { type Package, quoted, unpack } from '../mime/packaging.js';
import { inline } from '../mime/xop.js';
import { elementsOf } from '../xml/tree.js';
import { writeDetached } from '../xml/write.js';
import { type OutboundOptions, outboundOptions } from './options.js';
import { carrying } from './transport.js';

const MAX_ERROR_BODY = 8 * 1024;

/** HTTP has read the body of an error by its content type, so that may be neither text nor bytes. */
const bodyOf = ({ body }: ResponseEntity): string | Buffer =>
  typeof body === 'string' || Buffer.isBuffer(body) ? body : '';

/** What is wrong with a service's answer must not pass for something wrong with the message. */
function blamed(cause: unknown, response: ResponseEntity): unknown {
  const isBad = [ContentError, ValidationError, SoapFaultError].some((c) => cause instanceof c);
  if (!isBad) return cause;
  const { status } = response;
  const details = { status, body: bodyOf(response).slice(0, MAX_ERROR_BODY).toString() };
  if (status >= 300)
    return new HttpResponseError(`The service answered with ${status}, and no fault.`, details);
  return new HttpResponseError(
    `The service's answer is not as expected: ${(cause as MessagingError).reason}`,
    details,
    { cause, code: 'SOAP_INVALID_RESPONSE', permanent: true },
  );
}

/** An outbound gateway. */
class SoapCaller implements MessageHandler {
  readonly #requestHeaders: SoapHeaderMapper;
  readonly #replyHeaders: SoapHeaderMapper;

  constructor(
    private readonly options: OutboundOptions,
    private readonly http: MessageHandler,
  ) {
    this.#requestHeaders = new SoapHeaderMapper(options.mappedRequestHeaders);
    this.#replyHeaders = new SoapHeaderMapper(options.mappedReplyHeaders);
  }

  async handle(message: Message, scope: WorkScope): Promise<unknown> {
    const answer = await this.http.handle(await this.#request(message), scope);
    const response = (answer as Annotated<ResponseEntity>).payload;
    try {
      return await this.#reply(response, message);
    } catch (error) {
      throw blamed(error, response);
    }
  }

  stop(): unknown {
    return this.http.stop?.();
  }

  async #request(message: Message): Promise<Message> {
    const { version, mtom, mapping, marshaller, soapHeaders } = this.options;
    const bound = mapping?.input;
    const contents = await contentsOf(message, this.#requestHeaders, { bound, marshaller });
    const blocks = [...contents.blocks];
    for (const [name, value] of soapHeaders)
      blocks.push(...blocksOf(name, await evaluate(value, message), bound?.headers));
    const action = await this.#actionOf(message);
    const packed = sealEnvelope({ ...contents, blocks }, { version, isMtom: mtom, action });
    return carrying(packed, version === '1.1' ? quoted(action) : undefined, message);
  }

  async #actionOf(message: Message): Promise<string> {
    const { soapAction, operation } = this.options;
    const mapped = this.#requestHeaders.mapsAction ? message.headers.ws_soapAction : undefined;
    const action = (await evaluate(soapAction, message)) ?? operation?.action ?? mapped ?? '';
    if (typeof action === 'string') return action;
    throw new ContentError('The SOAP action must be text.');
  }

  async #reply(response: ResponseEntity, request: Message): Promise<unknown> {
    const { status, headers } = response;
    const { operation, mapping, unmarshaller, extractPayload } = this.options;
    const body = bodyOf(response);
    if (body.length === 0 && status < 300) return this.#silence(request, status);
    const unpacked = unpack(body, [headers['content-type']].flat()[0], 'The answer');
    const envelope = openEnvelope(unpacked.root);
    const fault = readFault(envelope);
    if (fault) throw this.#errorOf(fault, unpacked);
    if (status >= 300) throw new ContentError('It is no fault.');
    if (operation?.isOneWay) return undefined;
    if (isEmpty(envelope, unpacked) && !mapping && extractPayload)
      return this.#silence(request, status);

    const conversion = { ...this.options, bound: mapping?.output };
    const received = receive(unpacked, envelope, this.#replyHeaders, conversion);
    const payload = unmarshaller ? await unmarshal(received, unmarshaller) : received.payload;
    return annotate(payload, { ...received.headers, http_statusCode: status });
  }

  #silence({ payload }: Message, status: number): unknown {
    const { operation, ignoreEmptyResponses } = this.options;
    if (!ignoreEmptyResponses && typeof payload === 'string')
      return annotate('', { http_statusCode: status });
    if (operation?.isOneWay === false)
      throw new ContentError(`It is empty, and the operation '${operation.name}' has a reply.`);
    return undefined;
  }

  #errorOf({ detail, ...fault }: RawFault, { root, attachments }: Package): SoapFaultClientError {
    const faults = this.options.mapping?.faults;
    let data: Record<string, unknown> | undefined;
    try {
      inline(root, attachments);
      for (const node of elementsOf(detail))
        if (faults?.has(node)) data = { ...data, [node.local]: faults.read(node) };
    } catch (error) {
      // The fault matters more than what is wrong with its detail, which is still there as XML.
      if (!(error instanceof MessagingError)) throw error;
    }
    const xml = detail && writeDetached(detail.children).trim();
    return new SoapFaultClientError({ ...fault, detail: xml, data });
  }
}

const isEmpty = ({ body }: Envelope, { attachments }: Package): boolean =>
  elementsOf(body).length === 0 && attachments.length === 0;

export const outboundGateway = handlerType({
  name: 'ws:outbound-gateway',
  oneWay: false,
  schema: outboundOptions,
  async create(options, context) {
    const { type, options: own } = options.http;
    return new SoapCaller(options, await type.createHandler(own, context));
  },
});
