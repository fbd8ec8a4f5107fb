import { Stomp } from '@millrace/adapters-stomp';
import { IntegrationFlows } from '@millrace/dsl';
import { started } from '#test/context';

/** Starts a source. `seen` gets its payloads and `headers` their headers, before `work` runs. */
export async function consuming(source, work = undefined, options = undefined) {
  const [seen, headers] = [[], []];
  const flow = IntegrationFlows.from(source, (e) => e.redelivery((r) => r.fixedBackoff(1))).handle(
    (payload, given) => (seen.push(payload), headers.push(given), work?.(payload)),
  );
  return { seen, headers, context: await started({ in: flow }, options) };
}

/** Starts an outbound adapter, and gives the way to send through it. */
export async function sending(connection, configure = (spec) => spec) {
  const flow = IntegrationFlows.from('out').handle(configure(Stomp.outboundAdapter(connection)));
  const context = await started({ out: flow });
  return (payload, headers) => context.send('out', payload, headers);
}

export const to = (destination) => (spec) => spec.destination(destination);
