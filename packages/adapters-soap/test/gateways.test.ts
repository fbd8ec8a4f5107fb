import { describe, expect, test } from '@jest/globals';
import { Http, HttpResponseError, ResponseStatusError } from '@millrace/adapters-http';
import { SoapFaultClientError, SoapFaultError, Ws } from '@millrace/adapters-soap';
import { ValidationError } from '@millrace/core';
import { Advices, annotate, IntegrationFlows, MemoryStore, MessageChannels } from '@millrace/dsl';
import { VirtualClock } from '@millrace/testing';
import { started } from '#test/context';
import { deferred, until } from '#test/waiting';
import { z } from 'zod';
import {
  asItIs,
  caller,
  envelope,
  from,
  NAMESPACES,
  post,
  serve,
  shop,
  startPeer,
  TYPES,
  VERSIONS,
} from './rig.js';

const throwing = (error) => () => {
  throw error;
};
const NOTIFY = '<Notify xmlns="urn:shop">hi</Notify>';

describe('an inbound gateway', () => {
  test.each(VERSIONS)('answers SOAP %s in the same version', async (version) => {
    const { post, seen } = await serve('simple', asItIs, () => '<?xml version="1.0"?><b>Zoë</b>');
    const answer = await (version === '1.1'
      ? post(envelope('<a/>'), 'text/xml', { soapaction: '"urn:a"' })
      : post(envelope('<a/>', { version }), 'application/soap+xml; action="urn:a"'));
    expect(seen).toMatchObject([
      { payload: '<a/>', headers: { ws_soapVersion: version, ws_soapAction: 'urn:a' } },
    ]);
    expect(answer).toMatchObject({ status: 200, type: `${TYPES[version]}; charset=utf-8` });
    expect(answer.text).toContain(`"${NAMESPACES[version]}"><soap:Body><b>Zoë</b></soap:Body>`);
  });

  test('gives the payload the inherited namespaces that it uses, also in its values', async () => {
    const { post, seen } = await serve('simple', asItIs);
    const outer = '<e:Body xmlns="urn:d" xmlns:p="urn:p" xmlns:q="urn:q" xmlns:unused="urn:u">';
    await post(
      envelope('<p:a k="q:x"><b><![CDATA[<&]]>&#13;</b></p:a>').replace('<e:Body>', outer),
    );
    expect(seen[0].payload).toBe(
      '<p:a xmlns="urn:d" xmlns:p="urn:p" xmlns:q="urn:q" k="q:x"><b>&lt;&amp;&#13;</b></p:a>',
    );
  });

  test('reads a request by its charset', async () => {
    const { post, seen } = await serve('simple', asItIs);
    await post(Buffer.from(envelope('<a>Zoë</a>'), 'latin1'), 'text/xml; charset=iso-8859-1');
    await post(Buffer.from(`\ufeff${envelope('<a>Zoë</a>')}`, 'utf16le'));
    expect(seen.map(({ payload }) => payload)).toEqual(['<a>Zoë</a>', '<a>Zoë</a>']);
  });

  test('refuses what is no SOAP request with a fault that says why, and carries on', async () => {
    const { post, seen } = await serve('simple', asItIs);
    for (const [body, code, reason] of [
      ['', 'Client', /not well-formed/],
      [envelope('<a>'), 'Client', /not well-formed XML: line 1, column \d+/],
      [`<!DOCTYPE a [<!ENTITY x "y">]>${envelope('<a>&x;</a>')}`, 'Client', /DOCTYPE/],
      ['<Envelope xmlns="urn:other"/>', 'VersionMismatch', /urn:other/],
      [`<Envelope xmlns="${NAMESPACES[1.1]}"/>`, 'Client', /must hold a Body/],
      [envelope('<a/></e:Body><e:Body><b/>'), 'Client', /must hold a Body/],
      [envelope('loose'), 'Client', /text outside/],
      [envelope('<a>'.repeat(300) + '</a>'.repeat(300)), 'Client', /deeper than 256/],
      [envelope('<a/>', { header: '<h/>'.repeat(101) }), 'Client', /more than 100 blocks/],
    ]) {
      const answer = await post(body);
      expect(answer).toMatchObject({ status: 500, code, reason: expect.stringMatching(reason) });
    }
    expect(await post('<a>', TYPES[1.2])).toMatchObject({ status: 400, code: 'Sender' });
    expect((await post('{}', 'application/json')).status).toBe(415);
    expect(seen).toEqual([]);
    expect((await post(envelope('<a/>'))).status).toBe(200);
  });

  test('takes a body of just the limit, and no more', async () => {
    const body = envelope('<a/>');
    const { post } = await serve('simple', (g) => g.maxBodyBytes(body.length));
    expect([(await post(body)).status, (await post(`${body} `)).status]).toEqual([200, 413]);
  });

  test.each([
    ['throws', throwing(new Error('the disk is full')), /disk is full/],
    ['ends without a reply', () => undefined, /without a reply/],
    ['replies with text', () => 'done', /text outside an element/],
    ['replies with XML that leaves its place', () => '</soap:Body><x/>', /not well-formed/],
    [
      'throws a fault that cannot be written',
      throwing(new SoapFaultError('Sender', 'no', { data: { A: 1 } })),
      /No WSDL declares/,
    ],
  ])('tells only the log why a flow that %s has failed', async (_, reply, logged) => {
    const { post, context } = await serve('simple', asItIs, reply);
    const events = [];
    context.events.on('adapter', ({ type }) => events.push(type));
    const reason = 'The request could not be handled.';
    expect(await post(envelope('<a/>'))).toMatchObject({ status: 500, code: 'Server', reason });
    expect(context.logged.map(({ text }) => text).join()).toMatch(logged);
    expect(events).toEqual(['ws:failed']);
  });

  test('blames the caller for a failed validation, unless it is that of an answer', async () => {
    const peer = await startPeer(() => [envelope('<b/>')]);
    const [server, never] = [Http.server({ port: 0 }), z.literal('x')];
    await started({
      own: from(Ws.simpleInboundGateway(server, '/own')).validate(never),
      other: from(Ws.simpleInboundGateway(server, '/other'))
        .handle(Ws.simpleOutboundGateway(peer.url))
        .validate(never),
    });
    expect((await post(`${server.url}/own`, envelope('<a/>'))).code).toBe('Client');
    expect((await post(`${server.url}/other`, envelope('<a/>'))).code).toBe('Server');
  });

  test("keeps a fault's reason as text", async () => {
    const fault = new SoapFaultError('Receiver', '</faultstring>\0');
    const { post } = await serve('simple', asItIs, throwing(fault));
    expect((await post(envelope('<a/>'))).reason).toBe('&lt;/faultstring&gt;\ufffd');
  });

  test('answers with the status that a flow asks for', async () => {
    const { post } = await serve('simple', asItIs, throwing(new ResponseStatusError(429)));
    expect((await post(envelope('<a/>'))).status).toBe(429);
  });

  test("answers with the error flow's result", async () => {
    const server = Http.server({ port: 0 });
    await started({
      flow: from(Ws.simpleInboundGateway(server, '/').errorChannel('errors')).handle(
        throwing(new Error()),
      ),
      errors: from('errors').handle(() => '<sorry/>'),
    });
    expect((await post(server.url, envelope('<a/>'))).text).toContain('<sorry/>');
  });

  test('answers with a fault when the reply is late, and with 503 when the flow is paused', async () => {
    const [clock, work] = [new VirtualClock(), deferred()];
    const configure = (g) => g.replyTimeout('2s').requestTimeout(0);
    const { post, seen, context } = await serve('simple', configure, () => work.promise, { clock });
    const late = post(envelope('<a/>'));
    await until(() => seen.length > 0);
    await clock.advance('2s');
    expect((await late).code).toBe('Server');
    work.resolve('<b/>');
    await context.getRegistration('flow').pause();
    let status;
    void post(envelope('<a/>')).then((answer) => ({ status } = answer));
    await until(async () => (await clock.advance(1), status));
    expect(status).toBe(503);
  });

  test('runs the flow for a known caller only', async () => {
    const identify = ({ requestHeaders }) => requestHeaders.authorization && { name: 'clerk' };
    const { post, seen } = await serve('simple', (g) => g.authenticate(identify, 'Basic'));
    expect((await post(envelope('<a/>'))).status).toBe(401);
    await post(envelope('<a/>'), 'text/xml', { authorization: 'Basic eDp5' });
    expect(seen).toMatchObject([{ headers: { http_userPrincipal: { name: 'clerk' } } }]);
    expect(seen[0].headers).not.toHaveProperty('authorization');
  });

  test('maps payloads with a marshaller and an unmarshaller', async () => {
    const unmarshal = async (xml) => {
      if (xml === '<a/>') throw new ValidationError([{ field: 'a', message: 'is empty' }]);
      return Number(/\d+/.exec(xml));
    };
    const configure = (g) => g.unmarshaller(unmarshal).marshaller((n) => `<n>${n}</n>`);
    const { post } = await serve('marshalling', configure, (n) => n + 1);
    expect((await post(envelope('<a>41</a>'))).text).toContain('<n>42</n>');
    expect(await post(envelope('<a/>'))).toMatchObject({ code: 'Client', reason: 'a: is empty' });
  });

  test('takes only the operations of its WSDL, under their own actions', async () => {
    const { post, seen } = await serve('simple', (g) => g.wsdl(shop));
    expect((await post(envelope('<a/>'))).reason).toBe("No operation takes 'a'.");
    const wrong = await post(envelope(NOTIFY), 'text/xml', { soapaction: 'urn:place' });
    expect(wrong.reason).toMatch(/must be 'urn:notify'/);
    expect(await post(envelope(NOTIFY))).toMatchObject({ status: 202, text: '' });
    expect(seen).toMatchObject([{ payload: NOTIFY, headers: { ws_operation: 'Notify' } }]);
  });

  test('gives out its WSDL under the address that it is told, and no other file', async () => {
    const { url } = await serve('simple', (g) => g.wsdl(shop, 'https://example.com/shop'));
    const text = await (await fetch(`${url}?wsdl`)).text();
    expect(text).toContain('<soap12:address location="https://example.com/shop"/>');
    expect(text).toContain('schemaLocation="https://example.com/shop?wsdl=1"');
    for (const query of ['', '?wsdl=2', '?wsdl=peer.py'])
      expect((await fetch(url + query)).status).toBe(404);
  });
});

