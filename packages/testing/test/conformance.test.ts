import { describe, test } from '@jest/globals';
import { MemoryStore } from '@millrace/core';
import {
  outboundConformance,
  sourceConformance,
  storeConformance,
} from '@millrace/testing/conformance';
import { outboundSubject, requestReplySubject, sourceSubject } from './subjects.js';

const runner = { describe, test };

sourceConformance(runner, sourceSubject());
sourceConformance(runner, requestReplySubject());
outboundConformance(runner, outboundSubject());

storeConformance(runner, {
  name: 'MemoryStore',
  setUp: () => ({ store: new MemoryStore() }),
  cannot: { reconnect: 'it has no connection' },
});
