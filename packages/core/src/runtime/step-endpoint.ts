import type { Around } from '../advice/advice.js';
import type { Channel } from '../channels/channel.js';
import type { Entry } from '../channels/transport.js';
import { andThen, attempt, ignore, type Sink } from '../delivery/sink.js';
import { PlainStep } from '../endpoints/plain-steps.js';
import { StepContext, type Handler } from '../endpoints/step-context.js';
import { MessageDeliveryError } from '../errors/errors.js';
import { MessagingError } from '../errors/messaging-error.js';
import type { StepDefinition, StepType } from '../graph/definitions.js';
import { type Polled, PollRunner } from '../polling/poll.js';
import { Poller } from '../polling/poller.js';
import { Endpoint, type Behaviour } from './endpoint.js';

import { logFailure } from './logger.js';
import { counted } from './probes.js';

const STEP_PHASE = -(2 ** 31);
const RECEIVE_TIMEOUT = 1000;

interface Opened {
  readonly step: StepContext;
  readonly handler: Handler;
  readonly sink: Sink;
  readonly advised: boolean;
  readonly runner: PollRunner | undefined;
}

/** A step in one version of a flow. */
export class StepEndpoint extends Endpoint {
  /** What a message sent to this step passes now. */
  sink: Sink = this.#refuse();
  /** The step of a newer version that takes what still waits for this one. */
  heir: StepEndpoint | undefined;
  #substitute: Behaviour<StepType> | undefined;
  #opened: Opened | undefined;
  /** Handlers that a substitute has displaced, and that may still be at work. */
  #displaced: Opened[] = [];
  #unsubscribe: (() => void) | undefined;
  #waitFor: Promise<void> | undefined;

  #entrance: Sink | undefined;

