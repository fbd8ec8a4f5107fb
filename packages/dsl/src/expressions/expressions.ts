import {
  describeError,
  describeValue,
  type Duration,
  isError,
  LimitExceededError,
  type MaybePromise,
  type MessageGroup,
  type MessageHeaders,
  MessageTimeoutError,
  MessagingError,
  Option,
  parseOptions,
} from '@millrace/core';
import type { Expression as Compiled } from 'jsonata';
import { loadJsonata } from './engine.js';
import { toPlainData } from './plain-data.js';

/** What an expression may use, and how much. */
export interface ExpressionOptions {
  /** Values and functions, which the expression knows as `$name`. */
  readonly variables?: Readonly<Record<string, unknown>>;
  /** The longest that one evaluation may take. 5 s by default. */
  readonly timeout?: Duration;
  /** The most operations that may be open at once, which bounds recursion. 100,000 by default. */
  readonly maxDepth?: number;
}

/** A callback for a message, a group or a polled source. `R` is taken on trust. */
export type Expression<R> = (subject?: unknown, headers?: MessageHeaders) => MaybePromise<R>;

/** What the library throws, which is not always an `Error`. */
interface Fault {
  readonly code?: string;
  readonly message?: string;
  readonly position?: number;
}

const TOO_DEEP = 'D1011';
const TOO_SLOW = 'D1012';

/** Every callback of a message gets headers, so only a group comes without them. */
function rootOf(subject: unknown, headers: MessageHeaders | undefined): object {
  if (headers !== undefined || !('messages' in Object(subject)))
    return { payload: subject, headers };
  const { key, size, payloads, messages, sequenceSize, createdAt, lastModifiedAt } =
    subject as MessageGroup;
  return { key, size, payloads, messages, sequenceSize, createdAt, lastModifiedAt };
}

function explain(thrown: unknown): string {
  const { message = describeError(thrown), position } = Object(thrown) as Fault;
  return position === undefined ? message : `${message} (at character ${position})`;
}

function jsonata<R = unknown>(text: string, options: ExpressionOptions = {}): Expression<R> {
  const name = `The expression ${describeValue(text)}`;
  const timeout = parseOptions(Option.period, options.timeout ?? '5s', "an expression's timeout");
  const stack = parseOptions(Option.count, options.maxDepth ?? 100_000, "an expression's maxDepth");
  const compile = loadJsonata();
  let compiled: Compiled;
  try {
    compiled = compile(text, { timeout, stack });
  } catch (cause) {
    throw new MessagingError(`${name} is not valid JSONata: ${explain(cause)}`, {
      code: 'INVALID_EXPRESSION',
      cause,
    });
  }
  for (const [variable, value] of Object.entries(options.variables ?? {}))
    compiled.assign(variable, value);

  function failure(cause: unknown): MessagingError {
    const { code } = Object(cause) as Fault;
    if (code === TOO_SLOW)
      return new MessageTimeoutError(`${name} ran for more than ${timeout} ms (timeout).`);
    if (code === TOO_DEEP)
      return new LimitExceededError(`${name} went deeper than ${stack} levels (maxDepth).`);
    return new MessagingError(`${name} failed: ${explain(cause)}`, {
      code: 'EXPRESSION_FAILED',
      cause,
      // An `Error` comes from a function among the variables, whose trouble may pass.
      permanent: cause instanceof MessagingError ? cause.permanent : !isError(cause),
    });
  }

  return async (subject, headers) => {
    try {
      return toPlainData(await compiled.evaluate(rootOf(subject, headers))) as R;
    } catch (cause) {
      throw failure(cause);
    }
  };
}

/** Logic as text, for when it comes from configuration. */
export const Expressions = {
  /**
   * Makes a callback of a JSONata expression, which sees `payload` and `headers`, or the fields of a
   * group. A syntax error is thrown at once. It needs the package `jsonata`.
   *
   * @example
   * flow.filter(Expressions.jsonata('payload.total > $limit', { variables: { limit: 100 } }));
   */
  jsonata,
};
