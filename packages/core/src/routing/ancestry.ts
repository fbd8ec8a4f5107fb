/** A class. `String`, `Number`, `Boolean` and `BigInt` stand for their primitives. */
export type Class<T = unknown> = { readonly name: string; readonly prototype: T } & (
  (abstract new (...args: never[]) => unknown) | BigIntConstructor
);

/** How many steps up a value's ancestry a class stands: 0 for its own, `Infinity` for a stranger. */
export function ancestry(value: unknown, type: Class): number {
  if (value === null || value === undefined) return Infinity;
  // Another realm, such as a test runner's, has built-in classes of its own.
  const isBuiltIn = Reflect.get(globalThis, type.name) === type;
  let steps = 0;
  for (
    let link = Object.getPrototypeOf(value) as object | null;
    link;
    link = Object.getPrototypeOf(link) as object | null, steps++
  ) {
    if (
      link === type.prototype ||
      (isBuiltIn && Object.hasOwn(link, 'constructor') && link.constructor.name === type.name)
    )
      return steps;
  }
  return Infinity;
}

/** The class that is nearest in a value's ancestry. */
export function nearestClass(value: unknown, types: Iterable<Class>): Class | undefined {
  let nearest: { type?: Class; steps: number } = { steps: Infinity };
  for (const type of types) {
    const steps = ancestry(value, type);
    if (steps < nearest.steps) nearest = { type, steps };
  }
  return nearest.type;
}
