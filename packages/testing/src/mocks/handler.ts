import {
  type Annotated,
  type Duration,
  HandlerSpec,
  handlerType,
  type Message,
  Option,
  parseOptions,
  type StepFunction,
} from '@millrace/core';
import { z } from 'zod';
import { Recorder, type Recording } from './recording.js';
import { Script } from './script.js';

type Step = StepFunction<unknown, unknown>;

type PayloadOf<R> = R extends Message<infer P> ? P : R extends Annotated<infer P> ? P : R;

const schema = z.object({
  recorder: Option.object<Recorder>('a recorder', 'record'),
  script: Option.object<Script<Step>>('a script', 'next'),
});

const type = handlerType({
  name: 'mock:message-handler',
  oneWay: false,
  schema,
  create: ({ recorder, script }) => ({
    handle(message, scope) {
      recorder.record(message);
      return script.next()?.(message.payload, message.headers, scope);
    },
  }),
});

/**
 * A handler that records its messages and plays its steps in order, repeating the last. With no
 * steps, it accepts everything and gives no reply. Unlike other specs, it changes in place.
 */
export class MockMessageHandler<T = unknown, Out = never, H = unknown>
  extends HandlerSpec<T, Out, unknown, z.output<typeof schema>>
  implements Recording<T, H>
{
  constructor() {
    super(type, { recorder: new Recorder('the mock handler'), script: new Script() });
  }

  get messages(): Message<T, H>[] {
    return this.recording.messages;
  }

  get payloads(): T[] {
    return this.recording.payloads;
  }

  /** Adds a step that gives no reply. It may throw, or return a promise. */
  handleNext(step: StepFunction<T, unknown, H> = () => undefined): this {
    const work = checked(step, 'handleNext');
    this.options.script.add((...args) => {
      const result = work(...args);
      return 'then' in Object(result) ? Promise.resolve(result).then(() => undefined) : undefined;
    });
    return this;
  }

  /** Adds a step whose result is the reply. */
  handleNextAndReply<R>(
    step: StepFunction<T, R, H>,
    // eslint-disable-next-line @typescript-eslint/prefer-return-this-type -- the reply's type widens
  ): MockMessageHandler<T, Out | PayloadOf<Exclude<Awaited<R>, undefined>>, H> {
    this.options.script.add(checked(step, 'handleNextAndReply'));
    return this;
  }

  waitFor(count?: number, timeout?: Duration): Promise<Message<T, H>[]> {
    return this.recording.waitFor(count, timeout);
  }

  clear(): void {
    this.recording.clear();
  }

  private get recording(): Recording<T, H> {
    return this.options.recorder as Recorder<T, H>;
  }
}

function checked(step: unknown, method: string): Step {
  return parseOptions(Option.work(), step, method);
}
