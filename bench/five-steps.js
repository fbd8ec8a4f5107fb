// The flow that several cases run: transform → filter → route → transform → handle.
import { millrace } from './harness.js';

const { IntegrationFlows, MessageBuilder } = await millrace('dsl');

export const readyMade = (length) =>
  Array.from({ length }, (_, n) => MessageBuilder.withPayload(n).build());

/** Each call compiles functions of its own, as the flows of a real program have. */
export function functions(n) {
  const steps = `let sum = 0;
    return {
      triple: (n) => n * 3 + ${n},
      keeps: (n) => n % 5 !== 0,
      kind: (n) => (n % 2 === 0 ? 'even' : 'odd'),
      halve: (n) => n / 2,
      bump: (n) => n + 1,
      add: (n) => { sum = (sum + n) & 0xfffffff; },
      takeSum: () => { const taken = sum; sum = 0; return taken; },
    };`;
  return new Function(steps)();
}

export const fiveSteps = (source, f, last = f.add) =>
  IntegrationFlows.from(source)
    .transform(f.triple)
    .filter(f.keeps)
    .route(f.kind, (r) =>
      r
        .subFlowMapping('even', (s) => s.transform(f.halve))
        .subFlowMapping('odd', (s) => s.transform(f.bump)),
    )
    .handle(last)
    .get();

/** Runs the flow over some items in a running context, and gives their sum. */
export async function runIn(context, f, items) {
  await context.registration(fiveSteps(items, f)).register();
  await context.idle();
  return f.takeSum();
}

/** Twenty other flows run first, so that nobody gains from call sites that saw only one function. */
export async function warmUp(run) {
  for (let n = 1; n <= 20; n++) await run(functions(n));
}
