import { inspect } from 'node:util';
import { z } from 'zod';
import { sendToTap } from '../channels/interceptors.js';
import { andThen, type Sink } from '../delivery/sink.js';
import { describeError, isError, redact } from '../errors/describe.js';
import { Option } from '../graph/option.js';
import { isMessage, type Message, unrouted } from '../messages/message.js';
import { LEVELS } from '../runtime/logger.js';
import type { StepContext } from './step-context.js';
import { stepType } from './step-type.js';

export const wireTap = stepType({
  name: 'wire-tap',
  observes: true,
  schema: z.object({
    tap: Option.target,
    selector: Option.callback().optional(),
    timeout: Option.timeout.default(0),
  }),
  create({ tap, selector = () => true, timeout }, step) {
    const outlet = step.endpoint.outletFor(tap, timeout);
    return {
      handle: step.evaluate(selector, (selected, message, receipt) =>
        andThen(
          selected
            ? sendToTap(step.services, () => outlet.send(unrouted(message), receipt.pin()))
            : undefined,
          () => step.output.send(message, receipt),
        ),
      ),
    };
  },
});

const logOptions = z.object({
  level: z
    .preprocess(
      (level: string) => (typeof level === 'string' ? level.toLowerCase() : level),
      z.enum(LEVELS),
    )
    .default('info'),
  category: Option.name.optional(),
  expression: Option.callback().optional(),
  fullMessage: z.boolean().optional(),
});

const SECRET_HEADER = /authorization|cookie|password|secret|token|api[-_]?key/i;

function withoutSecrets({ payload, headers }: Message): object {
  const shown = (value: unknown): unknown =>
    isMessage(value)
      ? withoutSecrets(value)
      : isError(value)
        ? redact(describeError(value))
        : value;
  const entries = Object.entries(headers).map(([name, value]) => [
    name,
    SECRET_HEADER.test(name) ? '***' : shown(value),
  ]);
  return { payload: shown(payload), headers: Object.fromEntries(entries) as unknown };
}

/** One line: a line break in a payload must not be able to forge an entry. */
function toLine(value: unknown): string {
  if (isError(value)) return toLine(redact(describeError(value)));
  if (typeof value !== 'string')
    return inspect(value, { depth: 4, breakLength: Infinity, compact: true });
  // eslint-disable-next-line no-control-regex -- control characters are what it looks for
  return value.replace(/[\0-\x08\n-\x1f\x7f]/g, (control) => JSON.stringify(control).slice(1, -1));
}

function logging(options: z.output<typeof logOptions>, step: StepContext, next: Sink): Sink {
  const { level, category = step.id, expression, fullMessage } = options;
  const { logger } = step;
  const write = step.own(
    (message) =>
      expression
        ? expression(message.payload, message.headers)
        : fullMessage
          ? withoutSecrets(message)
          : message.payload,
    (value, message, receipt) => {
      const err = [value, message.payload].find(isError);
      logger[level](
        { category, messageId: message.headers.id, ...(err && { err }) },
        toLine(value),
      );
      return next(message, receipt);
    },
  );
  return (message, receipt) =>
    ((logger.isLevelEnabled?.(level) ?? true) ? write : next)(message, receipt);
}

const oneThing = logOptions.refine(
  (o) => !(o.expression && o.fullMessage),
  'log the full message or an expression, not both',
);

export const log = stepType({
  name: 'log',
  observes: true,
  schema: oneThing,
  create: (options, step) => ({
    handle: logging({ fullMessage: true, ...options }, step, (m, r) => step.output.send(m, r)),
  }),
});

export const loggingAdapter = stepType({
  name: 'logging-adapter',
  oneWay: true,
  schema: oneThing,
  create: (options, step) => ({
    handle: logging(options, step, (m, r) => step.end(undefined, m, r)),
  }),
});