describe('SOAP headers', () => {
  const header =
    '<t:Trace xmlns:t="urn:t">1</t:Trace><Tag>a</Tag><Tag>b</Tag><replyChannel/><ws_operation/>';

  test('cross in neither direction by default', async () => {
    const { post, seen } = await serve('simple', asItIs, (p) => annotate(p, { dbKey: '<k/>' }));
    expect((await post(envelope('<a/>', { header }))).text).not.toContain('Header');
    expect(seen[0].headers).not.toHaveProperty('Trace');
  });

  test('cross as XML when listed, but never to steer the flow', async () => {
    const configure = (g) => g.mappedRequestHeaders('*', '!Trace').mappedReplyHeaders('*');
    const reply = (p) => annotate(p, { count: 1, Token: '<Token/>' });
    const { post, seen } = await serve('simple', configure, reply);
    const { text } = await post(envelope('<a/>', { header }));
    expect(text).toContain('<soap:Header><Tag>a</Tag><Tag>b</Tag></soap:Header>');
    expect(seen[0].headers).not.toHaveProperty('ws_operation');
  });

  test.each(VERSIONS)('must be mapped if SOAP %s says they must be understood', async (version) => {
    const role = version === '1.1' ? 'actor' : 'role';
    const { post } = await serve('simple', (g) => g.mappedRequestHeaders('Known'));
    const send = (header) => post(envelope('<a/>', { version, header }), TYPES[version]);
    expect(await send('<Other e:mustUnderstand="1"/>')).toMatchObject({
      status: 500,
      code: 'MustUnderstand',
    });
    expect((await send('<Known e:mustUnderstand="1"/>')).status).toBe(200);
    expect((await send(`<Other e:mustUnderstand="1" e:${role}="urn:else"/>`)).status).toBe(200);
  });

  test('go out and come back through an outbound gateway', async () => {
    const peer = await startPeer(() => [envelope('<b/>', { header })]);
    const { exchange, failure } = await caller(
      Ws.simpleOutboundGateway(peer.url)
        .mappedRequestHeaders('Token')
        .soapHeader('Size', (xml) => `<Size>${xml.length}</Size>`)
        .mappedReplyHeaders('Trace'),
    );
    const { headers } = await exchange('<a/>', { Token: '<Token>x</Token>', other: '<o/>' });
    expect(peer.requests[0].text).toContain('Header><Token>x</Token><Size>4</Size></soap:Header>');
    expect(headers).toMatchObject({ Trace: '<t:Trace xmlns:t="urn:t">1</t:Trace>', other: '<o/>' });
    expect(headers).not.toHaveProperty('Tag');
    expect((await failure('<a/>', { Token: 'plain' })).message).toMatch(
      /'Token' is not well-formed/,
    );
  });
});

