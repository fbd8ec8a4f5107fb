import { rmSync } from 'node:fs';
import { connect } from 'node:http2';
import { Readable } from 'node:stream';
import { afterEach } from '@jest/globals';
import { Grpc } from '@millrace/adapters-grpc';
import { IntegrationFlows } from '@millrace/dsl';
import { started } from '#test/context';
import { certificateIn, serverFolder } from '#test/servers/launch';

export const { from } = IntegrationFlows;
export const fixture = (name) => new URL(`fixtures/${name}`, import.meta.url);

export const proto = Grpc.proto(fixture('shop.proto'));
export const echo = proto.unary('shop.Shop/Echo');
export const say = proto.unary('shop.Shop/Say');
export const join = proto.clientStreaming('shop.Shop/Join');
export const spell = proto.serverStreaming('shop.Shop/Spell');
export const chat = proto.bidiStreaming('shop.Shop/Chat');

export const notes = (...texts) => texts.map((text) => ({ text }));

export async function textsOf(stream) {
  const texts = [];
  for await (const { text } of stream) texts.push(text);
  return texts;
}

export const joined = async (stream) => ({ text: (await textsOf(stream)).join('') });

export const throwing = (error) => () => {
  throw error;
};

const cleanUps = [];
export const defer = (cleanUp) => void cleanUps.push(cleanUp);
afterEach(async () => {
  for (const cleanUp of cleanUps.splice(0).reverse()) await cleanUp();
});

export function certificate() {
  const folder = serverFolder('grpc');
  const { key, cert } = certificateIn(folder);
  rmSync(folder, { recursive: true });
  return { key, cert };
}

/** Serves a method, whose flow is `reply`. What goes into the flow is kept in `seen`. */
export async function serve(method, reply = (payload) => payload, options = {}) {
  const { configure = (spec) => spec, kind = 'inboundGateway', server: limits, ...rest } = options;
  const [server, seen] = [Grpc.server({ port: 0, ...limits }), []];
  const flow = from(configure(Grpc[kind](server, method))).handle(
    (payload, headers) => (seen.push({ payload, headers }), reply(payload, headers)),
    (e) => e.id('work'),
  );
  const context = await started({ flow }, rest);
  return { server, seen, context, url: server.url, port: server.port };
}

/** Starts a flow of one outbound step. `exchange` gives the whole reply, and `ask` its payload. */
export async function caller(url, method, options = {}) {
  const {
    configure = (spec) => spec,
    kind = 'outboundGateway',
    client,
    endpoint,
    ...rest
  } = options;
  const spec = configure(Grpc[kind](Grpc.client(url, client), method));
  const context = await started({ flow: from('in').handle(spec, endpoint) }, rest);
  const ask = (payload = {}, headers) => context.sendAndReceive('in', payload, headers);
  return {
    context,
    ask,
    exchange: (payload = {}, headers) => context.exchange('in', payload, headers),
    failure: (payload, headers) => ask(payload, headers).catch((error) => error),
  };
}

/** Begins a call on Node's own HTTP/2 client, which sends whatever it is given. */
export function rawCall(port, path) {
  const session = connect(`http://127.0.0.1:${port}`).on('error', () => {});
  defer(() => session.destroy());
  const headers = { ':method': 'POST', ':path': path, 'content-type': 'application/grpc' };
  const stream = session.request(headers).on('error', () => {});
  const status = new Promise((resolve) => {
    const look = ({ 'grpc-status': code, 'grpc-message': text }) =>
      code && resolve([Number(code), decodeURI(text)]);
    stream.on('response', look).on('trailers', look);
  });
  return { session, stream, status: () => (stream.resume(), status) };
}

export function framed(bytes, length = bytes.length) {
  const frame = Buffer.concat([Buffer.alloc(5), Buffer.from(bytes)]);
  frame.writeUInt32BE(length, 1);
  return frame;
}

export const logOf = (context) => context.logged.map(({ text }) => text).join('\n');

/** Notes without end, which counts how many were taken. */
export function plenty() {
  const source = new Readable({
    objectMode: true,
    highWaterMark: 1,
    read: () => (source.count++, source.push({ text: 'x'.repeat(100_000) })),
  });
  return Object.assign(source, { count: 0 });
}
