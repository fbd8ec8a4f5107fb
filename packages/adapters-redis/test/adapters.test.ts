import { channelCases } from './channels.cases.js';
import { connectionCases } from './connection.cases.js';
import { consumingCases } from './consuming.cases.js';
import { gatewayCases } from './gateways.cases.js';
import { describeOnRedis } from './server.js';
import { valueCases } from './values.cases.js';

describeOnRedis('Redis', () => {
  connectionCases();
  valueCases();
  gatewayCases();
  channelCases();
  consumingCases();
});
