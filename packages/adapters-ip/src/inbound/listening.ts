import { LifecycleError } from '@millrace/core';

/** The run that began last. There can be several, each for its own context, only on port 0. */
export function latest<Run>(runs: ReadonlySet<Run>, description: string): Run {
  const run = [...runs].at(-1);
  if (run) return run;
  throw new LifecycleError(`There is no port until a flow that uses ${description} has started.`);
}
