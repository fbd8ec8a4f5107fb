import {
  Http,
  type HttpRequest,
  type ResponseEntity,
  ResponseStatusError,
} from '@millrace/adapters-http';
import {
  AccessDeniedError,
  ContentError,
  describeError,
  type HeadersInit,
  LifecycleError,
  type Message,
  parseContentType,
  redact,
  type SourceContext,
  ValidationError,
} from '@millrace/core';
import {
  type Contents,
  openEnvelope,
  sealEnvelope,
  type SoapVersion,
  versionOf,
  VERSIONS,
} from '../envelope/envelope.js';
import { writeFault } from '../envelope/faults.js';
import { SoapHeaderMapper } from '../envelope/headers.js';
import { contentsOf, receive, type Received, unmarshal } from '../envelope/payloads.js';
import { type Fault, SoapFaultError } from '../errors.js';
import { MULTIPART, unpack } from '../mime/packaging.js';
import type { Mapping, Operation } from '../wsdl/operations.js';
import { parseElements } from '../xml/parse.js';
import { operationFor, publish } from './description.js';
import type { InboundOptions } from './options.js';

const MEDIA_TYPES = [VERSIONS['1.1'].mediaType, VERSIONS['1.2'].mediaType, MULTIPART];

/** What is known of a request so far, which decides how it is answered. */
interface Exchange {
  version: SoapVersion;
  isMtom: boolean;
  operation?: Operation | undefined;
  mapping?: Mapping | undefined;
}

const headerOf = ({ requestHeaders }: HttpRequest, name: string): string | undefined =>
  [requestHeaders[name]].flat()[0];

const blame = ({ reason }: ContentError | ValidationError): Fault => ({
  faultCode: 'Sender',
  reason,
});

/** What is wrong with another service's answer is not the caller's fault. */
function isFromElsewhere({ failedMessage }: ValidationError): boolean {
  const headers = failedMessage?.headers;
  return (headers?.http_statusCode ?? headers?.grpc_status) !== undefined;
}

/** Turns HTTP requests into messages for one version of a flow, and its replies and errors into answers. */
export class SoapEndpoint {
  readonly #requestHeaders: SoapHeaderMapper;
  readonly #replyHeaders: SoapHeaderMapper;

  constructor(
    private readonly options: InboundOptions,
    private readonly context: SourceContext,
  ) {
    this.#requestHeaders = new SoapHeaderMapper(options.mappedRequestHeaders);
    this.#replyHeaders = new SoapHeaderMapper(options.mappedReplyHeaders);
  }

  /** Rejects with what HTTP itself has a status for. Every other failure becomes a fault. */
  async serve(request: HttpRequest, httpHeaders: HeadersInit): Promise<ResponseEntity> {
    const { wsdl, address, unmarshaller } = this.options;
    if (request.method !== 'POST') return publish(wsdl, request, address);
    const { essence } = parseContentType(headerOf(request, 'content-type'));
    if (!MEDIA_TYPES.includes(essence))
      throw new ResponseStatusError(415, `The content type must be: ${MEDIA_TYPES.join(', ')}.`);

    const version = essence === VERSIONS['1.2'].mediaType ? '1.2' : '1.1';
    const exchange: Exchange = { version, isMtom: false };
    let received: Received;
    try {
      received = this.#read(request, httpHeaders, exchange);
      if (unmarshaller)
        received = { ...received, payload: await unmarshal(received, unmarshaller) };
    } catch (error) {
      const isBad = error instanceof ContentError || error instanceof ValidationError;
      return isBad ? this.#fault(blame(error), exchange) : this.#failed(error, exchange);
    }

    let reply: Message | undefined;
    try {
      reply = await this.#send(received, exchange.operation);
    } catch (error) {
      const isBad = error instanceof ValidationError && !isFromElsewhere(error);
      return isBad ? this.#fault(blame(error), exchange) : this.#failed(error, exchange);
    }
    if (!reply) return Http.response(202);

    try {
      const conversion = { ...this.options, bound: exchange.mapping?.output };
      return this.#answer(200, await contentsOf(reply, this.#replyHeaders, conversion), exchange);
    } catch (error) {
      return this.#failed(error, exchange);
    }
  }

