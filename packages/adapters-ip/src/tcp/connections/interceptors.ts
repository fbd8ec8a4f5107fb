import type { X509Certificate } from 'node:crypto';
import type { MaybePromise } from '@millrace/core';

/** One connection, as an interceptor sees it. */
export interface TcpConnection {
  /** The `ip_connectionId` of its messages. */
  readonly id: string;
  readonly address: string;
  readonly port: number;
  /** The peer's certificate, if it was verified. */
  readonly peerCertificate: X509Certificate | undefined;
  /** Sends a frame of the interceptor's own. A failure closes the connection, and need not be awaited. */
  send(payload: unknown): Promise<void>;
  close(): void;
}

/** Hooks into one connection. One that throws closes it, except for `onSend`, which fails the message. */
export interface TcpInterceptor {
  /** Runs before any message passes. `receive` gives the peer's next frame. */
  handshake?(receive: () => Promise<Buffer>): MaybePromise<void>;
  /** Gives what goes on in place of a frame's payload, or `undefined` if nothing does. */
  onReceive?(payload: Buffer): Buffer | undefined;
  /** Gives what is framed in place of a payload. */
  onSend?(payload: Buffer): Buffer;
  onClose?(): void;
}

/** Makes the interceptor of a new connection. */
export type TcpInterceptorFactory = (connection: TcpConnection) => TcpInterceptor;

/** The interceptors of a connection. Each is in force from the end of its handshake. */
export class InterceptorChain {
  readonly #made: TcpInterceptor[] = [];
  #inForce = 0;

  async add(interceptor: TcpInterceptor, receive: () => Promise<Buffer>): Promise<void> {
    this.#made.push(interceptor);
    await interceptor.handshake?.(receive);
    this.#inForce++;
  }

  inbound(payload: Buffer): Buffer | undefined {
    let passed: Buffer | undefined = payload;
    for (let at = 0; passed && at < this.#inForce; at++) {
      const interceptor = this.#made[at];
      if (interceptor?.onReceive) passed = interceptor.onReceive(passed);
    }
    return passed;
  }

  /** Passes a payload through the first `depth` interceptors, towards the network. */
  outbound(payload: Buffer, depth = this.#inForce): Buffer {
    let passed = payload;
    for (let at = depth - 1; at >= 0; at--) passed = this.#made[at]?.onSend?.(passed) ?? passed;
    return passed;
  }

  close(failed: (error: unknown) => void): void {
    for (const interceptor of this.#made) {
      try {
        interceptor.onClose?.();
      } catch (error) {
        failed(error);
      }
    }
  }
}
