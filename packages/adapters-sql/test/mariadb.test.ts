import { MARIADB } from '#test/servers/mariadb';
import { describeWith } from '#test/servers/required';
import { conformanceCases } from './cases/conformance.js';
import { faultCases } from './cases/faults.js';
import { inboundCases } from './cases/inbound.js';
import { outboundCases } from './cases/outbound.js';
import { procedureCases } from './cases/procedures.js';
import { recoveryCases } from './cases/recovery.js';
import { transactionCases } from './cases/transactions.js';
import { mariadb } from './databases.js';

describeWith('MariaDB', MARIADB)('on MariaDB', () => {
  const target = mariadb();

  conformanceCases(target);
  inboundCases(target);
  outboundCases(target);
  transactionCases(target);
  recoveryCases(target);
  faultCases(target);
  procedureCases(target);
});
