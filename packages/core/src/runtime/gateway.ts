import { z } from 'zod';
import type { ChannelRef } from '../channels/channel-ref.js';
import type { Channel } from '../channels/channel.js';
import { Replies } from '../endpoints/replies.js';
import type { Sink } from '../delivery/sink.js';
import { MessageDeliveryError, ReplyTimeoutError } from '../errors/errors.js';
import { MessagingError } from '../errors/messaging-error.js';
import { Option, parseOptions } from '../graph/option.js';
import { optionsOf, Spec } from '../graph/spec.js';
import { isBirthHeader, isMessage, type HeadersInit } from '../messages/message.js';
import { toTimeLimit, type Duration } from '../time/duration.js';
import { channelDoor, type Door, type Messaging } from './messaging.js';
import type { Services } from './services.js';

type Args = never[];
type PerCall<Value, A extends unknown[]> = Value | ((...args: A) => Value);

const duration = z
  .union([Option.timeout, Option.fn<(...args: unknown[]) => Duration>()])
  .optional();
const channel = z.custom<ChannelRef>().optional();

const callOptions = z.object({
  requestChannel: channel,
  replyChannel: channel,
  errorChannel: channel,
  requestTimeout: duration,
  replyTimeout: duration,
  headers: z
    .record(z.string(), z.unknown())
    .refine(
      (headers) => !Object.keys(headers).some(isBirthHeader),
      'id and timestamp cannot be set',
    )
    .default({}),
  payload: Option.fn<(...args: unknown[]) => unknown>().optional(),
  mapHeaders: Option.fn<(...args: unknown[]) => HeadersInit>().optional(),
  oneWay: z.boolean().optional(),
  returnsMessage: z.boolean().optional(),
});

type CallInput = z.input<typeof callOptions>;
type Plan = z.output<typeof callOptions>;

/** How calls become messages. `A` is the arguments of the method. */
export class GatewayMethodSpec<
  A extends unknown[] = Args,
  Options extends CallInput = CallInput,
> extends Spec<Options> {
  requestChannel(requestChannel: ChannelRef): this {
    return this.set({ requestChannel });
  }

  /** A queue or broadcast that the flow sends its replies to. A method with no arguments receives from it. */
  replyChannel(replyChannel: ChannelRef): this {
    return this.set({ replyChannel });
  }

  /** Takes the errors of the flow. What it replies stands in for the failed call's reply. */
  errorChannel(errorChannel: ChannelRef<MessagingError>): this {
    return this.set({ errorChannel });
  }

  /** The longest wait for room in the request channel. */
  requestTimeout(timeout: PerCall<Duration, A>): this {
    return this.set({ requestTimeout: timeout as Duration });
  }

  /** How long a call may take in all. */
  replyTimeout(timeout: PerCall<Duration, A>): this {
    return this.set({ replyTimeout: timeout as Duration });
  }

  /** Sets a header to a constant, or to a function of the arguments. */
  header(
    name: string,
    value: PerCall<string | number | bigint | boolean | object | null, A>,
  ): this {
    return this.set({ headers: { ...this.options.headers, [name]: value } });
  }

  /** Makes headers from the arguments. */
  headers(map: (...args: A) => HeadersInit): this {
    return this.set({ mapHeaders: map as Plan['mapHeaders'] });
  }

  /** Makes the payload, or a whole message, from the arguments. */
  payload(map: (...args: A) => unknown): this {
    return this.set({ payload: map as Plan['payload'] });
  }

  /** The call waits for no reply, and resolves as a `send` does. */
  oneWay(oneWay = true): this {
    return this.set({ oneWay });
  }

  /** The call resolves with the reply message, not its payload. */
  returnsMessage(returnsMessage = true): this {
    return this.set({ returnsMessage });
  }

  private set(changes: CallInput): this {
    return this.with(changes as Partial<Options>);
  }
}

type ArgumentsOf<F> = F extends (...args: infer A) => unknown ? A : never;

/** A gateway's defaults, and the options of its single methods. */
export class GatewaySpec<I> extends GatewayMethodSpec<
  I extends (...args: infer A) => unknown ? A : ArgumentsOf<I[keyof I]>,
  CallInput & { methods?: Record<string, CallInput> }
> {
  method<Name extends keyof I & string>(
    name: Name,
    configure: (
      spec: GatewayMethodSpec<ArgumentsOf<I[Name]>>,
    ) => GatewayMethodSpec<ArgumentsOf<I[Name]>>,
  ): this {
    return this.with({
      methods: { ...this.options.methods, [name]: optionsOf(configure(new GatewayMethodSpec({}))) },
    });
  }
}

/** An interface whose methods all return promises, or one such function. */
export type GatewayInterface<I> = { [Name in keyof I]: (...args: never[]) => PromiseLike<unknown> };

