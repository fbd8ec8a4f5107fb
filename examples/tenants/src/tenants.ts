import {
  type FlowRegistration,
  type IntegrationContext,
  IntegrationFlows,
  MessageChannels,
} from '@millrace/dsl';

export interface Plan {
  readonly centsPerCall: number;
}

/** Prices a tenant's calls, and bills them three at a time. */
const billing = (tenant: string, { centsPerCall }: Plan) =>
  IntegrationFlows.from(MessageChannels.direct<number>(`${tenant}.usage`))
    .transform((calls) => calls * centsPerCall)
    .aggregate((a) => a.id('unbilled').batch(3).expireOnStop().sendPartialResultOnExpiry())
    .handle((charges) => console.log(`Invoice for ${tenant}: ${charges.join(' + ')} cents`))
    .get();

/** One flow for each tenant, in a context that keeps running. */
export class Tenants {
  constructor(private readonly context: IntegrationContext) {}

  async add(tenant: string, plan: Plan): Promise<void> {
    // With the prefix, each tenant has an 'unbilled' step of its own.
    await this.context
      .registration(billing(tenant, plan))
      .id(tenant)
      .useFlowIdAsPrefix()
      .register();
  }

  record(tenant: string, calls: number): Promise<void> {
    return this.#flowOf(tenant).send(calls);
  }

  /** Unbilled charges pass to the new version, since its step has the same id. */
  changePlan(tenant: string, plan: Plan): Promise<void> {
    return this.#flowOf(tenant).replace(billing(tenant, plan));
  }

  /** The flow drains first, which sends the last invoice. */
  async remove(tenant: string): Promise<void> {
    await this.#flowOf(tenant).destroy();
  }

  #flowOf(tenant: string): FlowRegistration<number> {
    const flow = this.context.getRegistration<number>(tenant);
    if (!flow) throw new Error(`There is no tenant '${tenant}'.`);
    return flow;
  }
}
