import type { SoapVersion } from '../envelope/envelope.js';
import {
  attributeOf,
  childOf,
  childrenOf,
  type Element,
  elementsOf,
  expanded,
  type Name,
  type Node,
} from '../xml/tree.js';
import type { Compiler } from './compiler.js';
import { Declarations } from './declarations.js';
import { BINDINGS, type Documents, invalidWsdl, WSDL } from './documents.js';
import { type Complex, type Declaration, mismatch, sequence, type Types } from './model.js';
import { readElement } from './reading.js';
import { referenceIn } from './schemas.js';
import { writeElement } from './writing.js';

const holding = (declarations: readonly Declaration[]): Complex => ({
  kind: 'complex',
  attributes: [],
  content: sequence(
    declarations.map((declaration) => ({ kind: 'field', declaration, min: 1, max: 1 })),
  ),
});

/** A request or a reply, as a binding lays it out. The data is that of its one element, if it has one. */
export class BoundMessage {
  readonly #only: Declaration | undefined;
  readonly #body: Declaration;

  constructor(
    elements: readonly Declaration[],
    readonly headers: Declarations,
    private readonly types: Types,
  ) {
    this.#only = elements.length === 1 ? elements[0] : undefined;
    this.#body = { uri: '', local: 'Body', type: holding(elements) };
  }

