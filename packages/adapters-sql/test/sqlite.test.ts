import { conformanceCases } from './cases/conformance.js';
import { faultCases } from './cases/faults.js';
import { inboundCases } from './cases/inbound.js';
import { outboundCases } from './cases/outbound.js';
import { recoveryCases } from './cases/recovery.js';
import { transactionCases } from './cases/transactions.js';
import { sqlite } from './databases.js';

const target = sqlite();

conformanceCases(target);
inboundCases(target);
outboundCases(target);
transactionCases(target);
recoveryCases(target);
faultCases(target);
