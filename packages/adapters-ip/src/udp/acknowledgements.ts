import { randomUUID } from 'node:crypto';
import type { Socket } from 'node:dgram';
import { isIP } from 'node:net';
import {
  AccessDeniedError,
  type Clock,
  type Connection,
  type ConnectionLink,
  describeValue,
  MessageTimeoutError,
} from '@millrace/core';
import { hostAndPort } from '../messages/addresses.js';
import { type AckRequest, toAddress, type UdpAddress } from './datagrams.js';
import { closeSocket, openSocket, send } from './sending.js';

function matcherOf(pattern: string): (to: UdpAddress) => boolean {
  const parts = pattern.split('*').map((part) => part.replace(/[^\w]/g, '\\$&'));
  const whole = new RegExp(`^${parts.join('.*')}$`, 'i');
  // Or `10.0.*` would let in a name such as 10.0.example.com, which can stand for any address.
  const isNumeric = /^\d[\d.*]*(:|$)/.test(pattern);
  return ({ address, port }) =>
    whole.test(hostAndPort(address, port)) && (!isNumeric || isIP(address) > 0);
}

/** Gives where an acknowledgement goes, or throws if no pattern allows that. */
export function trusting(patterns: readonly string[]): (ack: AckRequest) => UdpAddress {
  const matchers = patterns.map(matcherOf);
  return ({ to }) => {
    const address = toAddress(to);
    if (matchers.some((matches) => matches(address))) return address;
    throw new AccessDeniedError(`${describeValue(to)} is not among the trustedAckAddresses.`);
  };
}

/** It leaves from a port of its own, so that a sender can tell apart receivers that share one. */
export async function acknowledge(id: string, to: UdpAddress): Promise<void> {
  const socket = await openSocket(to.address, {});
  try {
    await send(socket, Buffer.from(id, 'latin1'), to);
  } finally {
    await closeSocket(socket);
  }
}

/** Hears the acknowledgements for the datagrams that are under way. */
export class AckListener {
  readonly #awaited = new Map<string, (from: string) => void>();
  readonly #to: string;

  constructor(
    readonly socket: Socket,
    host: string,
    private readonly clock: Clock,
  ) {
    this.#to = hostAndPort(host, socket.address().port);
    socket.on('message', (id, { address, port }) =>
      this.#awaited.get(id.toString('latin1'))?.(hostAndPort(address, port)),
    );
  }

  /** Has `transmit` send a request, and resolves once `needed` receivers have answered it. */
  async confirm(
    transmit: (ack: AckRequest) => Promise<void>,
    { needed, timeout, signal }: { needed: number; timeout: number; signal: AbortSignal },
  ): Promise<void> {
    // Not the message's id, which another message may share.
    const id = randomUUID();
    const heard = new Set<string>();
    let stop!: () => void;
    const stopped = new Promise<void>((resolve) => (stop = resolve));
    const timer = this.clock.schedule(timeout, stop);
    signal.addEventListener('abort', stop);
    this.#awaited.set(id, (from) => heard.add(from).size >= needed && stop());
    try {
      await transmit({ to: this.#to, id });
      await stopped;
    } finally {
      timer.cancel();
      signal.removeEventListener('abort', stop);
      this.#awaited.delete(id);
    }
    if (heard.size >= needed) return;
    signal.throwIfAborted();
    throw new MessageTimeoutError(
      `${heard.size} of ${needed} acknowledgements came within ${timeout} ms (ackTimeout). A receiver sends one only if ${this.#to} is among its trustedAckAddresses.`,
    );
  }
}

/** Where a sender listens for acknowledgements. */
export class AckPort implements Connection<AckListener> {
  readonly description: string;

  constructor(
    readonly host: string,
    readonly port: number,
  ) {
    this.description = `the port for UDP acknowledgements at ${hostAndPort(host, port)}`;
  }

  async open({ clock }: ConnectionLink): Promise<AckListener> {
    const { host, port } = this;
    return new AckListener(await openSocket(host, { address: host, port }), host, clock);
  }

  close({ socket }: AckListener): Promise<void> {
    return closeSocket(socket);
  }
}
