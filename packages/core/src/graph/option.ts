import { z } from 'zod';
import { describeValue } from '../errors/describe.js';
import { MessagingError } from '../errors/messaging-error.js';
import type { MessageHeaders } from '../messages/message.js';
import { DURATION_FORMS, parseDuration, type Duration } from '../time/duration.js';
import type { MaybePromise } from '../delivery/sink.js';
import { Target } from './definitions.js';

/** A function of a message, as steps and adapters take it. */
export type MessageFunction<T, R, H = unknown> = (
  payload: T,
  headers: MessageHeaders & H,
) => MaybePromise<R>;

/** The third argument of a step's main callback. */
export interface WorkScope {
  /** Aborts when a timeout advice gives up on the work, or the step stops with it unfinished. */
  readonly signal: AbortSignal;
}

/** The main callback of a step, which may also watch for the call being given up. */
export type StepFunction<T, R, H = unknown> = (
  payload: T,
  headers: MessageHeaders & H,
  scope: WorkScope,
) => MaybePromise<R>;

/** A constant, or a function of the message. */
export type Dynamic<T, R, H = unknown> = R | MessageFunction<T, R, H>;

/** The value of a dynamic option for one message. */
export function evaluate<T, R>(
  option: Dynamic<T, R>,
  message: { readonly payload: T; readonly headers: MessageHeaders },
): MaybePromise<R> {
  return typeof option === 'function'
    ? (option as MessageFunction<T, R>)(message.payload, message.headers)
    : option;
}

function expecting<T>(what: string, test: (value: unknown) => boolean): z.ZodType<T, T> {
  return z.custom<T>(test, {
    error: ({ input }) => `expected ${what}, got ${describeValue(input)}`,
  });
}

function durationWhere(what: string, test: (millis: number) => boolean) {
  return expecting<Duration>(`${what}: ${DURATION_FORMS}`, (value) =>
    test(parseDuration(value) ?? NaN),
  ).transform((value) => parseDuration(value) ?? 0);
}

/** Schemas for the kinds of option that steps and adapters have in common. */
export const Option = {
  /** A duration of zero or more, given to the runtime in milliseconds. */
  duration: durationWhere('a duration', (millis) => millis >= 0),
  /** A duration above zero, given to the runtime in milliseconds. */
  period: durationWhere('a duration above zero', (millis) => millis > 0),
  /** The limit of a wait, given to the runtime in milliseconds. A negative one is no limit. */
  timeout: durationWhere('a duration', (millis) => !Number.isNaN(millis)).transform((millis) =>
    millis < 0 ? Infinity : millis,
  ),
  /** A whole number from 1, or `Infinity`. */
  count: expecting<number>(
    'a whole number from 1',
    (value) => value === Infinity || (Number.isInteger(value) && (value as number) > 0),
  ),
  /** A text that is not blank. */
  name: expecting<string>('a name', (value) => typeof value === 'string' && value.trim() !== ''),
  /** A channel or sub-flow that a step sends to. */
  target: expecting<Target>('a channel or a sub-flow', (value) => value instanceof Target),
  /** Any function. */
  fn: <F extends (...args: never[]) => unknown>() =>
    expecting<F>('a function', (value) => typeof value === 'function'),
  /** A function of a message. */
  callback: <R = unknown, T = unknown>() =>
    expecting<MessageFunction<T, R>>('a function', (value) => typeof value === 'function'),
  /** The main callback of a step. */
  work: <R = unknown, T = unknown>() =>
    expecting<StepFunction<T, R>>('a function', (value) => typeof value === 'function'),
  /** A constant that fits `schema`, or a function of the message. */
  dynamic: <R, T = unknown>(schema: z.ZodType<R, R>) =>
    z.custom<Dynamic<T, R>>().superRefine((value, context) => {
      if (typeof value === 'function') return;
      for (const { message } of schema.safeParse(value).error?.issues ?? []) {
        context.addIssue({ code: 'custom', message });
      }
    }),
  /** The definition of a spec inside another, whose options its own type checks. */
  nested: <Type extends { name: string; schema: z.ZodType }>(what: string) =>
    z
      .object({
        type: expecting<Type>(what, (type) => 'schema' in Object(type)),
        options: z.unknown(),
      })
      .transform(({ type, options }, context) => {
        const { data, error } = type.schema.safeParse(options);
        for (const { message, path } of error?.issues ?? []) {
          context.addIssue({ code: 'custom', message, path: [type.name, ...path] });
        }
        return { type, options: data };
      }),

  /** An object that has all of these methods. */
  object: <T>(what: string, ...methods: string[]) =>
    z.custom<T>(
      (value) =>
        typeof value === 'object' &&
        value !== null &&
        methods.every((method) => typeof Reflect.get(value, method) === 'function'),
      // The value is not shown: a URL given in place of a connection may hold a password.
      { error: `expected ${what}` },
    ),
};

/** A path into a value, as a program would write it: `items[0].quantity`. */
export function formatPath(path: readonly PropertyKey[]): string {
  return path
    .map((key, index) => (typeof key === 'number' ? `[${key}]` : (index ? '.' : '') + String(key)))
    .join('');
}

/** One sentence per mistake in some options. */
export function describeIssues(error: z.ZodError): string[] {
  return error.issues.map(({ path, message }) =>
    path.length ? `${formatPath(path)}: ${message}` : message,
  );
}

/** Checks the options of a connection or the like at once, and applies their defaults. */
export function parseOptions<T>(schema: z.ZodType<T>, options: unknown, owner: string): T {
  const { data, error } = schema.safeParse(options);
  if (!error) return data;
  throw new MessagingError(`Invalid options for ${owner}: ${describeIssues(error).join('; ')}`, {
    code: 'INVALID_OPTIONS',
  });
}