  #read(request: HttpRequest, httpHeaders: HeadersInit, exchange: Exchange): Received {
    const { wsdl, marshals, unmarshaller } = this.options;
    // By its content type, HTTP has read the body as text or as bytes.
    const body = (request.body ?? '') as string | Buffer;
    const unpacked = unpack(body, headerOf(request, 'content-type'), 'The request');
    exchange.version = versionOf(unpacked.root) ?? exchange.version;
    exchange.isMtom = unpacked.isMtom;
    const envelope = openEnvelope(unpacked.root);
    const inHeader = headerOf(request, 'soapaction')?.replace(/^"(.*)"$/, '$1');
    const action = [unpacked.action, inHeader].find(Boolean);
    const operation = (exchange.operation = wsdl && operationFor(wsdl, envelope, action));
    exchange.mapping = marshals && !unmarshaller ? operation?.mapping : undefined;

    const conversion = { ...this.options, bound: exchange.mapping?.input };
    const { payload, headers } = receive(unpacked, envelope, this.#requestHeaders, conversion);
    const all = Object.entries({
      ...headers,
      http_requestUrl: httpHeaders.http_requestUrl,
      http_userPrincipal: httpHeaders.http_userPrincipal,
      ws_soapVersion: envelope.version,
      ws_soapAction: this.#requestHeaders.mapsAction ? action : undefined,
      ws_operation: operation?.name,
    });
    return { payload, headers: Object.fromEntries(all.filter(([, value]) => value !== undefined)) };
  }

  /** Gives `undefined` once all the work is done, if there is to be no reply. */
  #send({ payload, headers }: Received, operation?: Operation): Promise<Message | undefined> {
    const { intake } = this.context;
    const { oneWay, replyTimeout: timeout } = this.options;
    if (operation?.isOneWay ?? oneWay) return intake.emit(payload, headers).then(() => undefined);
    return intake.request(payload, headers, { timeout });
  }

  /** The caller hears of an error only if it was meant for them. Any other is for the log. */
  #failed(error: unknown, exchange: Exchange): ResponseEntity {
    const { id, logger, intake } = this.context;
    if (error instanceof ResponseStatusError || error instanceof AccessDeniedError) throw error;
    if (error instanceof LifecycleError && intake.signal.aborted) throw error;
    let failure = error;
    try {
      if (error instanceof SoapFaultError) return this.#fault(error, exchange);
    } catch (unsendable) {
      failure = unsendable;
    }
    const operation = exchange.operation?.name;
    const text = `[${id}] ${operation ?? 'A SOAP request'} failed: ${describeError(failure)}`;
    logger.error({ err: failure }, redact(text));
    this.context.publish('ws:failed', { operation, error: failure });
    const reason = 'The request could not be handled.';
    return this.#fault({ faultCode: 'Receiver', reason }, exchange);
  }

  #fault(fault: Fault, exchange: Exchange): ResponseEntity {
    const { version, mapping } = exchange;
    const declared = Object.entries(fault.data ?? {}).map(([name, data]) => {
      const written = mapping?.faults.write(name, data);
      if (written) return written;
      throw new ContentError(`No WSDL declares the fault '${name}' for this request.`);
    });
    const detail = [...declared, ...parseElements(fault.detail ?? '', "The fault's detail")];
    const status = version === '1.2' && fault.faultCode === 'Sender' ? 400 : 500;
    const body = [writeFault(version, fault, detail)];
    return this.#answer(status, { blocks: [], body, attachments: [] }, exchange);
  }

  #answer(status: number, contents: Contents, { version, isMtom }: Exchange): ResponseEntity {
    const { mtom = isMtom } = this.options;
    const { body, contentType } = sealEnvelope(contents, { version, isMtom: mtom });
    return Http.response(status, body, { 'content-type': contentType });
  }
}
