import type { Activity } from '../delivery/activity.js';
import { Component } from '../runtime/component.js';
import type { RetainedState } from '../runtime/retained.js';
import type { Services } from '../runtime/services.js';
import { SourceIntake } from './intake.js';
import type { Source, SourceContext } from './source.js';

/** The whole of a source's context, for the sources that are part of the runtime. */
export function runtimeOf(context: SourceContext): SourceRuntime {
  if (context instanceof SourceRuntime) return context;
  throw new TypeError('A built-in source can only run as the source of a flow.');
}

/** One run of a source, from its start to its stop. */
export class SourceRuntime extends Component implements SourceContext {
  readonly intake: SourceIntake;
  source: Source = {};

  constructor(
    id: string,
    readonly flowId: string,
    services: Services,
    capacity: number,
    /** Spans all versions of the flow, as a source that a new version takes over does. */
    readonly registrationActivity: Activity,
    private readonly state: RetainedState,
  ) {
    super(id, services);
    this.intake = new SourceIntake(this, capacity);
  }

  retained<T>(create: () => T): T {
    return this.state.get(create);
  }

  /** Returns how many messages stay unacknowledged. */
  async stop(): Promise<number> {
    const left = await this.intake.close();
    await this.close(() => this.source.stop?.());
    return left;
  }
}
