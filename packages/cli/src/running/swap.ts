import {
  type AnyFlow,
  describeError,
  FlowDefinitionError,
  type IntegrationContext,
  type Logger,
} from '@millrace/core';

type Flows = ReadonlyMap<string, AnyFlow>;

/** A running context, and how it is stopped. */
export interface Running {
  readonly context: IntegrationContext;
  readonly logger: Logger;
  readonly grace: number;
}

/** Puts `wanted` in place, or else what was there. */
async function exchange(
  { context, grace }: Running,
  wanted: Flows,
  finish: () => Promise<void>,
): Promise<void> {
  const undo: (() => Promise<unknown>)[] = [];
  // The new flows go first, since an edited one may send to them.
  const order = [...wanted].sort(
    ([a], [b]) => Number(!!context.getRegistration(a)) - Number(!!context.getRegistration(b)),
  );
  try {
    for (const [id, flow] of order) {
      const registration = context.getRegistration<never>(id);
      const old = registration?.flow;
      if (!registration || !old) {
        const added = await context.register(id, flow);
        undo.unshift(() => added.destroy({ grace }));
      } else if (old !== flow) {
        await registration.replace(flow);
        undo.unshift(() => registration.replace(old));
      }
    }
    await finish();
  } catch (error) {
    for (const step of undo) await step();
    throw error;
  }
}

/** A flow is removed only with nothing in it: what it holds in memory would fail. */
async function removeOthers({ context, logger, grace }: Running, wanted: Flows): Promise<void> {
  for (const registration of context.registrations()) {
    if (wanted.has(registration.id)) continue;
    const { held } = await registration.stop({ grace });
    if (held === 0) await registration.destroy();
    else
      logger.warn(
        {},
        `'${registration.id}' is stopped, and kept for the messages that it holds. Export it again to finish them.`,
      );
  }
}

/** An edited file makes a new server for the old one's port, or its flows fit only all together. */
const needsRestart = (error: unknown): boolean =>
  error instanceof FlowDefinitionError || describeError(error).includes('EADDRINUSE');

/** Makes a context run the wanted flows. If that fails, it goes on with those that it had. */
export async function swap(running: Running, wanted: Flows): Promise<void> {
  const { context, logger, grace } = running;
  const kept = context
    .registrations()
    .filter(({ id, state }) => wanted.has(id) && state === 'stopped');
  try {
    await exchange(running, wanted, () => removeOthers(running, wanted));
    for (const registration of kept) await registration.start();
  } catch (error) {
    if (!needsRestart(error)) throw error;
    logger.info({}, 'This change needs all flows to drain and start again.');
    await context.stop({ grace });
    try {
      await exchange(running, wanted, () =>
        removeOthers(running, wanted).then(() => context.start()),
      );
    } finally {
      if (!context.running) await context.start();
    }
  }
}
