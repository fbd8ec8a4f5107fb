import { type Delivery, type HeadersInit, Option } from '@millrace/core';
import { z } from 'zod';
import type { Arrival } from './arrival.js';

export const DEFAULT_PREFETCH = 250;

/** The options of {@link ReceivingSpec}, for a package to extend. */
export const receivingOptions = z.object({
  requestHeaders: z.array(Option.name).default([]),
  raw: z.boolean().default(false),
});

/** What a flow gets of a message. If that cannot be read, `decode` says so. */
export interface Content {
  readonly headers: HeadersInit;
  readonly decode: () => unknown;
}

export const whenExhaustedOption = z.enum(['DEAD_LETTER_QUEUE', 'CONTEXT']).optional();

/** Where failed messages go. By default, to a queue that is named for their destination. */
export interface Parking {
  readonly deadLetterQueue?: string | undefined;
  readonly whenExhausted?: z.output<typeof whenExhaustedOption>;
}

/** For `refine`, on options that extend {@link Parking}. */
export const hasOneParkingPlace = [
  ({ deadLetterQueue, whenExhausted }: Parking) => !deadLetterQueue || whenExhausted !== 'CONTEXT',
  "deadLetterQueue() is of no use with whenExhausted('CONTEXT')",
] as const;

const leaveToBroker = (): undefined => undefined;

/** An arrival as an intake sees it. */
export class BrokerDelivery implements Delivery {
  readonly payload: Buffer;
  readonly headers: HeadersInit;
  readonly decode: () => unknown;

  constructor(
    protected readonly arrival: Arrival,
    { headers, decode }: Content,
    private readonly parking: Parking,
  ) {
    this.payload = arrival.frame.body;
    this.headers = headers;
    this.decode = decode;
  }

  acknowledge(): void {
    this.arrival.acknowledge();
  }

  get retry(): Delivery['retry'] {
    return this.arrival.comesAgain ? leaveToBroker : undefined;
  }

  get park(): Delivery['park'] {
    const { arrival, parking } = this;
    // Its connection was lost, and nobody else may have it.
    if (!arrival.isHeld && !arrival.comesAgain) return undefined;
    // Without receipts, a copy could be lost unnoticed.
    const isInContext = parking.whenExhausted === 'CONTEXT' || !arrival.origin.client.hasReceipts;
    // The context would acknowledge a message of which it has only the headers.
    if (isInContext && arrival.isComplete) return undefined;
    return (error, attempts) => arrival.park(parking.deadLetterQueue, error, attempts);
  }
}
