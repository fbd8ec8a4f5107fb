import { HandlerSpec, type MessageFunction } from '@millrace/core';
import type { z } from 'zod';
import type { QoS } from '../topics.js';
import type { outboundOptions } from './handler.js';

/** Publishes each message. A function wins over a header, and a header over a default. */
export class MqttOutboundAdapterSpec<T> extends HandlerSpec<
  T,
  never,
  unknown,
  z.input<typeof outboundOptions>
> {
  /** For a message without an `mqtt_topic` header. */
  defaultTopic(defaultTopic: string): this {
    return this.with({ defaultTopic });
  }

  /** For a message without an `mqtt_qos` header. 1 by default. At 0 nothing is confirmed. */
  defaultQos(defaultQos: QoS): this {
    return this.with({ defaultQos });
  }

  /** For a message without an `mqtt_retained` header: whether later subscribers get it too. */
  defaultRetained(defaultRetained = true): this {
    return this.with({ defaultRetained });
  }

  /** Chooses each message's topic. */
  topic(topic: MessageFunction<T, string | undefined>): this {
    return this.with({ topic: topic as never });
  }

  /** Chooses each message's QoS. */
  qos(qos: MessageFunction<T, QoS | undefined>): this {
    return this.with({ qos: qos as never });
  }

  /** Chooses whether each message is retained. */
  retained(retained: MessageFunction<T, boolean | undefined>): this {
    return this.with({ retained: retained as never });
  }

  /** The headers that travel as user properties of MQTT 5. None by default. */
  mappedHeaders(...mappedHeaders: string[]): this {
    return this.with({ mappedHeaders });
  }

  /** In place of the connection's client id with `-out` after it. */
  clientId(clientId: string): this {
    return this.with({ clientId });
  }
}
