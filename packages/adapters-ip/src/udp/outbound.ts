import type { Socket } from 'node:dgram';
import { isIPv6 } from 'node:net';
import { type Connection, handlerType, type Message, Option } from '@millrace/core';
import { z } from 'zod';
import { localPortOption, remotePortOption } from '../messages/addresses.js';
import { bytesOf, charsetOption } from '../messages/content.js';
import { AckPort } from './acknowledgements.js';
import { type AckRequest, pack, toAddress, type UdpAddress } from './datagrams.js';
import { closeSocket, openSocket, send } from './sending.js';
import { groupOption, socketOption } from './socket.js';

const ackAddress = z.object({ host: Option.name, port: localPortOption });

export const outboundOptions = z
  .object({
    destination: Option.callback<string | UdpAddress>().optional(),
    host: Option.name.optional(),
    group: groupOption.optional(),
    port: remotePortOption.optional(),
    socket: socketOption.optional(),
    localAddress: Option.name.optional(),
    charset: charsetOption,
    lengthCheck: z.boolean().default(false),
    timeToLive: z.number().int().min(0).max(255).optional(),
    acknowledge: z
      .instanceof(AckPort)
      .refine((given) => ackAddress.safeParse(given).success, 'expected a host and a port')
      .optional(),
    ackTimeout: Option.period.optional(),
    minAcksForSuccess: z.number().int().positive().optional(),
  })
  .superRefine((options, context) => {
    const refuse = (option: keyof typeof options, isWrong: unknown, message: string): void => {
      if (isWrong && options[option] !== undefined)
        context.addIssue({ code: 'custom', path: [option], message });
    };
    if (!options.destination && !((options.host ?? options.group) && options.port))
      context.addIssue({ code: 'custom', message: 'expected a host and a port, or a function' });
    refuse('acknowledge', options.socket, 'it cannot be combined with a socket');
    refuse('localAddress', options.socket, 'the socket has its own');
    refuse('ackTimeout', !options.acknowledge, 'it needs acknowledge()');
    refuse('minAcksForSuccess', !options.acknowledge, 'it needs acknowledge()');
  });

type Options = z.output<typeof outboundOptions>;

/** The sockets that an adapter sends from: one for each family, opened when it is first needed. */
class Outlets {
  readonly #opened = new Map<boolean, Promise<Socket>>();

  constructor(private readonly options: Options) {}

  socketFor({ address }: UdpAddress): Promise<Socket> {
    const family = isIPv6(address);
    const opened = this.#opened.get(family) ?? this.#open(address);
    this.#opened.set(family, opened);
    return opened;
  }

  async close(): Promise<void> {
    for (const opened of this.#opened.values()) await opened.then(closeSocket, () => undefined);
  }

  async #open(like: string): Promise<Socket> {
    const { group, localAddress, timeToLive } = this.options;
    try {
      return await openSocket(like, { address: group ? undefined : localAddress }, (socket) => {
        if (group && localAddress) socket.setMulticastInterface(localAddress);
        if (timeToLive !== undefined) socket.setMulticastTTL(timeToLive);
      });
    } catch (error) {
      this.#opened.delete(isIPv6(like));
      throw error;
    }
  }
}

export const outboundAdapter = handlerType({
  name: 'udp:outbound-adapter',
  oneWay: true,
  schema: outboundOptions,
  async create(options, context) {
    const { destination, host, group, port, charset, lengthCheck } = options;
    const { ackTimeout: timeout = 5000, minAcksForSuccess: needed = 1 } = options;
    const open = async <C>(connection?: Connection<C>): Promise<C | undefined> =>
      connection && (await context.connect(connection)).get();
    const fixed = destination ? undefined : toAddress({ address: group ?? host, port });
    const shared = await open(options.socket);
    const acks = await open(options.acknowledge);
    const outlets = new Outlets(options);

    async function transmit({ payload, headers }: Message, ack?: AckRequest): Promise<void> {
      const datagram = pack(bytesOf(payload, charset), lengthCheck, ack);
      const to = fixed ?? toAddress(await destination?.(payload, headers));
      // A socket that was opened now would never be closed.
      context.signal.throwIfAborted();
      await send(shared?.socket ?? (await outlets.socketFor(to)), datagram, to);
    }

    return {
      handle: (message, { signal }) =>
        acks
          ? acks.confirm((ack) => transmit(message, ack), { needed, timeout, signal })
          : transmit(message),
      stop: () => outlets.close(),
    };
  },
});