  read(body: Element): unknown {
    if (!this.#only) return readElement({ ...body, attributes: [] }, this.#body, this.types, '');
    const [first, ...others] = elementsOf(body);
    if (first && others.length === 0 && expanded(first) === expanded(this.#only))
      return readElement(first, this.#only, this.types, '');
    const got = elementsOf(body).slice(0, 3).map(expanded).join(', ') || 'nothing';
    throw mismatch('', `expected the element ${expanded(this.#only)}, got ${got.slice(0, 300)}`);
  }

  write(payload: unknown): Node[] {
    const written = writeElement(payload, this.#only ?? this.#body, this.types, '');
    return this.#only ? [written] : written.children;
  }
}

/** What it takes to map an operation's messages to data. */
export interface Mapping {
  readonly input: BoundMessage;
  readonly output: BoundMessage | undefined;
  readonly faults: Declarations;
}

type Direction = 'input' | 'output';

const nameIn = (node: Element | undefined): string => (node && attributeOf(node, 'name')) ?? '';

/** The messages, port types and bindings of a WSDL. */
class Definitions {
  constructor(private readonly documents: Documents) {}

  all(local: string): [Element, Name][] {
    return this.documents.roots.flatMap((root) => {
      const uri = attributeOf(root, 'targetNamespace') ?? '';
      return childrenOf(root, WSDL, local).map((node): [Element, Name] => [
        node,
        { uri, local: nameIn(node) },
      ]);
    });
  }

  /** The definition that an attribute of `node` refers to. */
  referred(local: string, node: Element, attribute = local): Element {
    const wanted = expanded(referenceIn(node, attribute) ?? { uri: '', local: '' });
    const [found] = this.all(local).find(([, name]) => expanded(name) === wanted) ?? [];
    if (found) return found;
    throw invalidWsdl(`The WSDL does not define the ${local} ${wanted}.`);
  }
}

/** An operation of one binding. */
export class Operation {
  readonly name: string;
  readonly action: string;
  readonly isOneWay: boolean;
  /** The first element in the body of a request, by which the operation is known. */
  readonly requestElement: string;
  readonly #uri: string;
  readonly #isRpc: boolean;
  readonly #abstract: Element;
  #mapping: Mapping | undefined;

  constructor(
    readonly version: SoapVersion,
    binding: Element,
    private readonly node: Element,
    private readonly definitions: Definitions,
    private readonly compiler: () => Compiler,
  ) {
    this.#uri = BINDINGS[version];
    this.name = nameIn(node);
    const [own, general] = [
      childOf(node, this.#uri, 'operation'),
      childOf(binding, this.#uri, 'binding'),
    ];
    const style = (own && attributeOf(own, 'style')) ?? (general && attributeOf(general, 'style'));
    this.action = (own && attributeOf(own, 'soapAction')) ?? '';
    this.#isRpc = style === 'rpc';
    const portType = definitions.referred('portType', binding, 'type');
    const abstract = childrenOf(portType, WSDL, 'operation').find((o) => nameIn(o) === this.name);
    if (!abstract) throw invalidWsdl(`The operation '${this.name}' is not in its port type.`);
    this.#abstract = abstract;
    this.isOneWay = !childOf(abstract, WSDL, 'output');
    const [part] = this.#bodyParts('input');
    const first = this.#isRpc ? this.#wrapper('input') : part && referenceIn(part, 'element');
    this.requestElement = first ? expanded(first) : '';
  }

  /** Throws if the schema has something that data cannot stand for. */
  get mapping(): Mapping {
    const faults = (): Element[] =>
      childrenOf(this.#abstract, WSDL, 'fault').flatMap((fault) => this.#partsOf(fault));
    return (this.#mapping ??= {
      input: this.#bind('input'),
      output: this.isOneWay ? undefined : this.#bind('output'),
      faults: this.#declare(faults()),
    });
  }

  #bind(direction: Direction): BoundMessage {
    if (this.#bodyOption(direction, 'use') === 'encoded')
      throw invalidWsdl(`The operation '${this.name}' uses SOAP encoding. Use a simple gateway.`);
    const parts = this.#bodyParts(direction).map((part) => this.#declarationOf(part));
    const elements = this.#isRpc ? [{ ...this.#wrapper(direction), type: holding(parts) }] : parts;
    return new BoundMessage(elements, this.#declare(this.#headerParts(direction)), this.compiler());
  }

  #declare(parts: readonly Element[]): Declarations {
    return new Declarations(
      parts.map((part) => this.#declarationOf(part)),
      this.compiler(),
    );
  }

  #declarationOf(part: Element): Declaration {
    const [element, type] = [referenceIn(part, 'element'), referenceIn(part, 'type')];
    if (element) return this.compiler().element(element);
    if (type) return { uri: '', local: nameIn(part), type: this.compiler().type(type) };
    throw invalidWsdl(`The part '${nameIn(part)}' has neither an element nor a type.`);
  }

  #wrapper(direction: Direction): Name {
    const local = direction === 'input' ? this.name : `${this.name}Response`;
    return { uri: this.#bodyOption(direction, 'namespace') ?? '', local };
  }

  #bodyOption(direction: Direction, name: string): string | undefined {
    const body = childOf(childOf(this.node, WSDL, direction), this.#uri, 'body');
    return body && attributeOf(body, name);
  }

  #partsOf(user: Element | undefined): Element[] {
    return user ? childrenOf(this.definitions.referred('message', user), WSDL, 'part') : [];
  }

  #headerParts(direction: Direction): Element[] {
    return childrenOf(childOf(this.node, WSDL, direction), this.#uri, 'header').flatMap((header) =>
      this.#partsOf(header).filter((part) => nameIn(part) === attributeOf(header, 'part')),
    );
  }

  #bodyParts(direction: Direction): Element[] {
    const listed = this.#bodyOption(direction, 'parts')?.split(/\s+/);
    const headers = this.#headerParts(direction);
    return this.#partsOf(childOf(this.#abstract, WSDL, direction)).filter((part) =>
      listed ? listed.includes(nameIn(part)) : !headers.includes(part),
    );
  }
}

/** The operations of the SOAP bindings, or of just the one that is named. */
export function operationsOf(
  documents: Documents,
  compiler: () => Compiler,
  only: string | undefined,
): Operation[] {
  const definitions = new Definitions(documents);
  return definitions.all('binding').flatMap(([binding, { local }]) => {
    const version = (['1.1', '1.2'] as const).find((v) => childOf(binding, BINDINGS[v], 'binding'));
    if (!version || (only ?? local) !== local) return [];
    return childrenOf(binding, WSDL, 'operation').map(
      (node) => new Operation(version, binding, node, definitions, compiler),
    );
  });
}