describe('an outbound gateway', () => {
  test('sends the action where each version has it, and no other header of the message', async () => {
    const peer = await startPeer(() => [envelope('<b/>')]);
    const spec = Ws.simpleOutboundGateway(peer.url);
    const headers = { ws_soapAction: 'urn:"a"', authorization: 'secret', contentType: 'a/b' };
    for (const each of [
      spec,
      spec.soapVersion('1.2').soapAction((xml) => xml),
      spec.mappedRequestHeaders(),
    ])
      expect(await (await caller(each)).ask('<a/>', headers)).toBe('<b/>');
    expect(
      peer.requests.map(({ headers: h }) => [h['content-type'], h.soapaction, h.authorization]),
    ).toEqual([
      ['text/xml; charset=utf-8', '"urn:\\"a\\""', undefined],
      ['application/soap+xml; charset=utf-8; action="<a/>"', undefined, undefined],
      ['text/xml; charset=utf-8', '""', undefined],
    ]);
  });

  test("works out its URI and HTTP headers from the flow's message", async () => {
    const peer = await startPeer(() => [envelope('<b/>')]);
    const template = Ws.simpleOutboundGateway(Http.client(), `${peer.url}/{id}`).uriVariable(
      'id',
      (_, h) => h.to,
    );
    const provided = Ws.simpleOutboundGateway((_, h) => `${peer.url}/${h.to}`).httpHeader(
      'X-Xml',
      (xml) => xml,
    );
    for (const each of [template, template.encodingMode('NONE'), provided])
      await (await caller(each)).ask('<a/>', { to: 'a/b' });
    expect(peer.requests.map(({ url }) => url)).toEqual(['/a%2Fb', '/a/b', '/a/b']);
    expect(peer.requests[2].headers['x-xml']).toBe('<a/>');
  });

  test.each([[''], [envelope('')]])(
    'has no reply for the empty answer %j, unless told',
    async (body) => {
      const spec = Ws.simpleOutboundGateway((await startPeer(() => [body])).url);
      expect((await (await caller(spec)).failure('<a/>')).code).toBe('NO_REPLY');
      const told = await caller(spec.ignoreEmptyResponses(false));
      expect(await told.ask('<a/>')).toBe('');
      expect((await told.failure(Buffer.from('<a/>'))).code).toBe('NO_REPLY');
      const expecting = await caller(spec.operation(shop, 'Place'));
      expect((await expecting.failure('<a/>')).message).toMatch(/'Place' has a reply/);
    },
  );

  test.each(VERSIONS)('fails with the fault of SOAP %s', async (version) => {
    const details = { subcode: '{urn:shop}Stock', data: { OutOfStock: { sku: 'tea', count: 0 } } };
    const fault = new SoapFaultError('Sender', 'Sold out', details);
    const { url } = await serve('marshalling', (g) => g.wsdl(shop), throwing(fault));
    const spec = Ws.marshallingOutboundGateway(url).operation(shop, 'Place').soapVersion(version);
    const error = await (await caller(spec)).failure({ id: 1, item: [{ sku: 'tea', count: 1 }] });
    expect(error).toBeInstanceOf(SoapFaultClientError);
    expect(error).toMatchObject({
      faultCode: 'Sender',
      faultReason: 'Sold out',
      subcode: version === '1.1' ? 'Stock' : details.subcode,
      data: details.data,
      detail: expect.stringMatching(/^<OutOfStock xmlns="urn:shop">/),
      permanent: true,
      failedMessage: { payload: { id: 1 } },
    });
  });

  test("tries the service's own fault again, and knows one under the status 200", async () => {
    const fault = (code) =>
      envelope(`<e:Fault><faultcode xmlns:a="urn:a">${code}</faultcode></e:Fault>`);
    const peer = await startPeer((n) => (n === 1 ? [fault('e:Server'), 500] : [fault('a:Mine')]));
    const endpoint = (e) => e.advice(Advices.retry().maxAttempts(5).fixedBackoff(1));
    const { failure } = await caller(Ws.simpleOutboundGateway(peer.url), { endpoint });
    expect((await failure('<a/>')).faultCode).toBe('{urn:a}Mine');
    expect(peer.requests).toHaveLength(2);
  });

  test.each([
    [['<html/>', 200, 'text/html'], 'SOAP_INVALID_RESPONSE', true],
    [[envelope('<a>')], 'SOAP_INVALID_RESPONSE', true],
    [[envelope('<a/>', { header: '<H e:mustUnderstand="1"/>' })], 'SOAP_INVALID_RESPONSE', true],
    [[envelope(`<a>${'x'.repeat(500)}</a>`)], 'HTTP_INVALID_RESPONSE', true],
    [['Oops', 500, 'text/plain'], 'HTTP_ERROR_RESPONSE', false],
    [['', 500], 'HTTP_ERROR_RESPONSE', false],
    [[envelope('<a/>'), 400], 'HTTP_ERROR_RESPONSE', true],
    [['', 503], 'HTTP_ERROR_RESPONSE', false],
  ])('takes no other answer for success (%#)', async (answer, code, permanent) => {
    const peer = await startPeer(() => answer);
    const { failure } = await caller(Ws.simpleOutboundGateway(peer.url).maxResponseBytes(500));
    const error = await failure('<a/>');
    expect(error).toBeInstanceOf(HttpResponseError);
    expect(error).toMatchObject({ code, permanent });
  });

  test('gives up on a silent service at its timeout', async () => {
    const [clock, peer] = [new VirtualClock(), await startPeer(() => undefined)];
    const { failure } = await caller(Ws.simpleOutboundGateway(peer.url).timeout('3s'), { clock });
    const failed = failure('<a/>');
    await until(() => peer.requests.length > 0);
    await clock.advance('3s');
    expect((await failed).code).toBe('TIMEOUT');
  });

  test.each(VERSIONS)('carries whole messages of SOAP %s, which can be stored', async (version) => {
    const { url, seen } = await serve('simple', (g) => g.extractPayload(false));
    const attachments = [
      { contentId: 'a@b', contentType: 'image/png', content: Buffer.from('\r\n') },
    ];
    const message = Ws.message('<a/>', { headers: ['<H>1</H>'], attachments });
    const spec = Ws.simpleOutboundGateway(url).soapVersion(version).soapAction('urn:a');
    const reply = await (await caller(spec.extractPayload(false))).ask(message);
    const stored = MessageChannels.queue('stored').messageStore(new MemoryStore());
    const context = await started({ keep: IntegrationFlows.from('in').channel(stored) });
    await context.send('in', reply);
    expect((await context.receive('stored')).payload).toStrictEqual(message);
    expect(seen[0].headers.ws_soapAction).toBe('urn:a');
    const extracted = await (await caller(spec)).exchange(message);
    expect(extracted).toMatchObject({ payload: '<a/>', headers: { ws_attachments: attachments } });
  });
});

