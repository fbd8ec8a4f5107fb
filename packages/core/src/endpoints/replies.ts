import { HeaderChannels } from '../channels/header-channels.js';
import type { ChannelRef } from '../channels/channel-ref.js';
import type { Receipt } from '../delivery/receipt.js';
import { andThen, type MaybePromise, type Pending } from '../delivery/sink.js';
import { MessageDeliveryError } from '../errors/errors.js';
import { attribute } from '../errors/messaging-error.js';
import { withHeaders, type Message } from '../messages/message.js';
import type { Services } from '../runtime/services.js';

/** Picks the next channel, and is asked again after that hop. Nothing moves on to the next entry. */
export type RoutingSlipStrategy = (
  request: Message,
  reply: Message,
) => MaybePromise<ChannelRef | undefined | null>;

/** The `routingSlip` header: the channels that replies visit in turn, before the reply channel. */
export interface RoutingSlip {
  readonly path: readonly (ChannelRef | RoutingSlipStrategy)[];
  readonly position: number;
}

/** Sends on what leaves a flow's last step: by its routing slip, else to whoever waits for it. */
export class Replies {
  constructor(
    private readonly endpointId: string,
    private readonly services: Services,
    /** The longest wait for room in a reply channel. */
    private readonly timeout = Infinity,
  ) {}

  send(reply: Message, request: Message, receipt: Receipt): Pending {
    const slip = (request.headers.routingSlip ?? reply.headers.routingSlip) as
      RoutingSlip | undefined;
    return slip === undefined
      ? this.#toCaller(reply, request, receipt)
      : this.#follow(slip, reply, request, receipt);
  }

  #follow(slip: RoutingSlip, reply: Message, request: Message, receipt: Receipt): Pending {
    const entry = slip.path[slip.position];
    const advanced = { ...slip, position: slip.position + 1 };
    const hop = (channel: unknown, routingSlip: RoutingSlip): Pending =>
      this.#sendTo(channel, withHeaders(reply, { routingSlip }), receipt);
    if (entry === undefined) return this.#toCaller(reply, request, receipt);
    if (typeof entry !== 'function') return hop(entry, advanced);
    return andThen(entry(request, reply), (next) =>
      next === undefined || next === null || (typeof next === 'string' && next.trim() === '')
        ? this.#follow(advanced, reply, request, receipt)
        : hop(next, slip),
    );
  }

  #toCaller(reply: Message, request: Message, receipt: Receipt): Pending {
    const channel = request.headers.replyChannel ?? reply.headers.replyChannel;
    receipt.tally.endedAt = this.endpointId;
    return channel === undefined ? undefined : this.#sendTo(channel, reply, receipt);
  }

  #sendTo(reference: unknown, message: Message, receipt: Receipt): Pending {
    const { channels } = this.services;
    const channel = channels.find(reference);
    if (channel) return channel.deliver(message, receipt, this.timeout);
    // The caller has gone, or is in another process. The work itself was done.
    if (HeaderChannels.isGenerated(reference))
      return void this.services.lateReply(message, 'a caller');
    throw attribute(channels.unknown(reference), MessageDeliveryError, this.endpointId, message);
  }
}
