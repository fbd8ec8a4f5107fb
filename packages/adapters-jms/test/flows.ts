import { IntegrationFlows, Pollers } from '@millrace/dsl';
import { started } from '#test/context';

export const quickly = (e) => e.redelivery((r) => r.fixedBackoff(1));
export const poller = Pollers.fixedDelay(5).maxMessagesPerPoll(10_000);

/** Starts a source, and gives the messages that come from it. */
export async function listening(source) {
  const messages = [];
  const keep = (payload, headers) => messages.push({ payload, headers });
  const context = await started({ in: IntegrationFlows.from(source, quickly).handle(keep) });
  return { messages, context, payloads: () => messages.map(({ payload }) => payload) };
}

/** Starts a flow of one adapter or gateway, and gives its context, whose channel is `out`. */
export const calling = (handler) => started({ out: IntegrationFlows.from('out').handle(handler) });
