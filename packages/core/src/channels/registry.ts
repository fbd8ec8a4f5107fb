import { PrivateChannel } from '../delivery/call.js';
import type { Sink } from '../delivery/sink.js';
import { describeValue } from '../errors/describe.js';
import { DestinationResolutionError } from '../errors/errors.js';
import type { ChannelDefinition } from '../graph/definitions.js';
import { define } from '../graph/spec.js';
import { withHeaders } from '../messages/message.js';
import { matchNames } from '../messages/name-patterns.js';
import { suggest } from '../runtime/near-names.js';
import { counted } from '../runtime/probes.js';
import type { Services } from '../runtime/services.js';
import { ERROR_CHANNEL, NULL_CHANNEL } from './built-in.js';
import { isChannelLike } from './channel-ref.js';
import { direct, nullChannel } from './channel-types.js';
import { Channel, type ChannelShape, type Claim } from './channel.js';
import { HeaderChannels } from './header-channels.js';
import { InterceptorChain, type ChannelInterceptor, type ChannelTap } from './interceptors.js';
import { publishSubscribe } from './publish-subscribe.js';

const DIRECT: ChannelShape = { type: direct, options: direct.schema.parse({}) };

/** The channels of a context, by name. Each lasts while a flow claims it. */
export class ChannelRegistry {
  readonly headerChannels: HeaderChannels;
  readonly errorChannel: Channel;
  /** The names that unnamed channels were given, and where a flow began with them. */
  readonly aliases = new WeakMap<
    ChannelDefinition,
    { name: string; entry?: { origin: object; flowId: string } }
  >();
  /** The last flow that used an unnamed channel at one of its ends, and the last that did between steps. */
  readonly uses = new WeakMap<ChannelDefinition, { atEnd?: string; inside?: string }>();
  readonly #channels = new Map<string, Channel>();
  readonly #globals;
  readonly #tracked: ((name: string) => boolean) | undefined;
  #unnamed = 0;

  constructor(private readonly services: Services) {
    const { interceptors, messageHistory } = services.settings;
    this.#globals = interceptors
      .map((each) => ({ each, order: each.order ?? 0, covers: matchAll(each.patterns ?? ['*']) }))
      .sort((a, b) => a.order - b.order);
    this.#tracked = messageHistory
      ? matchAll(messageHistory === true ? ['*'] : messageHistory)
      : undefined;
    this.headerChannels = new HeaderChannels(services.clock);
    const broadcast = {
      type: publishSubscribe,
      options: publishSubscribe.schema.parse({ ignoreFailures: true }),
    };
    this.errorChannel = this.#create(ERROR_CHANNEL, broadcast);
    this.#create(NULL_CHANNEL, { type: nullChannel, options: {} });
  }

  all(): Channel[] {
    return [...this.#channels.values()];
  }

  named(name: string): Channel | undefined {
    return this.#channels.get(name);
  }

  /** The channel that a header, name or spec stands for. */
  find(reference: unknown): Channel | PrivateChannel | undefined {
    if (reference instanceof PrivateChannel || reference instanceof Channel) return reference;
    const name = this.#nameIn(reference);
    return name === undefined ? undefined : (this.named(name) ?? this.headerChannels.find(name));
  }

  get(reference: unknown): Channel {
    const channel = this.find(reference);
    if (channel instanceof Channel) return channel;
    throw this.unknown(reference);
  }

  unknown(reference: unknown): DestinationResolutionError {
    const name = this.#nameIn(reference);
    if (name === undefined) {
      const what = isChannelLike(reference) ? 'The unnamed channel' : describeValue(reference);
      return new DestinationResolutionError(
        `${what} is no channel that a flow of this context begins or ends with.`,
      );
    }
    return new DestinationResolutionError(
      `No channel is named '${name}'.${suggest(name, this.#channels.keys())}`,
    );
  }

  nameOf(channel: Channel | PrivateChannel): string {
    return channel instanceof Channel ? channel.name : this.headerChannels.add(channel);
  }

  /** A name for a channel that has none, and that other flows may come to share. */
  freshName(): string {
    return `channel#${this.#unnamed++}`;
  }

  /** A channel that only one version of one flow can reach. */
  createPrivate(name: string): Channel {
    return new Channel(name, DIRECT, this.services, this);
  }

  claim(name: string, claim: Claim): Channel {
    const channel = this.named(name) ?? this.#create(name, DIRECT);
    channel.add(claim);
    return channel;
  }

  async release(channel: Channel, claim: Claim): Promise<void> {
    channel.remove(claim);
    const isBuiltIn = channel.name === ERROR_CHANNEL || channel.name === NULL_CHANNEL;
    if (channel.claims.size > 0 || isBuiltIn) {
      if (channel.transport && claim.shape) await channel.open();
      return;
    }
    if (this.named(channel.name) === channel) this.#channels.delete(channel.name);
    await channel.dispose();
  }

  interceptorsFor(
    name: string,
    admit?: ChannelInterceptor,
    own: readonly (ChannelInterceptor | ChannelTap)[] = [],
  ): InterceptorChain | undefined {
    if (!admit && own.length === 0 && this.#globals.length === 0) return undefined;
    const globals = this.#globals.filter(({ covers }) => covers(name) && name !== NULL_CHANNEL);
    const before = globals.filter(({ order }) => order < 0).map(({ each }) => each);
    const after = globals.filter(({ order }) => order >= 0).map(({ each }) => each);
    const all = [...(admit ? [admit] : []), ...before, ...own, ...after];
    return all.length > 0 ? new InterceptorChain(all, name, this.services) : undefined;
  }

  /** Puts what a send on a channel passes in front of a sink. With nothing to pass, that is the sink. */
  decorate(name: string, interceptors: InterceptorChain | undefined, sink: Sink): Sink {
    const intercepted: Sink = interceptors
      ? (message, receipt) => interceptors.send(message, receipt, (passed) => sink(passed, receipt))
      : sink;
    const { probes } = this.services;
    const tracked = this.track(name, 'channel', intercepted);
    return probes.apply(
      { kind: 'channel', id: name },
      counted(probes.counterAt('channel', name), tracked),
    );
  }

  /** Adds an entry to the `history` header, if this component is tracked. */
  track(name: string, type: string, sink: Sink): Sink {
    if (!this.#tracked?.(name)) return sink;
    return (message, receipt) => {
      const entry = { name, type, timestamp: this.services.clock.now() };
      return sink(
        withHeaders(message, { history: [...(message.headers.history ?? []), entry] }),
        receipt,
      );
    };
  }

  #nameIn(reference: unknown): string | undefined {
    if (typeof reference === 'string') return reference;
    const definition = isChannelLike(reference) ? reference[define]() : undefined;
    return definition && (definition.name ?? this.aliases.get(definition)?.name);
  }

  #create(name: string, fallback: ChannelShape): Channel {
    const channel = new Channel(name, fallback, this.services, this);
    this.#channels.set(name, channel);
    return channel;
  }
}

/** Patterns that only exclude mean every other name. */
function matchAll(patterns: readonly string[]): (name: string) => boolean {
  const onlyExcludes = patterns.length > 0 && patterns.every((pattern) => pattern.startsWith('!'));
  return matchNames(onlyExcludes ? ['*', ...patterns] : patterns);
}
