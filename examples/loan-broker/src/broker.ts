import {
  type FlowBuilder,
  type IntegrationContext,
  IntegrationFlows,
  MessageChannels,
} from '@millrace/dsl';
import { z } from 'zod';
import {
  type Application,
  type Bank,
  creditScoreOf,
  highStreet,
  lastResort,
  premier,
  type Quote,
} from './banks.js';

const LoanRequest = z.object({
  customer: z.string(),
  amount: z.number().positive(),
  years: z.int().min(1).max(30),
});

/** What customers see. */
export interface LoanBroker {
  bestQuote(request: z.infer<typeof LoanRequest>): Promise<Quote | null>;
  allQuotes(request: z.infer<typeof LoanRequest>): Promise<Quote[]>;
}

/** The hand-off lets all banks work at once. */
const ask =
  (bank: Bank) =>
  <T extends Application, H>(flow: FlowBuilder<T, T, H>) =>
    flow.channel(MessageChannels.executor<T>()).handle(bank.quote);

export const brokerFlow = IntegrationFlows.from<unknown, { wanted: 'best' | 'all' }>('loanRequests')
  .validate(LoanRequest)
  .enrich((e) => e.propertyFunction('creditScore', ({ customer }) => creditScoreOf(customer)))
  .scatterGather(
    (s) =>
      s
        .recipientFlow(premier.lendsTo, ask(premier))
        .recipientFlow(highStreet.lendsTo, ask(highStreet))
        .recipientFlow(lastResort.lendsTo, ask(lastResort))
        // With no bank to ask, the gatherer still needs an answer.
        .defaultSubFlowMapping((f) => f.transform(() => null)),
    (g) => g.groupTimeout('2s').sendPartialResultOnExpiry(),
  )
  .transform((answers) => answers.filter((quote) => quote !== null).sort((a, b) => a.rate - b.rate))
  .routeByHeader('wanted', (r) =>
    r
      .subFlowMapping('best', (f) => f.transform(([cheapest]) => cheapest ?? null))
      .defaultOutputToParentFlow(),
  )
  .get();

/** The interface, implemented with messages. */
export const brokerOf = (context: IntegrationContext) =>
  context.gateway<LoanBroker>('loanRequests', (g) =>
    g
      .method('bestQuote', (m) => m.header('wanted', 'best'))
      .method('allQuotes', (m) => m.header('wanted', 'all')),
  );
