import type { WriteStream } from 'node:tty';
import { consoleLogger, type Logger, type LogLevel } from '@millrace/core';
import type { ComponentStatus, Management } from '@millrace/management';
import { loggerOf } from './json-logger.js';

const REFRESH = 500;

function summaryOf(statuses: ComponentStatus[]): string {
  const sum = (of: (status: ComponentStatus) => number | false | undefined): string =>
    Math.round(statuses.reduce((total, status) => total + (of(status) || 0), 0)).toLocaleString(
      'en',
    );
  const taken = sum(({ kind, messages }) => kind === 'source' && messages);
  const rate = sum(({ kind, rate }) => kind === 'source' && rate);
  return `${taken} in (${rate}/s) · ${sum(({ unsettled }) => unsettled)} unsettled · ${sum(({ depth }) => depth)} waiting · ${sum(({ errors }) => errors)} errors`;
}

/** A line of figures at the foot of a terminal, with the log scrolling above it. */
export class Progress implements Disposable {
  #line = '';
  #timer: NodeJS.Timeout | undefined;
  #isOver = false;

  constructor(private readonly terminal: WriteStream) {}

  logger(threshold: LogLevel): Logger {
    const plain = consoleLogger(threshold);
    return loggerOf(threshold, (level, details, text) => {
      this.#erase();
      plain[level](details, text);
      this.#draw();
    });
  }

  follow(management: Management): void {
    const refresh = async (): Promise<void> => {
      const line = summaryOf(await management.components());
      if (this.#isOver) return;
      this.#line = line;
      this.#erase();
      this.#draw();
      this.#timer = setTimeout(() => void refresh(), REFRESH).unref();
    };
    void refresh();
  }

  [Symbol.dispose](): void {
    this.#isOver = true;
    clearTimeout(this.#timer);
    this.#erase();
    this.#line = '';
  }

  #erase(): void {
    if (this.#line) this.terminal.write('\r\x1b[2K');
  }

  /** The cursor goes back to the start, so that what a flow itself prints replaces the line. */
  #draw(): void {
    if (this.#line)
      this.terminal.write(
        `\x1b[2m${this.#line.slice(0, (this.terminal.columns || 80) - 1)}\x1b[0m\r`,
      );
  }
}
