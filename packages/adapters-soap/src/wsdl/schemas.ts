import {
  attributeOf,
  childrenOf,
  type Element,
  elementsOf,
  expanded,
  type Name,
  resolve,
  walk,
} from '../xml/tree.js';
import { type Documents, invalidWsdl, WSDL, XSD } from './documents.js';

/** The schema that a definition stands in. */
export interface Home {
  readonly uri: string;
  readonly root: Element;
}

/** A definition at the top of a schema. */
export interface Definition {
  readonly node: Element;
  readonly home: Home;
}

type Space = 'type' | 'element' | 'attribute' | 'group' | 'attributeGroup';

/** The name that an attribute holds. A schema without a namespace takes that of its includer. */
export function referenceIn(node: Element, name: string, home?: Home): Name | undefined {
  const text = attributeOf(node, name);
  if (text === undefined) return undefined;
  const found = resolve(text, node);
  const isAdopted = home && found.uri === '' && !attributeOf(home.root, 'targetNamespace');
  return isAdopted ? { ...found, uri: home.uri } : found;
}

/** The definitions of all of a WSDL's schemas, by name. */
export class Schemas {
  readonly #definitions = new Map<string, Definition>();
  readonly #complexTypes = new Map<string, Name[]>();
  readonly #seen = new Map<Element, Set<string>>();

  constructor(private readonly documents: Documents) {
    walk(
      documents.roots.filter(({ uri }) => uri === WSDL),
      (node) => this.#add(documents.targetOf(node) ?? node),
    );
  }

  /** The complex types of a local name, in any namespace. */
  complexTypes(local: string): readonly Name[] {
    return this.#complexTypes.get(local) ?? [];
  }

  get(space: Space, name: Name): Definition {
    const found = this.#definitions.get(`${space} ${expanded(name)}`);
    if (found) return found;
    throw invalidWsdl(
      `The WSDL does not define the ${space} ${expanded(name)}. If it is in a schema on the network, save that and import it by its path.`,
    );
  }

  #add(root: Element | undefined, includer = ''): void {
    if (root?.uri !== XSD || root.local !== 'schema') return;
    const home = { root, uri: attributeOf(root, 'targetNamespace') ?? includer };
    const seen = this.#seen.get(root) ?? new Set();
    if (seen.has(home.uri)) return;
    this.#seen.set(root, seen.add(home.uri));
    if (childrenOf(root, XSD, 'redefine').length > 0)
      throw invalidWsdl('A schema uses redefine, which is not supported. Use a simple gateway.');
    for (const node of elementsOf(root)) {
      this.#add(this.documents.targetOf(node), node.local === 'include' ? home.uri : '');
      const local = attributeOf(node, 'name');
      if (local === undefined) continue;
      const name = { uri: home.uri, local };
      const space = node.local.endsWith('Type') ? 'type' : node.local;
      this.#definitions.set(`${space} ${expanded(name)}`, { node, home });
      if (node.local === 'complexType')
        this.#complexTypes.set(local, [...this.complexTypes(local), name]);
    }
  }
}
