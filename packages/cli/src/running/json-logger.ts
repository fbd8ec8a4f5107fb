import { isError, type Logger, type LogLevel, MessagingError } from '@millrace/core';

const LEVELS = ['trace', 'debug', 'info', 'warn', 'error', 'fatal'] as const;

/** A logger that gives each entry from `threshold` up to `write`. */
export function loggerOf(
  threshold: LogLevel,
  write: (level: LogLevel, details: Record<string, unknown>, text: string) => void,
): Logger {
  const isLevelEnabled = (level: string): boolean =>
    LEVELS.indexOf(level as LogLevel) >= LEVELS.indexOf(threshold);
  const method =
    (level: LogLevel): Logger[LogLevel] =>
    (details, text) =>
      isLevelEnabled(level) && write(level, details, text);
  return {
    ...(Object.fromEntries(LEVELS.map((level) => [level, method(level)])) as Record<
      LogLevel,
      Logger[LogLevel]
    >),
    isLevelEnabled,
  };
}

/** An error holds its failed message, and its cause may quote a password. Neither belongs in a log. */
function fieldsOf(error: unknown): object {
  if (!isError(error)) return {};
  const thrown = isError(error.cause) ? error.cause : error;
  const stack = thrown.stack?.match(/(?<=^\s+at ).+/gm) ?? [];
  return error instanceof MessagingError
    ? {
        code: error.code,
        endpointId: error.endpointId,
        messageId: error.failedMessage?.headers.id,
        stack,
      }
    : { stack };
}

/** Writes a line of JSON for each entry. */
export const jsonLogger = (threshold: LogLevel): Logger =>
  loggerOf(threshold, (level, { err, ...details }, msg) => {
    const plain = Object.entries(details).filter(([, value]) =>
      ['string', 'number', 'boolean'].includes(typeof value),
    );
    console.log(
      JSON.stringify({
        time: new Date(),
        level,
        msg,
        ...Object.fromEntries(plain),
        ...fieldsOf(err),
      }),
    );
  });
