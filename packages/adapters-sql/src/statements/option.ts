import { describeError } from '@millrace/core';
import type { z } from 'zod';
import type { SqlConnection } from '../connection.js';
import { Statement } from './statement.js';

/** Checks the statements among a spec's options, so that their mistakes show before the start. */
export class StatementChecks {
  constructor(
    private readonly connection: SqlConnection,
    private readonly context: z.RefinementCtx,
  ) {}

  refuse(option: string, message: string): void {
    this.context.addIssue({ code: 'custom', path: [option], message });
  }

  /** Gives `undefined` for a statement that is absent or was refused. */
  parse(option: string, text: string | undefined): Statement | undefined {
    try {
      return text === undefined ? undefined : new Statement(text, this.connection.dialect);
    } catch (error) {
      this.refuse(option, describeError(error));
      return undefined;
    }
  }

  /** Each parameter must begin with `payload`, `headers` or one of `others`. */
  takenFromMessage(option: string, statement: Statement | undefined, ...others: string[]): void {
    const roots = ['payload', 'headers', ...others];
    const stray = statement?.parameters.find(({ path }) => !roots.includes(path[0] ?? ''));
    if (!stray) return;
    const mend = `write :payload.${stray.text.slice(1)}, or give parameters()`;
    this.refuse(option, `${stray.text} is not a part of the message; ${mend}`);
  }
}
