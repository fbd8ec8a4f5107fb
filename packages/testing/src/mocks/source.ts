import { type Message, Option, SourceSpec, sourceType } from '@millrace/core';
import { z } from 'zod';
import { Script } from './script.js';

/** What a poll of a mock source gives. `undefined` and `null` are no message. */
export type Polled<T> = T | Message<T> | undefined | null;

interface State {
  readonly script: Script<unknown>;
  polls: number;
}

const type = sourceType({
  name: 'mock:message-source',
  polled: 'single',
  schema: z.object({ state: Option.object<State>("a mock's state") }),
  create: ({ state }) => ({
    poll() {
      state.polls++;
      const payload = state.script.next();
      return payload === undefined || payload === null ? undefined : { payload };
    },
  }),
});

/** A polled source that gives its values in order, and repeats the last. */
export class MockMessageSource<T = unknown> extends SourceSpec<T, unknown, { state: State }> {
  constructor(values: readonly Polled<T>[]) {
    super(type, { state: { script: new Script(values), polls: 0 } });
  }

  /** How often it has been polled. */
  get polls(): number {
    return this.options.state.polls;
  }
}
