import { changeCases } from './changes.cases.js';
import { conformanceCases } from './conformance.cases.js';
import { outboundCases } from './outbound.cases.js';
import { pollingCases } from './polling.cases.js';
import { storeCases } from './store.cases.js';

/** What holds on any server. `subject` adds to the subjects of the conformance suites. */
export function commonCases(mongo, subject) {
  pollingCases(mongo);
  changeCases(mongo);
  outboundCases(mongo);
  storeCases(mongo);
  conformanceCases(mongo, subject);
}
