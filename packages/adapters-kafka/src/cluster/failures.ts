import { isError } from '@millrace/core';

/** What KafkaJS adds to an error. */
interface Failure {
  /** The protocol's name for it, such as `NOT_LEADER_FOR_PARTITION`. */
  readonly type?: string;
  readonly retriable?: boolean;
}

/** The error that KafkaJS wraps once more at each level that gives up retrying. */
export function rootOf(error: unknown): Failure {
  return isError(error) && error.name.startsWith('KafkaJS') && isError(error.cause)
    ? rootOf(error.cause)
    : (Object(error) as Failure);
}

export function isOneOf(error: unknown, ...types: string[]): boolean {
  return types.includes(rootOf(error).type ?? '');
}

/** Whether the group has moved on without this member's knowledge, which rejoining mends. */
export function isRebalance(error: unknown): boolean {
  return isOneOf(error, 'REBALANCE_IN_PROGRESS', 'ILLEGAL_GENERATION', 'UNKNOWN_MEMBER_ID');
}
