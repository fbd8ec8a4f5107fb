import {
  builtIn,
  type Duration,
  HandlerSpec,
  type LogLevel,
  type MessageFunction,
} from '@millrace/core';
import type { Gathered } from './component.js';
import { EndpointSpec } from './endpoint.js';

/** The options of a wire tap. While the step is stopped, messages pass it by. */
export class WireTapSpec<T, H = unknown> extends EndpointSpec<T, H> {
  /** Taps only the messages that a function accepts. */
  selector(selector: MessageFunction<T, boolean, H>): this {
    return this.with({ selector });
  }

  /** How long to wait for room. After that the copy is dropped with a warning. 0 by default. */
  timeout(timeout: Duration): this {
    return this.with({ timeout });
  }
}

/** The options of a `log` step. While the step is stopped, messages pass it by. */
export class LogSpec<T, H = unknown> extends EndpointSpec<T, H> {
  level(level: LogLevel | Uppercase<LogLevel>): this {
    return this.with({ level });
  }

  /** The step's id by default. */
  category(category: string): this {
    return this.with({ category });
  }
}

/** An outbound adapter that logs each payload. */
export class LoggingAdapterSpec<T> extends HandlerSpec<T, never, unknown, Gathered> {
  /** The step's id by default. */
  category(category: string): this {
    return this.with({ category });
  }

  /** Logs what a function makes of the message. */
  expression(expression: MessageFunction<T, unknown>): this {
    return this.with({ expression });
  }

  /** Logs the headers too. Those that look like secrets are masked. */
  fullMessage(fullMessage = true): this {
    return this.with({ fullMessage });
  }
}

/** Makes adapters that write to the context's logger. */
export const Logging = {
  /** Ends a flow by logging each payload. */
  outboundAdapter: <T = unknown>(level?: LogLevel | Uppercase<LogLevel>): LoggingAdapterSpec<T> =>
    new LoggingAdapterSpec(builtIn.steps.loggingAdapter, { level }),
};
