import type { z } from 'zod';
import type { MaybePromise } from '../delivery/sink.js';
import type { ChannelType } from '../graph/definitions.js';
import type { Message } from '../messages/message.js';
import { Component, type ComponentContext } from '../runtime/component.js';
import { Gate } from '../runtime/gate.js';
import { logFailure } from '../runtime/logger.js';
import { SourceIntake } from '../sources/intake.js';
import type { Source, SourceContext } from '../sources/source.js';
import { Dispatcher } from './dispatcher.js';
import { publishSubscribe } from './publish-subscribe.js';
import { isTaking, type Transport, type TransportContext } from './transport.js';

/** Turns whole messages into bytes and back, for a transport that carries a channel. */
export interface MessageWire {
  encode(message: Message): Uint8Array;
  /** Throws if the bytes are no message. Call it in a delivery's `decode`. */
  decode(body: Uint8Array): Message;
}

/** A channel that runs through a broker, as an adapter describes it. */
export interface BackedChannel<Options> {
  readonly name: string;
  readonly schema: z.ZodType<Options>;
  /** Whether every subscriber in this process gets each message, as opposed to one of them. */
  readonly broadcast?: boolean;
  /** Returns the way to send, which resolves once the broker has the message. */
  sender(
    options: Options,
    context: ComponentContext,
    wire: MessageWire,
  ): MaybePromise<(message: Message) => Promise<void>>;
  /** Starts consuming. It is called only while the channel has subscribers in this process. */
  receiver(options: Options, context: SourceContext, wire: MessageWire): MaybePromise<Source>;
}

/** The receiving side, from its first subscriber to its last. */
class Receiving extends Component implements SourceContext {
  readonly intake: SourceIntake;
  readonly flowId = this.id;
  readonly gate = new Gate();
  source: Source | undefined;

  constructor(channel: TransportContext, local: Transport) {
    super(channel.id, channel.services);
    this.gate.set(false);
    this.intake = SourceIntake.internal(this, {
      sink: (message, receipt) => local.send(message, receipt, Infinity),
      activity: channel.services.activity,
      gate: this.gate,
      concurrency: 1,
    });
  }

  retained<T>(create: () => T): T {
    return create();
  }

  async stop(): Promise<number> {
    const left = await this.intake.close();
    await this.close(() => this.source?.stop?.());
    return left;
  }
}

/** Makes the type of a broker-backed channel, for a `ChannelSpec`. */
export function backedChannelType<Options>(backing: BackedChannel<Options>): ChannelType<Options> {
  async function create(options: Options, channel: TransportContext): Promise<Transport> {
    const { storedForm, activity } = channel.services;
    const wire: MessageWire = {
      encode: (message) => storedForm.encode(message),
      decode: (body) => storedForm.decodeMessage(body),
    };
    const send = await backing.sender(options, channel, wire);
    const local: Transport = backing.broadcast
      ? await publishSubscribe.create(publishSubscribe.schema.parse({}), channel)
      : { send: new Dispatcher({ loadBalancing: true, failover: true }, channel).dispatch };
    let receiving: Receiving | undefined;
    let halted = false;
    let latest = Promise.resolve();

    const follow = async (): Promise<void> => {
      const wanted = channel.expected && !halted;
      if (!wanted && !halted) receiving = void (await receiving?.stop());
      if (!wanted || receiving) return;
      const started = (receiving = new Receiving(channel, local));
      try {
        started.source = await backing.receiver(options, started, wire);
        started.gate.set(channel.subscribers.some(isTaking));
      } catch (error) {
        receiving = void (await started.stop());
        throw error;
      }
    };
    const transport: Transport = {
      async send(message, receipt) {
        await send(message);
        receipt.tally.mayReplyLater = true;
      },
      ready() {
        const followed = latest.then(follow);
        latest = followed.catch(() => undefined);
        return activity.track(followed);
      },
      changed() {
        receiving?.gate.set(channel.subscribers.some(isTaking));
        transport.ready?.().catch(logFailure(channel.logger, `'${channel.id}' cannot be consumed`));
      },
      halt() {
        halted = true;
        receiving?.intake.halt();
      },
      async stop() {
        halted = true;
        await latest;
        return (await receiving?.stop()) ?? 0;
      },
    };
    return transport;
  }
  return { name: backing.name, delivery: 'remote', schema: backing.schema, create };
}
