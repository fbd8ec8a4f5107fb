import { type Duration, Option, parseOptions } from '@millrace/core';
import { z } from 'zod';
import { type Outage, Trial } from './trial.js';

type Declare = (name: string, body: () => Promise<void>) => unknown;

/** The `describe` and `test` of jest, vitest or node:test. */
export interface Runner {
  readonly describe: (name: string, body: () => void) => unknown;
  readonly test: Declare & { readonly skip: Declare };
}

/** What every case is given afresh. */
export interface Fixture extends Outage {
  /** Called after the case, once its contexts have stopped. */
  tearDown?(): unknown;
}

/** What a suite is run on. */
export interface Subject<F extends Fixture, Capability extends string> {
  readonly name: string;
  /** Called before each case. What it gives holds no message of an earlier one. */
  setUp(): F | Promise<F>;
  /** What the protocol cannot do, and why. The cases that need it are skipped, with the reason. */
  readonly cannot?: Readonly<Partial<Record<Capability, string>>>;
  /** How long a case waits for something that must happen. 10 s by default. */
  readonly timeout?: Duration;
  /** How long a case watches for something that must not happen. 100 ms by default. */
  readonly quietPeriod?: Duration;
}

/** One promise of a contract. */
export interface Case<F, Capability extends string = never> {
  readonly name: string;
  readonly needs?: readonly Capability[];
  run(fixture: F, trial: Trial): Promise<void>;
}

/** A kind of component, and all that it must do. */
export interface Contract<F, Capability extends string> {
  readonly role: string;
  readonly capabilities: readonly [Capability, ...Capability[]];
  readonly cases: readonly Case<F, Capability>[];
}

// A case waits several times, and should fail with its own words and not the runner's.
const WAITS_PER_CASE = 6;

export function declareSuite<F extends Fixture, Capability extends string>(
  { describe, test }: Runner,
  subject: Subject<F, Capability>,
  { role, capabilities, cases }: Contract<F, Capability>,
): void {
  const schema = z.object({
    name: Option.name,
    setUp: Option.fn(),
    cannot: z
      .partialRecord(z.enum(capabilities), z.string().trim().min(1, 'it needs a reason'))
      .optional(),
    timeout: Option.period.default(10_000),
    quietPeriod: Option.period.default(100),
  });
  const patience = parseOptions(schema, subject, 'a conformance suite');
  // jest and vitest take a time limit last. node:test has none, and ignores it.
  const timedTest: (...args: [...Parameters<Declare>, limit: number]) => unknown = test;

  async function run(each: Case<F, Capability>): Promise<void> {
    const fixture = await subject.setUp();
    const trial = new Trial(patience, fixture);
    try {
      await each.run(fixture, trial);
    } finally {
      await trial.end().finally(() => fixture.tearDown?.());
    }
  }

  describe(`${subject.name} conforms as ${role}`, () => {
    for (const each of cases) {
      const reason = each.needs?.map((need) => subject.cannot?.[need]).find(Boolean);
      if (reason) test.skip(`${each.name} (${reason})`, () => run(each));
      else timedTest(each.name, () => run(each), patience.timeout * WAITS_PER_CASE);
    }
  });
}
