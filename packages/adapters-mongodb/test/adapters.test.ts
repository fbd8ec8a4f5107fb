import { existsSync } from 'node:fs';
import { afterAll, beforeAll } from '@jest/globals';
import { MONGODB, startReplicaSet } from '#test/servers/mongodb';
import { describeWith } from '#test/servers/required';
import { changeCases } from './changes.cases.js';
import { conformanceCases } from './conformance.cases.js';
import { canCutOff, useMongo } from './mongo.js';
import { outboundCases } from './outbound.cases.js';
import { pollingCases } from './polling.cases.js';
import { storeCases } from './store.cases.js';

const named = process.env.MILLRACE_MONGODB_URL;
const reconnect = 'the URL is not for one member on this machine, with directConnection=true';
const isUsable = Boolean(named) || existsSync(MONGODB);

describeWith(
  'MongoDB',
  MONGODB,
  isUsable,
)('on a MongoDB replica set', () => {
  let own;
  beforeAll(async () => void (named || (own = await startReplicaSet())), 150_000);
  afterAll(() => own?.dispose());
  const mongo = useMongo(() => (named ? { url: named } : own.members[0]));

  pollingCases(mongo);
  changeCases(mongo);
  outboundCases(mongo);
  storeCases(mongo);
  conformanceCases(mongo, named && !canCutOff(named) ? { cannot: { reconnect } } : {});
});
