import { POSTGRES } from '#test/servers/postgres';
import { describeWith } from '#test/servers/required';
import { conformanceCases } from './cases/conformance.js';
import { faultCases } from './cases/faults.js';
import { inboundCases } from './cases/inbound.js';
import { outboundCases } from './cases/outbound.js';
import { procedureCases } from './cases/procedures.js';
import { recoveryCases } from './cases/recovery.js';
import { transactionCases } from './cases/transactions.js';
import { postgres } from './databases.js';

describeWith('PostgreSQL', POSTGRES)('on PostgreSQL', () => {
  const target = postgres();

  conformanceCases(target);
  inboundCases(target);
  outboundCases(target);
  transactionCases(target);
  recoveryCases(target);
  faultCases(target);
  procedureCases(target);
});
