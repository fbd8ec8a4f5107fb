import { inspect } from 'node:util';
import { describe, expect, test } from '@jest/globals';
import { Jms } from '@millrace/adapters-jms';
import { IntegrationFlows } from '@millrace/dsl';
import { started } from '#test/context';
import { ACTIVEMQ, hasActiveMq, startActiveMq } from '#test/servers/activemq';
import { describeWith } from '#test/servers/required';
import { unique, useStompBroker } from '#test/stomp-broker';
import { channelCases } from './channels.cases.js';
import { conformanceCases } from './conformance.cases.js';
import { calling, listening } from './flows.js';
import { gatewayCases } from './gateways.cases.js';
import { javaCases } from './java.cases.js';
import { useJavaPeer } from './java.js';
import { transactionCases } from './transactions.cases.js';

const withActiveMq = describeWith('ActiveMQ', ACTIVEMQ, hasActiveMq);

withActiveMq('JMS on ActiveMQ', () => {
  const broker = useStompBroker(() => startActiveMq({ tls: true }), Jms.connection);
  const adapterWith = (options) => Jms.outboundAdapter(broker.connection(options)).destination('a');

  describe('with a Java peer', () => javaCases(broker, useJavaPeer(broker)));
  gatewayCases(broker);
  transactionCases(broker);
  channelCases(broker);
  conformanceCases(broker);

  test('a refused login says so, and shows no password', async () => {
    const error = await calling(adapterWith({ password: 'hunter2' })).catch((thrown) => thrown);
    expect(error.message).toContain('password is invalid');
    expect(inspect(error, { depth: 10 })).not.toContain('hunter2');
  });

  test('the broker is verified over TLS', async () => {
    const { stompTlsPort, certificate } = broker.server;
    const url = `stomp+ssl://127.0.0.1:${stompTlsPort}`;
    await expect(calling(adapterWith({ url }))).rejects.toThrow('self-signed');
    await (await calling(adapterWith({ url, tls: { ca: certificate.cert } }))).send('out', 'a');
  });

  test('an invalid selector fails the start', async () => {
    const source = Jms.messageDrivenChannelAdapter(broker.connection(), 'a').messageSelector('n >');
    await expect(listening(source)).rejects.toThrow('n >');
  });

  test("a destination from a message is one name, and cannot be ActiveMQ's list", async () => {
    const context = await calling(adapterWith().destination((name) => name));
    await expect(context.send('out', 'a,topic://b')).rejects.toThrow('no comma');
  });

  test('both gateways outlive a crash of the broker', async () => {
    const [connection, queue] = [
      broker.connection({ reconnect: { waitTimeout: '2m' } }),
      unique('service'),
    ];
    const gateway = Jms.outboundGateway(connection)
      .requestDestination(queue)
      .replyDestination(unique('replies'));
    const context = await started({
      service: IntegrationFlows.from(Jms.inboundGateway(connection, queue)).handle((n) => n + 1),
      caller: IntegrationFlows.from('ask').handle(gateway.receiveTimeout('25s')),
    });
    expect(await context.sendAndReceive('ask', 1)).toBe(2);
    await broker.crash();
    expect(await context.sendAndReceive('ask', 2)).toBe(3);
  }, 150_000);
});

withActiveMq('JMS on an ActiveMQ without XStream', () => {
  const broker = useStompBroker(() => startActiveMq({ xstream: false }), Jms.connection);
  const java = useJavaPeer(broker);

  test('asking for maps fails the start, and leaves them in their queue', async () => {
    const [queue, body] = [unique('maps'), { n: ['String', '1'] }];
    const source = Jms.messageDrivenChannelAdapter(broker.connection(), queue).mapMessages();
    await java.send(queue, { kind: 'map', body });
    await expect(listening(source)).rejects.toThrow('the broker closed the connection');
    expect(await java.receive(queue)).toMatchObject({ kind: 'map', body });
  });
});
