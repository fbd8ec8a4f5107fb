import { RABBITMQ } from '#test/servers/rabbitmq';
import { describeWith } from '#test/servers/required';
import { useBroker } from './broker.js';
import { channelCases } from './channels.cases.js';
import { conformanceCases } from './conformance.cases.js';
import { connectionCases } from './connection.cases.js';
import { gatewayCases } from './gateways.cases.js';
import { inboundCases } from './inbound.cases.js';
import { mappingCases } from './mapping.cases.js';
import { outboundCases } from './outbound.cases.js';
import { recoveryCases } from './recovery.cases.js';

// One file, because the broker takes seconds to start.
describeWith('RabbitMQ', RABBITMQ)('AMQP on RabbitMQ', () => {
  useBroker();
  connectionCases();
  inboundCases();
  outboundCases();
  mappingCases();
  gatewayCases();
  channelCases();
  conformanceCases();
  recoveryCases();
});
