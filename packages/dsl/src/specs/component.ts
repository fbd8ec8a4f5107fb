import {
  builtIn,
  type ChannelRef,
  define,
  type Duration,
  type EndpointOptionsInput,
  type ErrorHeaders,
  type LinkType,
  type MessagingError,
  type PollerSpec,
  Spec,
  type Target,
} from '@millrace/core';
import type { Branch, SubFlow } from '../builder/base.js';

/** Options as a spec gathers them. The runtime checks them, and reports all mistakes together. */
export type Gathered = Readonly<Record<string, unknown>>;

/** The options that sources and steps share. */
export abstract class ComponentSpec<H> extends Spec<Gathered> {
  constructor(
    options: Gathered,
    protected readonly branch: Branch,
    protected readonly endpoint: EndpointOptionsInput = {},
  ) {
    super(options);
  }

  /** The id by which it is found, mocked and named in errors, and under which a store keeps its state. */
  id(id: string): this {
    return this.withEndpoint({ id });
  }

  /** Whether it starts with its flow. It does by default. */
  autoStartup(autoStartup: boolean): this {
    return this.withEndpoint({ autoStartup });
  }

  /** Lower phases start first and stop last. Sources have phase 0, and steps start before them. */
  phase(phase: number): this {
    return this.withEndpoint({ phase });
  }

  /** Endpoints that share a role start and stop together. */
  role(role: string): this {
    return this.withEndpoint({ role });
  }

  /** When a polled source, or the queue before a step, is polled. */
  poller(poller: PollerSpec): this {
    return this.withEndpoint({ poller: poller[define]() });
  }

  /** The longest wait for room in the next channel. Steps wait 30 s by default, and sources for ever. */
  sendTimeout(timeout: Duration): this {
    return this.withEndpoint({ sendTimeout: timeout });
  }

  /** Handles errors: on a source those of its whole flow, on a step the step's own. */
  errorChannel(channel: ChannelRef<MessagingError>): this {
    return this.handlingErrors(builtIn.graph.toTarget('error', channel));
  }

  /** Handles errors with a sub-flow: on a source those of its whole flow, on a step the step's own. */
  errorFlow(flow: SubFlow<MessagingError, Partial<H> & ErrorHeaders>): this {
    return this.handlingErrors(this.toFlow('error', flow));
  }

  protected handlingErrors(errorChannel: Target): this {
    return this.withEndpoint({ errorChannel });
  }

  protected withEndpoint(changes: EndpointOptionsInput): this {
    return this.copy({ endpoint: { ...this.endpoint, ...changes } });
  }

  /** A copy with an item added to a list among the options. */
  protected adding(list: string, ...items: unknown[]): this {
    return this.with({ [list]: [...((this.options[list] ?? []) as unknown[]), ...items] });
  }

  protected toFlow(
    type: LinkType,
    flow: (flow: never) => unknown,
    details?: Parameters<Branch>[2],
  ): Target {
    return this.branch(type, flow as SubFlow<never, never>, details);
  }
}
