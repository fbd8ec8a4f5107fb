import { Kafka } from '@millrace/adapters-kafka';
import { IntegrationFlows } from '@millrace/dsl';

type Order = { id: string; total: number };

const { from } = IntegrationFlows;
const kafka = Kafka.connection('localhost:9092');
const orders = Kafka.messageDrivenChannelAdapter<Order>(kafka, 'orders').groupId('billing');

from(orders).transform(({ total }, headers) => total + headers.kafka_offset);
from(orders.batch(10)).transform((all, headers) => all[0]?.id.repeat(headers.kafka_offset.length));
from(Kafka.inboundAdapter(kafka, 'a')).transform((_, h) => h.kafka_remainingRecords + 1);
from(orders)
  .handle(
    Kafka.outboundAdapter<Order>(kafka)
      .messageKey(({ id }) => id)
      .withRecordMetadata(),
  )
  .transform(({ total }, headers) => total + headers.kafka_recordMetadata.offset);
from(orders)
  .handle(Kafka.outboundGateway<Order, number>(kafka).replyTopic('prices'))
  .transform((price) => price.toFixed());
from(Kafka.channel<Order>(kafka, 'orders').messageKey(({ id }) => id)).transform(({ id }) => id);

// @ts-expect-error A batch is a list.
from(orders.batch()).transform((order: Order) => order.id);
// @ts-expect-error A number is no key.
Kafka.outboundAdapter<Order>(kafka).messageKey(({ total }) => total);
// @ts-expect-error The adapter takes other payloads.
from<string>('in').handle(Kafka.outboundAdapter<Order>(kafka));
// @ts-expect-error Each process has its own group.
Kafka.publishSubscribeChannel(kafka, 'news').groupId('readers');
