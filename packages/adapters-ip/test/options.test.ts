import { expect, test } from '@jest/globals';
import { Tcp, TcpCodecs, TcpMappers, Udp } from '@millrace/adapters-ip';
import { createContext } from '#test/context';
import { from, HOST, udpPeer } from './rig.js';

test.each([
  [() => Tcp.netServer(70_000), 'port'],
  [() => Tcp.netServer(0, { maxSize: 1 }), 'maxSize'],
  [() => Tcp.netServer(0, { tls: {} }), 'tls: expected a key and a cert'],
  [() => Tcp.netServer(0, { codec: TcpCodecs.lf }), 'codec: expected a codec'],
  [() => Tcp.netServer(0, { soTimeout: 0 }), 'soTimeout: for no limit, give a negative one'],
  [() => Tcp.netServer(0, { charset: 'latin1', mapper: TcpMappers.json() }), 'charset: a mapper'],
  [() => Tcp.netServer(0).port, 'There is no port until'],
  [() => Tcp.netClient(HOST, 0), 'port'],
  [() => TcpCodecs.singleTerminator(256), 'Invalid options for a terminator'],
  [() => Udp.socket(0, { group: HOST }), 'group: expected a multicast address'],
])('a mistake in a connection is refused at once (%#)', (make, reason) => {
  expect(make).toThrow(reason);
});

test('mistakes in endpoints are all listed before the start', async () => {
  const [server, { port }] = [Tcp.netServer(0), await udpPeer()];
  const flow = from(Tcp.inboundAdapter(server).clientMode())
    .handle(Tcp.outboundGateway(server).remoteTimeout('soon'))
    .publishSubscribeChannel((c) =>
      [
        Tcp.outboundAdapter(server).requestTimeout(1),
        Udp.outboundAdapter(HOST, port).socket(Udp.socket(0)).acknowledge(),
        Udp.outboundAdapter(HOST, port).ackTimeout(1),
        Udp.outboundMulticastAdapter(HOST, port),
      ].reduce((spec, adapter) => spec.subscribe((f) => f.handle(adapter)), c),
    );
  const context = createContext();
  await context.register('flow', flow.get());
  const { problems } = await context.start().catch((error) => error);
  expect(problems.map(({ message }) => message)).toEqual(
    [
      'clientMode: it needs a client',
      'client: expected a client',
      'remoteTimeout: expected a duration',
      'requestTimeout: only a client',
      'acknowledge: it cannot be combined with a socket',
      'ackTimeout: it needs acknowledge()',
      'group: expected a multicast address',
    ].map((text) => expect.stringContaining(text)),
  );
});
