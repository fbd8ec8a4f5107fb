import { define, type SourceDefinition, SourceSpec } from '@millrace/core';
import type { z } from 'zod';
import type { QoS } from '../topics.js';
import type { MqttHeaders } from './content.js';
import type { inboundOptions } from './options.js';

/** Subscribes to topics. */
export class MqttInboundAdapterSpec<T> extends SourceSpec<
  T,
  MqttHeaders,
  z.input<typeof inboundOptions>
> {
  private readonly limits: SourceDefinition['endpoint'] = {};

  /** How many messages are worked on at once. 1 by default, which keeps their order. */
  concurrentConsumers(concurrency: number): this {
    return this.copy({ limits: { ...this.limits, concurrency } });
  }

  /** How many messages may be unacknowledged. 250 by default. It is the source's `maxUnsettled`. */
  prefetchCount(maxUnsettled: number): this {
    return this.copy({ limits: { ...this.limits, maxUnsettled } });
  }

  /** One QoS for all topics, or one for each. 1 by default. */
  qos(...qos: QoS[]): this {
    return this.with({ qos });
  }

  /** Names the session, in place of the connection's client id. Each adapter needs its own. */
  clientId(clientId: string): this {
    return this.with({ clientId });
  }

  /** Gives the flow each payload as a `Buffer`, whatever its content type. */
  payloadAsBytes(): MqttInboundAdapterSpec<Buffer> {
    return this.with({ asBytes: true }) as never;
  }

  /** Reads every payload as this type, such as `application/json`, whatever it says itself. */
  contentType(contentType: string): this {
    return this.with({ contentType });
  }

  /** The user properties of MQTT 5 that become headers. All by default. */
  mappedHeaders(...mappedHeaders: string[]): this {
    return this.with({ mappedHeaders });
  }

  /** Where a message goes after its last attempt, in place of the context's dead letters. */
  deadLetterTopic(deadLetterTopic: string): this {
    return this.with({ deadLetterTopic });
  }

  /** Has a session that is kept collect nothing while the source is stopped. */
  unsubscribeOnStop(unsubscribeOnStop = true): this {
    return this.with({ unsubscribeOnStop });
  }

  override [define](): SourceDefinition {
    const definition = super[define]();
    return { ...definition, endpoint: { ...definition.endpoint, ...this.limits } };
  }
}
