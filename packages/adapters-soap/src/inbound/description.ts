import {
  Http,
  type HttpRequest,
  type ResponseEntity,
  ResponseStatusError,
} from '@millrace/adapters-http';
import { describeValue } from '@millrace/core';
import type { Envelope } from '../envelope/envelope.js';
import { SoapFaultError } from '../errors.js';
import type { Operation } from '../wsdl/operations.js';
import type { Contract } from '../wsdl/wsdl.js';
import { elementsOf, expanded } from '../xml/tree.js';

/** The answer to a GET: `?wsdl` is the WSDL, and `?wsdl=1` and so on are what it imports. */
export function publish(
  contract: Contract | undefined,
  { url, requestParams }: HttpRequest,
  address = url.split(/[?;]/, 1)[0] ?? '',
): ResponseEntity {
  const [index] = requestParams.wsdl ?? requestParams.WSDL ?? [];
  const text =
    index === undefined ? undefined : contract?.documents.publish(Number(index), address);
  if (text === undefined) throw new ResponseStatusError(404, 'The description is at ?wsdl.');
  return Http.response(200, Buffer.from(text), { 'content-type': 'text/xml; charset=utf-8' });
}

/** The body says which operation is meant. An action that says otherwise is refused, not obeyed. */
export function operationFor(
  { operations }: Contract,
  { version, body }: Envelope,
  action: string | undefined,
): Operation {
  const offered = operations.filter((each) => each.version === version);
  if (offered.length === 0)
    throw new SoapFaultError('VersionMismatch', `The service has no binding for SOAP ${version}.`);
  const [first] = elementsOf(body);
  const name = first ? expanded(first) : '';
  const fitting = offered.filter(({ requestElement }) => requestElement === name);
  if (fitting.length === 0)
    throw new SoapFaultError(
      'Sender',
      `No operation takes ${first ? describeValue(name) : 'an empty body'}.`,
    );
  const exact = fitting.filter((each) => each.action === action);
  const meant = exact.length > 0 ? exact : fitting.filter((each) => !action || !each.action);
  const [operation] = meant;
  if (operation && meant.every((each) => each.name === operation.name)) return operation;
  const actions = [...new Set(fitting.map((each) => `'${each.action}'`))].join(' or ');
  throw new SoapFaultError('Sender', `The SOAP action for this body must be ${actions}.`);
}
