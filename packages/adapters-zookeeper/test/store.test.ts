import { describe } from '@jest/globals';
import { connectionCases } from './connection.cases.js';
import { dataCases } from './data.cases.js';
import { describeOnZookeeper } from './server.js';
import { sessionCases } from './session.cases.js';

describeOnZookeeper('Zookeeper.store', () => {
  describe('as it connects', connectionCases);
  describe('as it keeps data', dataCases);
  describe('as its session fares', sessionCases);
});
