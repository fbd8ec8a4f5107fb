import { randomUUID } from 'node:crypto';

const LAST_BYTES = Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, '0'));

/**
 * Makes UUIDs whose last byte counts up. Drawing random bits costs more than a whole short flow,
 * so one draw serves 256 ids. They are unique, but not secret.
 */
export function createIdGenerator(): () => string {
  let prefix = '';
  let next = 0;
  return () => {
    if (next === 0) prefix = randomUUID().slice(0, -2);
    const id = prefix + (LAST_BYTES[next] ?? '');
    next = (next + 1) % LAST_BYTES.length;
    return id;
  };
}
