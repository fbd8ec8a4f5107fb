import { Jms } from '@millrace/adapters-jms';
import { IntegrationFlows } from '@millrace/dsl';

const jms = Jms.connection('stomp://localhost');

IntegrationFlows.from(Jms.messageDrivenChannelAdapter<string>(jms, 'a').pubSubDomain())
  .filter((_, headers) => (headers.jms_timestamp satisfies number) > 0)
  .handle(Jms.outboundGateway<string, number>(jms).requestDestination((text) => text))
  .transform((price, headers) => price.toFixed() + headers.jms_messageId)
  .handle(Jms.outboundAdapter(jms).destination('b'), (e) => e.transactional(jms));

IntegrationFlows.from<number>('numbers')
  // @ts-expect-error The gateway takes strings.
  .handle(Jms.outboundGateway<string, number>(jms));

// @ts-expect-error A poller decides how many messages are worked on.
Jms.inboundAdapter(jms, 'a').concurrentConsumers(2);
