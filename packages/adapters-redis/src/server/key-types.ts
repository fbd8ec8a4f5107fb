import { RedisCommandError } from '../errors.js';
import type { RedisClient } from './client.js';

/** Resolves to whether the key exists, and rejects if it holds anything but a `type`. */
export async function requireType(
  client: RedisClient,
  key: string,
  type: string,
): Promise<boolean> {
  const found = await client.send<string>(['TYPE', key]);
  if (found === type || found === 'none') return found === type;
  throw new RedisCommandError(`The key '${key}' must be a ${type}, and is a ${found}.`);
}