  // Made on demand, since most steps are only ever linked directly.
  get entrance(): Sink {
    return (this.#entrance ??= this.flow.activity.around((message, receipt) =>
      (this.heir?.entrance ?? this.sink)(message, receipt),
    ));
  }

  get input(): Channel | undefined {
    return this.planned.input && this.flow.channels.get(this.planned.input.node);
  }

  /** Whether it takes the messages that come into its flow. */
  get isEntry(): boolean {
    return this.planned.input?.node.index === 0;
  }

  override get observes(): boolean {
    return (this.node.definition as StepDefinition).type.observes ?? false;
  }

  get phase(): number {
    return this.options.phase ?? STEP_PHASE;
  }

  override get controls(): object | undefined {
    return this.#opened?.handler.controls;
  }

  override get startsWithFlow(): boolean {
    return this.#substitute !== undefined || super.startsWithFlow;
  }

  /** Has another behaviour do this step's work, or with `undefined` its own again. */
  substitute(behaviour: Behaviour<StepType> | undefined): Promise<void> {
    this.#substitute = behaviour;
    // A step that is held back runs only while it has a substitute.
    if (!this.startsWithFlow)
      return this.serially(() => this.close().then(() => this.flow.rewire()));
    if (!this.#opened && !(behaviour && this.flow.live)) return Promise.resolve();
    const swap = async (): Promise<void> => {
      if (!this.#opened) return;
      const opened = await this.#create();
      this.#displaced.push(this.#opened);
      this.#opened.handler.halt?.();
      this.#opened = opened;
      opened.handler.activate?.();
    };
    const changed = (this.#opened ? this.serially(swap) : this.start()).finally(() => {
      this.#waitFor = undefined;
      this.flow.rewire();
    });
    // Messages that come meanwhile wait, so that the change holds from this call on.
    this.#waitFor = changed;
    this.flow.rewire();
    return changed;
  }

  activate(): void {
    const { input, id, options, flow } = this;
    this.running = true;
    this.#opened?.handler.activate?.();
    this.rewire();
    if (!input || this.#unsubscribe) return;
    const gate = this.isEntry ? flow.gate : undefined;
    const polls = options.poller !== undefined;
    // A queue holds its messages for a paused step. Any other channel must hold their senders.
    const sink =
      gate && input.shape.type.delivery !== 'queue' ? flow.whenOpen(this.entrance) : this.entrance;
    const lane = this.node.name === undefined ? `${flow.id} ${input.name} ${this.#position()}` : id;
    this.#unsubscribe = input.subscribe({
      id,
      lane,
      order: options.order ?? 0,
      sink,
      activity: flow.activity,
      gate,
      polls,
    });
    if (options.poller && this.#opened?.runner) {
      const { runner, step } = this.#opened;
      const polled = ({ message, receipt, identity }: Entry): Polled => ({
        message,
        receipt,
        identity,
        sink: this.entrance,
      });
      this.poller = new Poller(options.poller, runner, step, {
        activity: flow.activity,
        gate,
        defaultMaxMessages: Infinity,
        carriesOn: false,
        ready: () => true,
        receive: async (signal, idle) => {
          const timeout = options.poller?.receiveTimeout ?? RECEIVE_TIMEOUT;
          const waiting = (input.transport?.backlog?.size ?? 0) > 0 || timeout === 0;
          const taking = input.take(timeout, signal);
          const entry = await (waiting ? taking : idle(taking));
          entry?.redeliverBy?.((next) => runner.again(polled(next)));
          return entry && polled(entry);
        },
      });
      this.poller.start();
    }
  }

  /** Takes nothing more from its channel. */
  unsubscribe(): void {
    this.poller?.stop();
    this.#unsubscribe?.();
    this.poller = this.#unsubscribe = undefined;
  }

  stop(): Promise<void> {
    return this.serially(() => {
      this.running = false;
      if (!this.observes) this.unsubscribe();
      this.flow.rewire();
      return Promise.resolve();
    });
  }

  /** Sends on what the step would otherwise keep past a stop, if it is one that does. */
  finish(): Promise<unknown> | undefined {
    return this.#opened?.handler.finish?.();
  }

  halt(): void {
    this.#opened?.handler.halt?.();
  }

  async close(): Promise<number> {
    const all = [...this.#displaced.splice(0), ...(this.#opened ? [this.#opened] : [])];
    const { input } = this;
    if (this.#opened && input) input.expected--;
    this.running = false;
    this.#opened = undefined;
    this.unsubscribe();
    this.rewire();
    input?.transport?.changed?.();
    let left = 0;
    for (const { step, handler } of all) {
      const stop = async (): Promise<void> => {
        const count = await handler.stop?.();
        if (typeof count === 'number') left += count;
      };
      await step.close(stop).catch(logFailure(step.logger, `[${this.id}] It did not stop cleanly`));
    }
    return left;
  }

  rewire(): void {
    const { channels, probes } = this.flow.services;
    const { id, node } = this;
    const waitFor = this.#waitFor;
    const counter = probes.counterAt('step', id);
    const plain = this.#opened && PlainStep.of(this.#opened.handler.handle);
    if (counter !== this.counter) plain?.reset();
    this.counter = counter;
    if (waitFor) {
      this.sink = (message, receipt) => waitFor.then(() => this.sink(message, receipt));
    } else if (this.running && this.#opened) {
      const sink = this.#hindered(this.#opened);
      // A plain step counts for itself, since a wrapper would end its run.
      this.sink = channels.track(id, node.type, plain ? sink : counted(counter, sink));
    } else {
      const passes = this.flow.live && this.observes;
      this.sink = passes
        ? (message, receipt) => this.output.send(message, receipt)
        : this.#refuse();
    }
    if (!waitFor) this.sink = probes.apply({ kind: 'step', id }, this.sink);
  }

  protected async open(): Promise<void> {
    if (this.#opened) return;
    this.#opened = await this.#create();
    const { input } = this;
    if (!input) return;
    input.expected++;
    await input.transport?.ready?.();
  }

  async #create(): Promise<Opened> {
    const { type, options } = this.#substitute ?? {
      type: (this.node.definition as StepDefinition).type,
      options: this.planned.own,
    };
    const step = new StepContext(this);
    try {
      const advice: Record<'work' | 'flow', Around[]> = { work: [], flow: [] };
      for (const each of this.options.advice ?? []) {
        // With no result to send on, a step's work is all there is, and the listed order holds.
        advice[type.oneWay ? 'work' : each.type.scope].push(
          await each.type.create(each.options, step),
        );
      }
      const innermost = [advice.work, advice.flow].find(({ length }) => length > 0);
      innermost?.push((work) =>
        andThen(step.services.probes.hindrances.get(this.id)?.(work.message, work), () =>
          work.proceed(),
        ),
      );
      step.advice = advice.work;
      const handler = await type.create(options, step);
      const sink = this.#catching(
        step,
        step.around([...advice.flow, ...step.advice], handler.handle),
      );
      const { poller } = this.options;
      return {
        step,
        handler,
        sink,
        advised: innermost !== undefined,
        runner: poller && (await PollRunner.create(poller, step, this.entrance)),
      };
    } catch (error) {
      await step.close();
      throw error;
    }
  }

  /** A step with advice meets its hindrance inside that advice, and any other meets it here. */
  #hindered({ step, handler, sink, advised }: Opened): Sink {
    const hindrance = step.services.probes.hindrances.get(this.id);
    if (!hindrance || advised) return sink;
    const hindered = step.own(
      (message) => hindrance(message, step.scope),
      (_, message, receipt) => handler.handle(message, receipt),
    );
    return this.#catching(step, hindered);
  }

  /** Sends the step's own errors, and no others, to its error channel. */
  #catching(step: StepContext, sink: Sink): Sink {
    const { errorChannel } = this.options;
    if (!errorChannel) return sink;
    const outlet = step.target(errorChannel);
    return (message, receipt) =>
      attempt(
        () => sink(message, receipt),
        ignore,
        (error) => {
          if (!(error instanceof MessagingError) || !step.raised(error)) throw error;
          return step.services.failures.handle(outlet, error, message, receipt);
        },
      );
  }

  #position(): number {
    return this.planned.input?.node.subscribers.indexOf(this.node) ?? 0;
  }

  #refuse(): Sink {
    return (failedMessage) => {
      throw new MessageDeliveryError('The step is stopped.', {
        endpointId: this.id,
        failedMessage,
        code: 'STOPPED',
      });
    };
  }
}
