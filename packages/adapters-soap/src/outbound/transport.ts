import { Http, type HttpClient, type HttpOutboundGatewaySpec } from '@millrace/adapters-http';
import {
  type Dynamic,
  evaluate,
  type Message,
  MessageBuilder,
  type MessageFunction,
} from '@millrace/core';
import type { Packed } from '../mime/packaging.js';

/** The HTTP gateway under a SOAP one. Its messages are made by `carrying`. */
export type Transport = HttpOutboundGatewaySpec<unknown, Buffer, unknown, false, unknown>;

/** The statuses that a fault comes with. */
const FAULT_STATUSES = [400, 500];

/** The message for the HTTP gateway, which holds the flow's own for the functions of the spec. */
export function carrying(
  { body, contentType }: Packed,
  soapAction: string | undefined,
  request: Message,
): Message {
  return MessageBuilder.withPayload(body).copyHeaders({ contentType, soapAction, request }).build();
}

/** Makes a function of the flow's message into one of the HTTP gateway's. */
export function ofRequest<T, R>(option: Dynamic<T, R>): Dynamic<unknown, R> {
  if (typeof option !== 'function') return option;
  const carried: MessageFunction<unknown, R> = (_, { request }) =>
    evaluate(option, request as Message<T>);
  return carried;
}

export function transportTo<T>(uri: Dynamic<T, string>, client?: HttpClient): Transport {
  const target = ofRequest(uri);
  return (client ? Http.outboundGateway(client, target) : Http.outboundGateway(target))
    .mappedRequestHeaders()
    .header('SOAPAction', (_, { soapAction }) => soapAction as string | undefined)
    .expectedResponseType('bytes')
    .extractResponseBody(false)
    .acceptStatus(...FAULT_STATUSES);
}
