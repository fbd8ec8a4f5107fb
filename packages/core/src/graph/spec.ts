import { MessagingError } from '../errors/messaging-error.js';

/** The key of the method through which a spec gives the runtime its definition. */
export const define = Symbol('define');

/**
 * The base of all fluent specs. A spec only describes, and never changes: each option returns a
 * new spec, so one can be shared and extended freely.
 */
export abstract class Spec<Options extends object> {
  constructor(protected readonly options: Readonly<Options>) {}

  /** A copy of this spec with some options changed. */
  protected with(changes: Partial<Options>): this {
    return this.copy({ options: { ...this.options, ...changes } });
  }

  /** A copy of this spec with some fields changed. Subclasses cannot have `#private` members. */
  protected copy(fields: object): this {
    const blank = Object.create(Object.getPrototypeOf(this) as object) as this;
    Object.assign(blank, this, fields);
    return blank;
  }
}

/** The options that a spec has gathered. */
export function optionsOf<Options extends object>(spec: Spec<Options>): Options {
  if (spec instanceof Spec) return spec['options'];
  throw new MessagingError(
    'A function that configures a spec must return that spec, since specs never change.',
    {
      code: 'INVALID_OPTIONS',
    },
  );
}
