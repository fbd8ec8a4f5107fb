import { Spec } from '../graph/spec.js';
import type { FlowRegistration, RegistrationOptions } from './registration.js';
import type { Resource } from './resources.js';

/** How a flow is registered. */
export class RegistrationSpec<In, Out> extends Spec<Partial<RegistrationOptions>> {
  constructor(
    private readonly submit: (
      options: Partial<RegistrationOptions>,
    ) => Promise<FlowRegistration<In, Out>>,
  ) {
    super({});
  }

  /** `flow#0`, `flow#1` and so on by default. */
  id(id: string): this {
    return this.with({ id });
  }

  /** Whether the flow starts with the context, or at once if that is running. It does by default. */
  autoStartup(autoStartup: boolean): this {
    return this.with({ autoStartup });
  }

  /** Makes each explicit step id `<flow id>.<id>`, so that one flow can be registered many times. */
  useFlowIdAsPrefix(): this {
    return this.with({ useFlowIdAsPrefix: true });
  }

  /** Adds things that live and die with the flow. */
  addResource(...resources: Resource[]): this {
    return this.with({ resources: [...(this.options.resources ?? []), ...resources] });
  }

  register(): Promise<FlowRegistration<In, Out>> {
    return this.submit(this.options);
  }
}
