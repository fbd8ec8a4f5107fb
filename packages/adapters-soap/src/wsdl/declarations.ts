import type { Element, Name } from '../xml/tree.js';
import type { Declaration, Types } from './model.js';
import { readElement } from './reading.js';
import { writeElement } from './writing.js';

/** The headers of a message, or the faults of an operation: elements that go by their local names. */
export class Declarations {
  readonly #byName: Map<string, Declaration>;

  constructor(
    declarations: readonly Declaration[],
    private readonly types: Types,
  ) {
    this.#byName = new Map(declarations.map((each) => [each.local, each]));
  }

  knows(name: string): boolean {
    return this.#byName.has(name);
  }

  has({ uri, local }: Name): boolean {
    return this.#byName.get(local)?.uri === uri;
  }

  /** Gives `undefined` for an element that is not among them. */
  read(node: Element): unknown {
    const declaration = this.#byName.get(node.local);
    return declaration && readElement(node, declaration, this.types, node.local);
  }

  /** Gives `undefined` for a name that is not among them. */
  write(name: string, value: unknown): Element | undefined {
    const declaration = this.#byName.get(name);
    return declaration && writeElement(value, declaration, this.types, name);
  }
}
