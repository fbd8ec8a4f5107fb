import type { AnyFlow, IntegrationContext } from '@millrace/core';

/** A method that is bound to its instance. */
export type Method = (...args: unknown[]) => unknown;

/** A decorated method, from which a flow is made. */
export interface DeclaredEndpoint {
  readonly name: string;
  /** Its input channel. A source has none. */
  readonly input: unknown;
  readonly isAggregator: boolean;
  flow(): AnyFlow;
}

/** What the decorators of a class say about one of its instances. */
export interface Declarations {
  endpoints: DeclaredEndpoint[];
  readonly strategies: Partial<Record<'correlation' | 'release', { name: string; method: Method }>>;
  /** Where it is registered, and so where its publishers send. */
  context: IntegrationContext | undefined;
}

// They are kept on the instance, so that nothing is global and nothing outlives it.
const key = Symbol('declarations');

export function findDeclarations(instance: unknown): Declarations | undefined {
  return Object.getOwnPropertyDescriptor(Object(instance), key)?.value as Declarations | undefined;
}

/** Has each new instance declare something about the decorated method. */
export function declare(
  context: ClassMethodDecoratorContext,
  add: (declarations: Declarations, name: string, method: Method) => void,
): void {
  if ((context as Partial<DecoratorContext>).kind !== 'method') {
    throw new TypeError(
      'This is a standard decorator for methods. It fits no other member, and does not work with experimentalDecorators.',
    );
  }
  context.addInitializer(function () {
    const value = findDeclarations(this) ?? { endpoints: [], strategies: {}, context: undefined };
    Object.defineProperty(this, key, { value });
    // The method is looked up at each call, which finds an override or another decorator's wrapper.
    add(value, String(context.name), (...args) =>
      Reflect.apply(context.access.get(this), this, args),
    );
  });
}
