import { z } from 'zod';

/** What an event is known by. */
export type EventName = string | symbol;

/** An emitter of Node's, or one with the same methods, such as those of eventemitter3. */
export interface Emitter {
  on(name: never, listener: never): unknown;
  off(name: never, listener: never): unknown;
  emit(name: never, ...args: never): unknown;
}

type Listener = (...args: unknown[]) => void;

interface UntypedEmitter {
  on(name: EventName, listener: Listener): unknown;
  off(name: EventName, listener: Listener): unknown;
  emit(name: EventName, ...args: unknown[]): unknown;
}

/** What events come from, once the spec has checked their types. */
export type Publisher = UntypedEmitter | EventTarget;

const has = (value: unknown, ...methods: string[]): boolean =>
  methods.every((method) => typeof Reflect.get(Object(value), method) === 'function');

export const isEmitter = (value: unknown): value is UntypedEmitter =>
  has(value, 'on', 'off', 'emit');

export const eventName = z.union([z.string().min(1), z.symbol()], 'expected the name of an event');

export const emitterOption = z.custom<Publisher>(
  (value) => isEmitter(value) || has(value, 'addEventListener', 'dispatchEvent'),
  'expected an event emitter or an event target',
);

/** Listens to an emitter or an event target until the signal aborts. */
export function listen(
  emitter: Publisher,
  name: EventName,
  listener: Listener,
  signal: AbortSignal,
): void {
  if (isEmitter(emitter)) {
    emitter.on(name, listener);
    signal.addEventListener('abort', () => emitter.off(name, listener));
  } else {
    emitter.addEventListener(String(name), listener, { signal });
  }
}
