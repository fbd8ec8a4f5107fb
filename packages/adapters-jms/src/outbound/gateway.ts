import { annotate, type Clock, handlerType, MessagingError, Option } from '@millrace/core';
import { bodyOf, type Envelope, type Frame, type StompClient } from '@millrace/stomp-client';
import { z } from 'zod';
import { payloadOf, readingOptions, transformationFor } from '../messages/body.js';
import { correlationKeyOption } from '../messages/correlation.js';
import { destinationOption, toStomp } from '../messages/destinations.js';
import { ERROR_REPLY, JmsHeaderMapper } from '../messages/headers.js';
import { addresser, sendingOptions } from './adapter.js';
import { type ReplyTerms, Requester } from './requester.js';

/** The flow that served a request answered with an error. */
export class JmsRemoteError extends MessagingError {
  static override readonly code = 'JMS_REMOTE_FAILURE';
  /** The `code` of the error on the other side. */
  readonly remoteCode: string | undefined;

  constructor(reply: Frame) {
    super(`The responder failed: ${bodyOf(reply).toString()}`);
    this.remoteCode = reply.headers[ERROR_REPLY];
  }
}

export const outboundGatewayOptions = sendingOptions.extend({
  ...readingOptions,
  replyDestination: destinationOption.transform((name) => toStomp(name)).optional(),
  correlationKey: correlationKeyOption('JMSMessageID', 'JMSCorrelationID', 'JMSCorrelationID*'),
  receiveTimeout: Option.timeout.default(5000),
  replyHeaders: z.array(Option.name).default([]),
});

/** Has one requester in use at a time, and opens another when that is lost or used up. */
class Requesters {
  #current: Requester | undefined;
  #opening: Promise<void> | undefined;

  constructor(
    private readonly terms: ReplyTerms,
    private readonly clock: Clock,
  ) {}

  open(client: StompClient): Promise<void> {
    return (this.#opening ??= Requester.open(client, this.terms, this.clock)
      .then((opened) => void (this.#current = opened))
      .finally(() => (this.#opening = undefined)));
  }

  async request(client: StompClient, envelope: Envelope, signal: AbortSignal): Promise<Frame> {
    while (!this.#current?.isUsable) {
      await this.open(client);
      signal.throwIfAborted();
    }
    return this.#current.request(envelope, signal);
  }

  async close(): Promise<void> {
    await this.#opening?.catch(() => undefined);
    await this.#current?.close();
  }
}

export const outboundGateway = handlerType({
  name: 'jms:outbound-gateway',
  schema: outboundGatewayOptions,
  oneWay: false,
  async create(options, context) {
    const { correlationKey, replyDestination: destination, receiveTimeout: timeout } = options;
    const address = await addresser(options, context);
    const mapper = new JmsHeaderMapper(options.replyHeaders);
    const terms = { destination, correlationKey, timeout, headers: transformationFor(options) };
    const requesters = new Requesters(terms, context.clock);
    await requesters.open(await (await context.connect(options.connection)).get());
    return {
      async handle(message, { signal }) {
        const reply = await requesters.request(...(await address(message)), signal);
        if (reply.headers[ERROR_REPLY] !== undefined) throw new JmsRemoteError(reply);
        // The flow may itself be serving a request, which keeps its own address and id.
        const own = ['jms_correlationId', 'jms_replyTo', correlationKey];
        const headers = Object.entries(mapper.fromFrame(reply));
        return annotate(
          payloadOf(reply, options),
          Object.fromEntries(headers.filter(([name]) => !own.includes(name))),
        );
      },
      stop: () => requesters.close(),
    };
  },
});
