import type { RemoteInfo } from 'node:dgram';
import {
  type Delivery,
  describeError,
  LimitExceededError,
  Option,
  type SourceContext,
  sourceType,
} from '@millrace/core';
import { z } from 'zod';
import { hostAndPort, hostnameOf, localPortOption, plainAddress } from '../messages/addresses.js';
import { deliveryOf, inboundMapperOption } from '../messages/content.js';
import { acknowledge, trusting } from './acknowledgements.js';
import { checkLength, splitAckRequest } from './datagrams.js';
import type { DatagramReceiver } from './inbox.js';
import { groupOption, socketOption, UdpSocket } from './socket.js';

export const inboundOptions = z
  .object({
    socket: socketOption.optional(),
    port: localPortOption.default(0),
    group: groupOption.optional(),
    localAddress: Option.name.optional(),
    lengthCheck: z.boolean().default(false),
    lookupHost: z.boolean().default(false),
    maxMessageSize: Option.count.default(Infinity),
    trustedAckAddresses: z.array(Option.name).min(1).optional(),
    mapper: inboundMapperOption.optional(),
  })
  .refine(({ socket, localAddress }) => !(socket && localAddress), {
    path: ['localAddress'],
    error: "give it to Udp.socket as its 'host'",
  });

type Options = z.output<typeof inboundOptions>;

const LOG_INTERVAL = 10_000;
const MAX_NAMES = 1000;

class UdpReceiver implements DatagramReceiver {
  readonly #trusted;
  readonly #names = new Map<string, string>();
  #drops = 0;
  #nextLog = -Infinity;

  constructor(
    private readonly options: Options,
    readonly context: SourceContext,
  ) {
    this.#trusted = options.trustedAckAddresses && trusting(options.trustedAckAddresses);
  }

  receive(datagram: Buffer, from: RemoteInfo): Promise<unknown> | undefined {
    const { intake } = this.context;
    const address = plainAddress(from.address);
    const name = this.options.lookupHost ? this.#names.get(address) : address;
    if (name === undefined) return this.#learn(address).then(() => this.receive(datagram, from));
    try {
      const outcome = intake.deliver(this.#deliveryOf(datagram, from, address, name));
      // An intake that has stopped parks what it is given, and no longer bounds how much.
      return intake.signal.aborted ? outcome : undefined;
    } catch (error) {
      this.dropped(datagram, from, error);
      return undefined;
    }
  }

  dropped(datagram: Buffer, { address, port }: RemoteInfo, error: unknown): void {
    const { id, clock, logger } = this.context;
    this.#drops++;
    this.context.publish('udp:dropped', { address, port, datagram, error });
    // Drops come in floods, which must not become a flood in the log.
    if (clock.now() < this.#nextLog) return;
    this.#nextLog = clock.now() + LOG_INTERVAL;
    logger.warn(
      { dropped: this.#drops },
      `[${id}] A datagram from ${hostAndPort(address, port)} was dropped (${this.#drops} so far): ${describeError(error)}`,
    );
  }

  #deliveryOf(datagram: Buffer, from: RemoteInfo, address: string, name: string): Delivery {
    const { lengthCheck, maxMessageSize, mapper } = this.options;
    const body = lengthCheck ? checkLength(datagram) : datagram;
    const { payload, ack } = this.#trusted ? splitAckRequest(body) : { payload: body };
    if (payload.length > maxMessageSize) {
      throw new LimitExceededError(
        `It is larger than the limit of ${maxMessageSize} bytes (maxMessageSize).`,
      );
    }
    const headers = {
      ip_hostname: name,
      ip_address: address,
      ip_port: from.port,
      ip_packetAddress: { address: from.address, port: from.port },
    };
    const to = ack && this.#trusted?.(ack);
    if (!to) return deliveryOf(payload, headers, mapper);
    return {
      ...deliveryOf(payload, { ...headers, ip_ackTo: ack.to, ip_ackId: ack.id }, mapper),
      acknowledge: () => acknowledge(ack.id, to),
    };
  }

  async #learn(address: string): Promise<void> {
    if (this.#names.size >= MAX_NAMES) this.#names.clear();
    this.#names.set(address, await hostnameOf(address));
  }
}

/** The socket for a port. A flow that replaces this one gets the same, as a port is bound only once. */
function socketFor(
  { port, group, localAddress: host }: Options,
  context: SourceContext,
): UdpSocket {
  const fresh = new UdpSocket(port, { group, host });
  const known = context.retained(() => new Map<string, UdpSocket>());
  const key = `${fresh.description} on ${host ?? 'its default'}`;
  if (!known.has(key)) known.set(key, fresh);
  return known.get(key) ?? fresh;
}

export const inboundAdapter = sourceType({
  name: 'udp:inbound-adapter',
  schema: inboundOptions,
  async create(options, context) {
    const lease = await context.connect(options.socket ?? socketFor(options, context));
    const { receivers, socket } = await lease.get();
    receivers.add(new UdpReceiver(options, context));
    context.publish('udp:listening', { port: socket.address().port });
    return {};
  },
});
