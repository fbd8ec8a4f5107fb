import type { Sink } from '../delivery/sink.js';
import type { Handler, StepContext } from '../endpoints/step-context.js';
import { stepType } from '../endpoints/step-type.js';
import type { Correlator } from './correlator.js';
import { type GroupOptions, groupOptions } from './group-options.js';
import { MemoryGroups } from './memory-groups.js';
import { GroupRules } from './rules.js';
import { StoredGroups } from './stored-groups.js';

export async function createCorrelator(
  options: GroupOptions,
  resequences: boolean,
  step: StepContext,
): Promise<Correlator> {
  const output: Sink = (message, receipt) => step.output.send(message, receipt);
  const discards = options.discard && step.target(options.discard);
  return {
    step,
    rules: new GroupRules(options, resequences, step),
    activity: step.endpoint.flow.activity,
    output,
    forcedOutput: step.around(await step.createAdvice(options.forceReleaseAdvice), output),
    discard: discards && ((message, receipt) => discards.send(message, receipt)),
  };
}

async function correlating(
  options: GroupOptions,
  resequences: boolean,
  step: StepContext,
): Promise<Handler> {
  const correlator = await createCorrelator(options, resequences, step);
  const store = options.messageStore ?? step.services.settings.store;
  const groups = store
    ? await StoredGroups.open(store, correlator)
    : step.retained(() => new MemoryGroups(correlator));
  const common = {
    handle: step.own(
      (message) => correlator.rules.correlate(message),
      (correlation, message, receipt) => groups.add(correlation, message, receipt),
    ),
    controls: groups,
    ...(options.expireOnStop && { finish: () => groups.expireMessageGroups(0) }),
  };
  if (groups instanceof MemoryGroups)
    return {
      ...common,
      activate: () => groups.attach(correlator),
      stop: () => groups.detach(correlator),
    };
  return {
    ...common,
    activate: () => groups.activate(),
    halt: () => groups.halt(),
    stop: () => groups.stop(),
  };
}

export const aggregate = stepType({
  name: 'aggregate',
  stateful: true,
  schema: groupOptions,
  create: (options, step) => correlating(options, false, step),
});

export const resequence = stepType({
  name: 'resequence',
  stateful: true,
  schema: groupOptions,
  create: (options, step) => correlating(options, true, step),
});
