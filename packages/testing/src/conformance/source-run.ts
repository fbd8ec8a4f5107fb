import assert from 'node:assert/strict';
import {
  type AnyFlow,
  define,
  type Intake,
  type IntegrationContext,
  MemoryStore,
  type MessageHeaders,
  Pollers,
  type SourceContext,
  type SourceDefinition,
  type SourceLike,
} from '@millrace/core';
import { IntegrationFlows, MessageChannels } from '@millrace/dsl';
import { bytesOf, type Content, describeMissing, textOf } from './payloads.js';
import type { Fixture } from './suite.js';
import { type Trial, watch, type Watched } from './trial.js';

/** A source, and the far side of its protocol. */
export interface SourceFixture<T = unknown, H = unknown> extends Fixture {
  /** It is started several times, in one context after another. */
  readonly source: SourceLike<T, H>;
  /**
   * Puts a message where the source will find it. For a request-reply source it resolves on an
   * answer of success, and rejects on any other.
   */
  send(content: string | Buffer): unknown;
  /** What was sent, from the flow's payload. It is needed unless that is text or bytes. */
  read?(payload: T, headers: MessageHeaders & H): Content | Promise<Content>;
  /** What the source has put aside by its own means, such as in a dead-letter queue. */
  parked?(): Content[] | Promise<Content[]>;
  /** How many messages the origin has yet to see acknowledged. It is asked while no source runs. */
  remaining?(): number | Promise<number>;
}

/** How the flow behind the source behaves. */
export interface Behaviour {
  /** The flow's work. It may throw, or wait. */
  readonly work?: (text: string) => unknown;
  /** Whether the work is done behind an executor channel. */
  readonly handOff?: boolean;
  readonly maxUnsettled?: number;
}

export const MAX_ATTEMPTS = 3;
const PAUSE = 10;

/** A source in a flow that the case controls, through any number of restarts. */
export class SourceRun {
  /** What has entered the flow since the last start. */
  contents: Buffer[] = [];
  /** How many messages the source has handed to its intake, whether or not there was room. */
  offered = 0;
  readonly #store = new MemoryStore();
  #context: IntegrationContext | undefined;

  constructor(
    private readonly fixture: SourceFixture,
    private readonly trial: Trial,
    readonly requestReply: boolean,
  ) {}

  get context(): IntegrationContext {
    assert.ok(this.#context);
    return this.#context;
  }

  get texts(): string[] {
    return this.contents.map(textOf);
  }

  count(text: string): number {
    return this.texts.filter((each) => each === text).length;
  }

  async start(behaviour: Behaviour = {}): Promise<void> {
    this.contents = [];
    this.#context = await this.trial.start({ flow: this.flow(behaviour) }, { store: this.#store });
  }

  flow({ work, handOff, maxUnsettled }: Behaviour): AnyFlow {
    const { contents, fixture } = this;
    const definition = this.#counted(fixture.source[define]());
    const { type, endpoint } = definition;
    const start = IntegrationFlows.from({ [define]: () => definition }, (source) => {
      let spec = source.id(endpoint.id ?? 'source');
      if (type.polled) spec = spec.poller(Pollers.fixedDelay(PAUSE).maxMessagesPerPoll(100));
      if (maxUnsettled) spec = spec.maxUnsettled(maxUnsettled);
      if (this.requestReply) return spec;
      return spec.redelivery((r) => r.maxAttempts(MAX_ATTEMPTS).fixedBackoff(PAUSE));
    });
    return (handOff ? start.channel(MessageChannels.executor().concurrency(32)) : start)
      .handle(async (payload, headers) => {
        const content = bytesOf(fixture.read ? await fixture.read(payload, headers) : payload);
        contents.push(content);
        await work?.(content.toString());
        return 'done';
      })
      .get();
  }

  /** Sends in turn, and waits until the origin has each, or for a request until it is answered. */
  async send(...contents: (string | Buffer)[]): Promise<void> {
    for (const content of contents)
      await this.trial.succeeds(
        watch(() => this.fixture.send(content)),
        'a send',
      );
  }

  /** Sends without waiting for an answer. */
  async post(text: string): Promise<Watched> {
    const sent = watch(() => this.fixture.send(text));
    if (!this.requestReply) await this.trial.succeeds(sent, 'a send');
    return sent;
  }

  arrival(...texts: string[]): Promise<void> {
    return this.trial.until(
      () => texts.every((text) => this.texts.includes(text)),
      () => describeMissing(this.texts, texts),
    );
  }

  /** Work that waits until it is let go, at the latest when the case ends. */
  hold(): { work: () => Promise<void>; letGo: () => void } {
    let letGo!: () => void;
    const held = new Promise<void>((resolve) => (letGo = resolve));
    return {
      work: () => (this.trial.defer(letGo), held),
      letGo,
    };
  }

  async stop(): Promise<void> {
    const { drained, unacknowledged } = await this.context.stop({ grace: this.trial.timeout });
    if (!drained || unacknowledged > 0)
      this.trial.fail(`The stop did not drain, and left ${unacknowledged} unacknowledged.`);
  }

  /** Starts anew, and gives all that the origin still had. */
  async leftovers(): Promise<string[]> {
    await this.start();
    await this.send('marker');
    await this.arrival('marker');
    await this.trial.quiet();
    await this.stop();
    return this.texts.filter((text) => text !== 'marker');
  }

  /** The same source, with an intake that counts what it is offered. */
  #counted(definition: SourceDefinition): SourceDefinition {
    const create = (options: unknown, context: SourceContext) => {
      const intake = overriding<Intake>(context.intake, {
        deliver: (delivery) => (this.offered++, context.intake.deliver(delivery)),
        pull: (next) =>
          context.intake.pull(async () => {
            const delivery = await next();
            if (delivery) this.offered++;
            return delivery;
          }),
        emit: (...args) => (this.offered++, context.intake.emit(...args)),
      });
      return definition.type.create(options, overriding(context, { intake }));
    };
    return { ...definition, type: overriding(definition.type, { create }) };
  }
}

/** A view of an object with some members changed. The rest still reach its private fields. */
function overriding<T extends object>(target: T, changes: Partial<T>): T {
  return new Proxy(target, {
    get(_, key) {
      const value: unknown = Reflect.get(Object.hasOwn(changes, key) ? changes : target, key);
      return typeof value === 'function' ? (value.bind(target) as unknown) : value;
    },
  });
}
