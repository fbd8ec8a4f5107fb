import type { Outlet, Pending, Sink } from '../delivery/sink.js';
import type { PlainOutlet } from '../endpoints/plain-steps.js';
import type { SourceDefinition, SourceType, Target } from '../graph/definitions.js';
import { define } from '../graph/spec.js';
import { PollRunner, type Polled, type PollerHost } from '../polling/poll.js';
import { pollerOptions, Pollers } from '../polling/poller-spec.js';
import { Poller } from '../polling/poller.js';
import type { ShortWay } from '../sources/intake.js';
import { DEFAULT_MAX_UNSETTLED } from '../sources/redelivery.js';
import { SourceRuntime } from '../sources/source-runtime.js';
import type { Ticket } from '../sources/ticket.js';
import { drain, DEFAULT_GRACE } from './drain.js';
import { Endpoint, type Behaviour } from './endpoint.js';
import { logFailure } from './logger.js';
import { wanted } from './probes.js';
import { RetainedState } from './retained.js';

// A function, since a schema's first use takes milliseconds that a program without polls can save.
const defaultPoller = () => pollerOptions.parse(Pollers.fixedDelay('1s')[define]());

/** The source of one version of a flow. */
export class SourceEndpoint extends Endpoint {
  runtime: SourceRuntime | undefined;
  /** The same source in the version that this one replaces. It is taken over as it runs. */
  donor: SourceEndpoint | undefined;
  #substitute: (Behaviour<SourceType> & { state: RetainedState }) | undefined;
  #runner: PollRunner | undefined;
  #plainEntrance: Sink | undefined;
  readonly #bareEntrance: Sink = (message, receipt) => {
    this.counter.messages++;
    return this.output.send(message, receipt);
  };

  readonly entrance: Sink = this.flow.activity.around((message, receipt) =>
    this.#enter()(message, receipt),
  );

  // A source is in no hurry: it waits for room for as long as that takes.
  protected override get sendTimeout(): number {
    return this.options.sendTimeout ?? Infinity;
  }

  get phase(): number {
    return this.options.phase ?? 0;
  }

  get behaviour(): Behaviour<SourceType> {
    return (
      this.#substitute ?? {
        type: (this.node.definition as SourceDefinition).type,
        options: this.planned.own,
      }
    );
  }

  /** Whether this is the very producer, iterable or spec that `other` runs. */
  isSameAs(other: SourceEndpoint): boolean {
    const [mine, theirs] = [this, other].map(({ node }) => node.definition) as [
      SourceDefinition,
      SourceDefinition,
    ];
    const [a, b] = [mine.options, theirs.options] as [
      Record<string, unknown>,
      Record<string, unknown>,
    ];
    return (
      mine.type === theirs.type &&
      !mine.type.polled &&
      this.id === other.id &&
      Object.keys({ ...a, ...b }).every((key) => a[key] === b[key])
    );
  }

  /** Has another behaviour be this source, or with `undefined` its own again. */
  async substitute(behaviour: Behaviour<SourceType> | undefined): Promise<void> {
    const changed = this.running ? this.stop() : undefined;
    this.#substitute?.state.value.close?.();
    this.#substitute = behaviour && { ...behaviour, state: new RetainedState() };
    await changed;
    if (this.startsWithFlow && this.flow.live) await this.start();
  }

  override get startsWithFlow(): boolean {
    return this.#substitute !== undefined || super.startsWithFlow;
  }

  activate(): void {
    const { donor, flow, options } = this;
    if (donor) {
      [this.runtime, donor.runtime] = [donor.runtime, undefined];
      donor.running = false;
      this.donor = undefined;
    }
    const { runtime } = this;
    const runner = this.#runner;
    if (!runtime) return;
    const { type } = this.behaviour;
    const { intake, source } = runtime;
    const polled = (ticket: Ticket): Polled => ({
      message: ticket.message,
      receipt: ticket.receipt,
      beforeCommit: ticket.beforeCommit,
      sink: intake.sinkFor(ticket),
    });
    const runAgain = (ticket: Ticket): Pending => runner?.again(polled(ticket));
    this.running = true;
    intake.wire({
      entrance: (decoding) => this.#enter(decoding),
      shortWay: () => this.#shortWay(),
      activity: flow.activity,
      gate: flow.gate,
      concurrency: options.concurrency ?? type.concurrency ?? Infinity,
      maxUnsettled: this.#maxUnsettled,
      redelivery: options.redelivery,
      errors: this.#errors,
      ...(runner && { runAgain }),
    });
    if (!runner) return;
    this.poller = new Poller(options.poller ?? defaultPoller(), runner, this.#host(runtime), {
      activity: flow.activity,
      gate: flow.gate,
      defaultMaxMessages: type.polled === 'drains' ? Infinity : 1,
      carriesOn: type.polled === 'drains',
      ready: () => intake.hasRoom || intake.ready(),
      async receive() {
        const delivery = await source.poll?.();
        // The drain may have given up on a slow poll; the intake then sends the message back.
        if (delivery && runtime.signal.aborted) return void intake.deliver(delivery);
        return delivery && polled(intake.open(delivery));
      },
    });
    this.poller.start();
  }

  stop(): Promise<void> {
    return this.serially(async () => {
      if (!this.running) return;
      this.halt();
      await drain(this.flow.activity, [this.flow], DEFAULT_GRACE, this.flow.services);
      await this.close();
    });
  }

  halt(): void {
    this.running = false;
    this.poller?.stop();
    this.runtime?.intake.halt();
  }

  async close(): Promise<number> {
    const { runtime } = this;
    this.halt();
    this.runtime = this.poller = this.#runner = this.donor = undefined;
    const failed = logFailure(this.flow.services.logger, `[${this.id}] It did not stop cleanly`);
    return (await runtime?.stop().catch(failed)) ?? 0;
  }

  rewire(): void {
    this.#plainEntrance = undefined;
    this.counter = this.flow.services.probes.counterAt('source', this.id);
  }

  protected async open(): Promise<void> {
    if (this.donor) return;
    const { type, options } = this.behaviour;
    const { services, registrationActivity } = this.flow;
    const state = this.#substitute?.state ?? this.retained;
    const runtime = (this.runtime = new SourceRuntime(
      this.id,
      this.flow.id,
      services,
      this.#maxUnsettled,
      registrationActivity,
      state,
    ));
    runtime.source = await type.create(options, runtime);
    if (type.polled)
      this.#runner = await PollRunner.create(
        this.options.poller ?? defaultPoller(),
        this.#host(runtime),
        this.entrance,
      );
  }

  get #maxUnsettled(): number {
    return this.options.maxUnsettled ?? this.behaviour.type.maxUnsettled ?? DEFAULT_MAX_UNSETTLED;
  }

  get #errors(): Outlet | undefined {
    const { errorChannel } = this.options;
    return errorChannel && this.outletFor(errorChannel);
  }

  #host(runtime: SourceRuntime): PollerHost {
    return Object.assign(runtime, {
      target: (target: Target) => this.outletFor(target),
      errors: this.#errors,
    });
  }

  #shortWay(): ShortWay | undefined {
    const run = this.#enter() === this.#bareEntrance && (this.output as PlainOutlet).plain?.run;
    return run ? { run, counter: wanted(this.counter) } : undefined;
  }

  #enter(decoding?: (sink: Sink) => Sink): Sink {
    const { id, node } = this;
    const { channels, probes, failures } = this.flow.services;
    const errors = this.#errors;
    const plain = (this.#plainEntrance ??= probes.apply(
      { kind: 'source', id },
      channels.track(id, node.type, this.#bareEntrance),
    ));
    const sink = decoding?.(plain) ?? plain;
    return errors ? failures.guard(errors, sink) : sink;
  }
}
