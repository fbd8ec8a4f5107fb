import { describe } from '@jest/globals';
import { KCAT } from '#test/servers/kafka-mock';
import { describeWith } from '#test/servers/required';
import { channelCases } from './channels.cases.js';
import { testOn, useCluster } from './cluster.js';
import { conformanceCases } from './conformance.cases.js';
import { connectionCases } from './connection.cases.js';
import { gatewayCases } from './gateways.cases.js';
import { groupCases } from './groups.cases.js';
import { inboundCases } from './inbound.cases.js';
import { mappingCases } from './mapping.cases.js';
import { outboundCases } from './outbound.cases.js';

/** Such as `localhost:9092`. Only the conformance suites then run, on that cluster. */
const real = process.env.MILLRACE_KAFKA_BROKERS;

if (real) {
  describe('Kafka on a real cluster', () => conformanceCases(useCluster({ real }), true));
} else {
  // One file, so that all the waiting for groups overlaps.
  describeWith('kcat', KCAT)("Kafka on librdkafka's mock cluster", () => {
    const cluster = useCluster();
    const test = testOn(cluster);
    const onThreeBrokers = testOn(useCluster({ brokers: 3 }));
    groupCases(test, onThreeBrokers);
    connectionCases(test);
    inboundCases(test);
    gatewayCases(test);
    channelCases(test);
    mappingCases(test);
    outboundCases(test, onThreeBrokers);
    conformanceCases(cluster, false);
  });
}
