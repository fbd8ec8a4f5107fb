import { Stomp } from '@millrace/adapters-stomp';
import { IntegrationFlows } from '@millrace/dsl';

const broker = Stomp.connection('stomp://localhost');

IntegrationFlows.from(Stomp.inboundAdapter<{ shop: string }>(broker, '/queue/a').prefetchCount(5))
  .filter((_, headers) => (headers.stomp_redelivered satisfies boolean) && true)
  .handle(Stomp.outboundAdapter<{ shop: string }>(broker).destination(({ shop }) => shop));

// @ts-expect-error Destinations are either fixed or changeable.
Stomp.inboundAdapter(broker, Stomp.destinations(), '/queue/a');

// @ts-expect-error A destination is a text.
Stomp.outboundAdapter(broker).destination(() => 7);