/** Makes the object, callable itself, whose every method sends a message. */
export function createGateway(
  spec: GatewaySpec<unknown>,
  messaging: Messaging,
  services: Services,
): unknown {
  const { methods = {}, ...given } = optionsOf(spec);
  const defaults = parseOptions(callOptions, given, 'the gateway');
  const methodOf = (name: string): ((...args: unknown[]) => Promise<unknown>) => {
    const own = Object.hasOwn(methods, name)
      ? parseOptions(callOptions, methods[name], `the gateway method '${name}'`)
      : undefined;
    return (...args) =>
      invoke(
        name,
        args,
        { ...defaults, ...own, headers: own?.headers ?? {} },
        defaults.headers,
        messaging,
        services,
      );
  };
  const known = new Map(Object.keys(methods).map((name) => [name, methodOf(name)]));
  return new Proxy(methodOf('call'), {
    get(target, name) {
      // `await` and serialisers probe for these, and must not send anything.
      if (typeof name === 'symbol' || name === 'then' || name === 'toJSON')
        return Reflect.get(target, name) as unknown;
      if (!known.has(name)) known.set(name, methodOf(name));
      return known.get(name);
    },
  });
}

async function invoke(
  name: string,
  given: unknown[],
  plan: Plan,
  defaultHeaders: HeadersInit,
  messaging: Messaging,
  services: Services,
): Promise<unknown> {
  const signal = given.at(-1) instanceof AbortSignal ? (given.at(-1) as AbortSignal) : undefined;
  const args = signal || given.at(-1) === undefined ? given.slice(0, -1) : given;
  const valueOf = (option: unknown): unknown =>
    typeof option === 'function' ? Reflect.apply(option, undefined, given) : option;
  const limit = (option: unknown): number =>
    option === undefined
      ? services.settings.defaultTimeout
      : toTimeLimit(valueOf(option) as Duration);
  const computed = (headers: HeadersInit): HeadersInit =>
    Object.fromEntries(Object.entries(headers).map(([key, value]) => [key, valueOf(value)]));
  const misuse = (text: string): MessagingError =>
    new MessagingError(`The gateway method '${name}' ${text}`, { code: 'INVALID_CALL' });
  const timeout = limit(plan.replyTimeout);

  if (args.length === 0 && !plan.payload) {
    if (!plan.replyChannel)
      throw misuse(
        'has no argument to send. Give it a payload(), or a replyChannel() to receive from.',
      );
    const received = await messaging.receive(
      plan.replyChannel,
      timeout === Infinity ? -1 : timeout,
      signal,
    );
    if (!received)
      throw new ReplyTimeoutError(`No message came for '${name}' within ${timeout} ms.`);
    return plan.returnsMessage ? received : received.payload;
  }
  if (args.length > 1 && !plan.payload)
    throw misuse(`got ${args.length} arguments. Say with payload() which is the payload.`);
  if (!plan.requestChannel) throw misuse('has no request channel.');

  const payload = plan.payload ? valueOf(plan.payload) : args[0];
  const headers = {
    ...computed(defaultHeaders),
    ...(isMessage(payload) && payload.headers),
    ...plan.mapHeaders?.(...given),
    ...computed(plan.headers),
  };
  const door = (): Door => {
    const { id, sink } = channelDoor(services, plan.requestChannel);
    const errors = plan.errorChannel && services.channels.get(plan.errorChannel);
    return {
      id,
      sink: (wait): Sink => (errors ? services.failures.guard(errors, sink(wait)) : sink(wait)),
    };
  };
  const requestTimeout = limit(plan.requestTimeout);
  if (plan.oneWay) return messaging.send(door, payload, headers, { timeout: requestTimeout });

  if (plan.replyChannel) bridgeReplies(services.channels.get(plan.replyChannel), services);
  const reply = await messaging.call(door, payload, headers, { timeout, requestTimeout, signal });
  return plan.returnsMessage ? reply : reply.payload;
}

/** Has what arrives on a channel go on to the caller that each message names. */
function bridgeReplies(channel: Channel, services: Services): void {
  const id = `${channel.name}.gateway`;
  if (channel.subscribers.some((subscriber) => subscriber.id === id)) return;
  const replies = new Replies(id, services);
  const sink: Sink = (message, receipt) => {
    // A queue gives each message to one taker, so one that is dropped here is gone.
    if (message.headers.replyChannel === undefined && channel.shape.type.delivery === 'queue')
      throw new MessageDeliveryError(
        "The message is on a gateway's reply channel, but answers no call.",
        { endpointId: id, failedMessage: message, permanent: true },
      );
    return replies.send(message, message, receipt);
  };
  channel.subscribe({
    id,
    lane: id,
    order: Infinity,
    sink,
    activity: services.activity,
    gate: undefined,
    polls: false,
  });
}
