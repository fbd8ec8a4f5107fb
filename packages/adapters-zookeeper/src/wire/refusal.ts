import { StoreError } from '@millrace/core';

export const NO_NODE = -101;
export const BAD_VERSION = -103;
export const NODE_EXISTS = -110;

const REASONS: Record<number, string> = {
  [-8]: 'its arguments are invalid',
  [NO_NODE]: 'there is no such node',
  [-102]: 'the node is closed to this user. Check the username and the password',
  [BAD_VERSION]: 'the node has changed',
  [NODE_EXISTS]: 'the node exists',
  [-111]: 'the node has children',
  [-112]: 'the session has expired',
  [-115]: 'the login was not accepted',
  [-118]: 'the session has moved to another server',
  [-124]: 'the server requires a login of another kind',
  [-125]: 'a quota is used up',
  [-127]: 'the server is overloaded',
};

/** ZooKeeper answered a request with an error, and so has changed nothing. */
export class Refusal extends StoreError {
  constructor(
    readonly status: number,
    request: string,
  ) {
    super(
      `ZooKeeper refused to ${request} (error ${status}): ${REASONS[status] ?? 'see its log'}.`,
    );
  }
}

export const isRefusal = (error: unknown, ...statuses: number[]): boolean =>
  error instanceof Refusal && statuses.includes(error.status);
