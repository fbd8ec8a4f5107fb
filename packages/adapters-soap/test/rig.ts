import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { afterEach } from '@jest/globals';
import { Http } from '@millrace/adapters-http';
import { Ws } from '@millrace/adapters-soap';
import { IntegrationFlows } from '@millrace/dsl';
import { started } from '#test/context';

export const { from } = IntegrationFlows;
export const fixture = (name) => new URL(`fixtures/${name}`, import.meta.url);
export const shop = Ws.wsdl(fixture('shop.wsdl'));

export const NAMESPACES = {
  1.1: 'http://schemas.xmlsoap.org/soap/envelope/',
  1.2: 'http://www.w3.org/2003/05/soap-envelope',
};
export const TYPES = { 1.1: 'text/xml', 1.2: 'application/soap+xml' };
export const VERSIONS = ['1.1', '1.2'];

export function envelope(body, { version = '1.1', header = '' } = {}) {
  const head = header && `<e:Header>${header}</e:Header>`;
  return `<e:Envelope xmlns:e="${NAMESPACES[version]}">${head}<e:Body>${body}</e:Body></e:Envelope>`;
}

export const include = (id) =>
  `<xop:Include xmlns:xop="http://www.w3.org/2004/08/xop/include" href="cid:${id}"/>`;

const cleanUps = [];
afterEach(async () => {
  for (const cleanUp of cleanUps.splice(0).reverse()) await cleanUp();
});

export async function post(url, body, type = 'text/xml', headers = {}) {
  const response = await fetch(url, {
    method: 'POST',
    body,
    headers: { 'content-type': type, ...headers },
  });
  const text = await response.text();
  const [, code, reason] =
    /(?:faultcode|Value)>soap:([\w.]+)<.*(?:faultstring|"en")>([^<]+)</s.exec(text) ?? [];
  return {
    status: response.status,
    type: response.headers.get('content-type'),
    text,
    code,
    reason,
  };
}

/** Serves one gateway at `/ws`, whose flow is `reply`. What goes into the flow is kept in `seen`. */
export async function serve(kind, configure, reply = (payload) => payload, options = {}) {
  const [server, seen] = [Http.server({ port: 0 }), []];
  const flow = from(configure(Ws[`${kind}InboundGateway`](server, '/ws'))).handle(
    (payload, headers) => (seen.push({ payload, headers }), reply(payload, headers)),
  );
  const context = await started({ flow }, options);
  const url = `${server.url}/ws`;
  return { url, seen, context, post: (...request) => post(url, ...request) };
}

export const asItIs = (spec) => spec;

/** A `node:http` server to call. `answer` gives its body, status and type, or nothing to stall. */
export async function startPeer(answer = () => ['']) {
  const requests = [];
  const server = createServer(async (request, response) => {
    const { url, headers } = request;
    requests.push({ url, headers, text: (await buffer(request)).toString() });
    const [body, status = 200, type = 'text/xml'] = answer(requests.length) ?? [];
    if (body !== undefined) response.writeHead(status, { 'content-type': type }).end(body);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  cleanUps.push(() => (server.closeAllConnections(), once(server.close(), 'close')));
  const { port } = server.address();
  return { url: `http://127.0.0.1:${port}`, port, requests };
}

/** Starts a flow of one outbound step. `exchange` gives the whole reply, and `ask` its payload. */
export async function caller(spec, { endpoint, ...options } = {}) {
  const context = await started({ flow: from('in').handle(spec, endpoint) }, options);
  return {
    ask: (payload, headers) => context.sendAndReceive('in', payload, headers),
    exchange: (payload, headers) => context.exchange('in', payload, headers),
    failure: (payload, headers) => context.sendAndReceive('in', payload, headers).catch((e) => e),
  };
}

/** A WSDL whose operation `Echo` takes and gives the element `A` of this schema. */
export function wsdlOf(schema, { files = {}, use = 'literal', ...options } = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'millrace-wsdl-'));
  cleanUps.push(() => rmSync(folder, { recursive: true }));
  const body = `<soap:body use="${use}"/>`;
  const wsdl = `<definitions xmlns="http://schemas.xmlsoap.org/wsdl/" xmlns:t="urn:t"
      xmlns:soap="http://schemas.xmlsoap.org/wsdl/soap/" targetNamespace="urn:t">
    <types><schema xmlns="http://www.w3.org/2001/XMLSchema" targetNamespace="urn:t">${schema}</schema></types>
    <message name="M"><part name="p" element="t:A"/></message>
    <portType name="P"><operation name="Echo"><input message="t:M"/><output message="t:M"/></operation></portType>
    <binding name="B" type="t:P"><soap:binding/>
      <operation name="Echo"><input>${body}</input><output>${body}</output></operation>
    </binding></definitions>`;
  for (const [name, text] of Object.entries({ ...files, 'a.wsdl': wsdl }))
    writeFileSync(join(folder, name), text);
  return Ws.wsdl(join(folder, 'a.wsdl'), options);
}
