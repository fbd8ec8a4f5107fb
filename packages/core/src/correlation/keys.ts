import { types } from 'node:util';
import { describeValue } from '../errors/describe.js';
import { MessageHandlingError } from '../errors/errors.js';

function isPlain(value: object): boolean {
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** A text that is the same for keys of equal value, and different for any others. */
export function keyText(key: unknown, depth = 0): string {
  if (typeof key === 'string') return depth === 0 ? `'${key}` : JSON.stringify(key);
  if (typeof key === 'bigint') return `${key}n`;
  if (typeof key === 'number' || typeof key === 'boolean') return String(key);
  if (key === null || key === undefined) return String(key);
  if (typeof key === 'object' && depth < 32) {
    const inner = (value: unknown): string => keyText(value, depth + 1);
    if (Array.isArray(key)) return `[${key.map(inner).join()}]`;
    if (types.isDate(key)) return `@${key.getTime()}`;
    if (types.isUint8Array(key)) return `#${Buffer.from(key).toString('base64')}`;
    if (types.isSet(key) || types.isMap(key)) return `<${[...key].map(inner).sort().join()}>`;
    if ('toJSON' in key && typeof key.toJSON === 'function')
      return `~${inner(Reflect.apply(key.toJSON, key, []))}`;
    const fields = Object.entries(key).filter(([, value]) => value !== undefined);
    // An instance with nothing to compare, such as a promise, would equal every other.
    if (fields.length > 0 || isPlain(key)) return `{${fields.map(inner).sort().join()}}`;
  }
  const reason = `${describeValue(key)} cannot be a key, as it has no value to compare.`;
  throw new MessageHandlingError(reason, { permanent: true });
}

/** The text of a key that must be there. `what` is such as `'correlation key'`. */
export function requireKey(key: unknown, what: string, mend = ''): string {
  if (key !== undefined && key !== null) return keyText(key);
  throw new MessageHandlingError(`The message has no ${what}.${mend}`, { permanent: true });
}
