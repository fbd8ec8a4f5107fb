// Runs inside a network namespace, and prints what the members of two groups received.
import assert from 'node:assert/strict';
import { networkInterfaces } from 'node:os';
import { Udp } from '@millrace/adapters-ip';
import { IntegrationContext, IntegrationFlows } from '@millrace/dsl';
import { until } from '../../../test/support/waiting.js';

assert.deepEqual(Object.keys(networkInterfaces()), ['lo'], 'This needs a namespace of its own.');

const [GROUP, OTHER_GROUP, PORT, HOST] = ['239.1.2.3', '239.1.2.4', 7000, '127.0.0.1'];
const context = new IntegrationContext();
const received = { first: [], second: [], outsider: [] };

for (const [name, member] of Object.entries({
  first: Udp.inboundMulticastAdapter(PORT, GROUP),
  second: Udp.inboundAdapter(Udp.socket(PORT, { group: GROUP, host: HOST })),
  outsider: Udp.inboundMulticastAdapter(PORT, OTHER_GROUP).localAddress(HOST),
})) {
  const flow = IntegrationFlows.from(member.trustedAckAddresses(`${HOST}:*`));
  await context.register(name, flow.handle((text) => received[name].push(String(text))).get());
}
await context.start();

async function send(text, adapter) {
  const flow = await context.register(text, IntegrationFlows.from(text).handle(adapter).get());
  await flow.send(text);
}

const toGroup = Udp.outboundMulticastAdapter(GROUP, PORT).timeToLive(0);
const confirmedBy = (count) => toGroup.acknowledge(HOST).minAcksForSuccess(count);
await send('elsewhere', Udp.outboundMulticastAdapter(OTHER_GROUP, PORT).localAddress(HOST));
await send('plain', toGroup);
await send('for two', confirmedBy(2).ackTimeout('20s'));
const tooFew = await send('for three', confirmedBy(3).ackTimeout(50)).catch((e) => e.message);
await until(() => Object.values(received).flat().length >= 7);
await context.stop();
console.log(JSON.stringify({ ...received, tooFew }));
