import { describeError, isError, redact } from '../errors/describe.js';

export const LEVELS = ['trace', 'debug', 'info', 'warn', 'error', 'fatal'] as const;

/** How much a log entry matters. */
export type LogLevel = (typeof LEVELS)[number];

type LogMethod = (details: Record<string, unknown>, text: string) => void;

/** Where a context writes its log. A pino logger fits. */
export interface Logger extends Record<LogLevel, LogMethod> {
  /** Lets `log` steps skip their work. Without it, every level counts as enabled. */
  isLevelEnabled?(level: string): boolean;
}

/** A logger that writes entries from `threshold` up as lines on the console. */
export function consoleLogger(threshold: LogLevel | 'silent' = 'info'): Logger {
  const rank = (level: string): number => LEVELS.indexOf(level as LogLevel);
  const isLevelEnabled = (level: string): boolean =>
    threshold !== 'silent' && rank(level) >= rank(threshold);
  const method =
    (level: LogLevel): LogMethod =>
    ({ category, err }, text) => {
      if (!isLevelEnabled(level)) return;
      const label = typeof category === 'string' ? ` ${category}:` : '';
      const line = `${level.toUpperCase()}${label} ${text}${stackOf(err)}`;
      if (rank(level) >= rank('warn')) console.error(line);
      else console.log(line);
    };
  const methods = Object.fromEntries(LEVELS.map((level) => [level, method(level)]));
  return { ...(methods as Record<LogLevel, LogMethod>), isLevelEnabled };
}

/** The frames of the code that threw. Its text is left out, since only ours is free of secrets. */
function stackOf(error: unknown): string {
  if (!isError(error)) return '';
  const thrown = isError(error.cause) ? error.cause : error;
  const frames = thrown.stack?.split('\n').filter((line) => /^\s+at /.test(line)) ?? [];
  return frames.map((frame) => `\n${frame}`).join('');
}

/** Logs the failure of work that has nobody to throw to, such as closing a connection. */
export function logFailure(logger: Logger, what: string): (cause: unknown) => undefined {
  return (cause) => {
    logger.error({ err: cause }, `${what}: ${redact(describeError(cause))}`);
  };
}
