import { conformanceCases } from './conformance.cases.js';
import { gatewayCases } from './gateway.cases.js';
import { inboundCases } from './inbound.cases.js';
import { outboundCases } from './outbound.cases.js';
import { recoveryCases } from './recovery.cases.js';

/** What every protocol must do. Each adapter's package runs it against its real server. */
export function sharedCases(site) {
  for (const cases of [inboundCases, outboundCases, gatewayCases, recoveryCases, conformanceCases])
    cases(site);
}