test('mistakes in the options show before start', async () => {
  const [server, url] = [Http.server({ port: 0 }), 'http://127.0.0.1:1'];
  const calling = (spec) => from('in').handle(spec);
  const serving = (spec) => from(spec).handle(String);
  for (const [flow, text] of [
    [serving(Ws.marshallingInboundGateway(server, '/')), /needs a wsdl\(\)/],
    [serving(Ws.marshallingInboundGateway(server, '/').unmarshaller(String)), /needs a marshaller/],
    [serving(Ws.simpleInboundGateway(server, '/').wsdl('shop.wsdl')), /expected a Ws.wsdl/],
    [serving(Ws.simpleInboundGateway(server, '/').wsdl(shop).oneWay()), /leave out oneWay/],
    [serving(Ws.simpleInboundGateway(server, 'ws')), /must start with a slash/],
    [calling(Ws.marshallingOutboundGateway(url)), /needs an operation/],
    [calling(Ws.marshallingOutboundGateway(url).marshaller(String)), /needs both/],
    [calling(Ws.simpleOutboundGateway(url).operation(shop, 'Plaec')), /only Place, Notify, Add/],
    [calling(Ws.simpleOutboundGateway(`${url}/{id}`)), /needs uriVariable\('id'\)/],
    [calling(Ws.simpleOutboundGateway(() => url).uriVariable('id', 1)), /takes no uriVariable/],
  ])
    await expect(started({ flow })).rejects.toThrow(text);
});
