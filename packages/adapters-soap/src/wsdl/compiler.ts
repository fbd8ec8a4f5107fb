import {
  attributeOf,
  childOf,
  childrenOf,
  type Element,
  elementsOf,
  expanded,
  type Name,
  nameOf,
  XML,
} from '../xml/tree.js';
import { invalidWsdl, XMIME, XSD } from './documents.js';
import {
  ANY_TYPE,
  type Complex,
  type Declaration,
  fieldsOf,
  type Group,
  type Occurrence,
  type Particle,
  sequence,
  type Type,
  type Types,
} from './model.js';
import { enumeration, type Scalar, SCALARS, TEXT } from './scalars.js';
import { type Definition, type Home, referenceIn, type Schemas } from './schemas.js';

const isOn = (node: Element | undefined, name: string): boolean =>
  /^(true|1)$/.test((node && attributeOf(node, name)) ?? '');

const firstOf = (parent: Element | undefined, ...locals: string[]): Element | undefined =>
  elementsOf(parent).find(({ uri, local }) => uri === XSD && locals.includes(local));

function occurrenceOf(node: Element): Occurrence {
  const [min = '1', max = '1'] = [attributeOf(node, 'minOccurs'), attributeOf(node, 'maxOccurs')];
  return { min: Number(min), max: max === 'unbounded' ? Infinity : Number(max) };
}

const unsupported = (what: string): Error =>
  invalidWsdl(`${what}, which data cannot stand for. Use a simple gateway, or a marshaller.`);

function checkKeys(group: Group): Group {
  const keys = fieldsOf(group).map(({ declaration }) => declaration.local);
  const twice = keys.find((key, index) => keys.indexOf(key) < index);
  if (twice !== undefined) throw unsupported(`A type has the element '${twice}' in two places`);
  return group;
}

/** Makes the model of a schema's elements and types, each when it is first needed. */
export class Compiler implements Types {
  readonly #types = new Map<string | Element, Type>();
  /** Types whose content is still to be filled in. */
  readonly #pending = new Map<Type, () => void>();

  constructor(
    private readonly schemas: Schemas,
    readonly strict: boolean,
  ) {}

  element(name: Name): Declaration {
    const { node, home } = this.schemas.get('element', name);
    return this.#completely(() => this.#declaration(node, home, true));
  }

  type(name: Name): Type {
    return this.#completely(() => this.#named(name));
  }

  derived(wanted: Name | string, declared: Type): [Type, Name] | undefined {
    if (typeof wanted !== 'string' && wanted.uri === XSD) {
      const scalar = SCALARS.get(wanted.local);
      return scalar && declared === ANY_TYPE ? [scalar, wanted] : undefined;
    }
    const { uri, local } = typeof wanted === 'string' ? nameOf(wanted) : wanted;
    for (const name of this.schemas.complexTypes(local)) {
      if (name.uri !== uri && local !== wanted) continue;
      const type = this.type(name);
      if (declared === ANY_TYPE) return [type, name];
      for (let each: Type | undefined = type; each?.kind === 'complex'; each = each.base)
        if (each === declared) return [type, name];
    }
    return undefined;
  }

  /** A failure must leave no half-made type for the next caller to find. */
  #completely<T>(make: () => T): T {
    const known = this.#types.size;
    try {
      const made = make();
      for (const type of this.#pending.keys()) this.#filled(type);
      return made;
    } catch (error) {
      this.#pending.clear();
      for (const key of [...this.#types.keys()].slice(known)) this.#types.delete(key);
      throw error;
    }
  }

  #filled(type: Type): Type {
    const fill = this.#pending.get(type);
    this.#pending.delete(type);
    fill?.();
    return type;
  }

  #named(name: Name): Type {
    if (name.uri === XSD && name.local === 'anyType') return ANY_TYPE;
    const builtIn = name.uri === XSD || name.uri === XMIME ? SCALARS.get(name.local) : undefined;
    if (builtIn) return builtIn;
    const { node, home } = this.schemas.get('type', name);
    return this.#defined(node, home, name);
  }

  #defined(node: Element, home: Home, name?: Name): Type {
    const key = name ? expanded(name) : node;
    const known = this.#types.get(key);
    if (known) return known;
    const type: Type =
      node.local === 'simpleType'
        ? this.#simple(node, home)
        : { kind: 'complex', name, attributes: [], content: sequence([]) };
    this.#types.set(key, type);
    if (type.kind === 'complex') this.#pending.set(type, () => this.#fill(type, node, home));
    return type;
  }

  /** The type that a node names in an attribute, or else defines inside itself. */
  #typeOf(node: Element, attribute: string, home: Home): Type | undefined {
    const name = referenceIn(node, attribute, home);
    const inner = firstOf(node, 'simpleType', 'complexType');
    return name ? this.#named(name) : inner && this.#defined(inner, home);
  }

  /** Lists and unions stay text. Of the facets, only enumerations are checked. */
  #simple(node: Element, home: Home): Scalar {
    const restriction = childOf(node, XSD, 'restriction');
    const base = restriction && this.#typeOf(restriction, 'base', home);
    if (base?.kind !== 'scalar') return TEXT;
    const values = childrenOf(restriction, XSD, 'enumeration');
    if (values.length === 0 || base.isBinary) return base;
    return enumeration(
      base,
      values.map((each) => attributeOf(each, 'value') ?? ''),
    );
  }

  #fill(type: Complex, node: Element, home: Home): void {
    const derivation = firstOf(node, 'simpleContent', 'complexContent');
    const change = firstOf(derivation, 'extension', 'restriction');
    const base = change && this.#typeOf(change, 'base', home);
    const inherited = base && base !== ANY_TYPE ? this.#filled(base) : undefined;
    const parent = inherited?.kind === 'complex' ? inherited : undefined;
    const isExtension = change?.local === 'extension';
    if (inherited) type.base = inherited;
    type.attributes = [...(parent?.attributes ?? [])];
    type.takesAnyAttribute = isExtension && parent?.takesAnyAttribute;
    this.#addAttributes(type, change ?? node, home);

    const before = parent ? parent.content : (inherited as Scalar | undefined);
    if (derivation?.local === 'simpleContent') type.content = before ?? TEXT;
    else if (isOn(node, 'mixed') || isOn(derivation, 'mixed') || (isExtension && before === 'xml'))
      type.content = 'xml';
    else {
      const own = this.#particles(change ?? node, home, false);
      const kept = isExtension && before && before !== 'xml' ? before : undefined;
      type.content =
        kept?.kind === 'scalar' ? kept : checkKeys(sequence(kept ? [kept, ...own] : own));
    }
  }

  #addAttributes(type: Complex, parent: Element, home: Home): void {
    for (const node of elementsOf(parent)) {
      if (node.local === 'anyAttribute') type.takesAnyAttribute = true;
      if (node.local === 'attributeGroup') {
        const group = this.#referred('attributeGroup', node, home);
        if (group) this.#addAttributes(type, group.node, group.home);
      }
      if (node.local !== 'attribute') continue;
      const declaration = this.#attribute(node, home);
      const use = attributeOf(node, 'use');
      type.attributes = type.attributes.filter(({ local }) => local !== declaration.local);
      if (use !== 'prohibited')
        type.attributes.push({ ...declaration, isRequired: use === 'required' });
    }
  }

  #attribute(node: Element, home: Home): Declaration {
    const name = referenceIn(node, 'ref', home);
    // Schemas import these two from the network, if they do at all.
    if (name?.uri === XML || name?.uri === XMIME) return { ...name, type: TEXT };
    const global = this.#referred('attribute', node, home);
    return this.#declaration(global?.node ?? node, global?.home ?? home, global !== undefined);
  }

  #referred(
    space: 'element' | 'attribute' | 'group' | 'attributeGroup',
    node: Element,
    home: Home,
  ): Definition | undefined {
    const name = referenceIn(node, 'ref', home);
    return name && this.schemas.get(space, name);
  }

  #declaration(node: Element, home: Home, isGlobal: boolean): Declaration {
    const form = attributeOf(node, 'form') ?? attributeOf(home.root, `${node.local}FormDefault`);
    return {
      uri: isGlobal || form === 'qualified' ? home.uri : '',
      local: attributeOf(node, 'name') ?? '',
      type: this.#typeOf(node, 'type', home) ?? (node.local === 'element' ? ANY_TYPE : TEXT),
      isNillable: isOn(node, 'nillable'),
      fallback: attributeOf(node, 'default') ?? attributeOf(node, 'fixed'),
    };
  }

  /** `repeats` says that a group around these does, which makes each field a list. */
  #particles(parent: Element, home: Home, repeats: boolean): Particle[] {
    return elementsOf(parent).flatMap((node): Particle[] => {
      const occurrence = occurrenceOf(node);
      if (node.uri !== XSD || occurrence.max === 0) return [];
      if (node.local === 'any') return [{ kind: 'any' }];
      if (node.local === 'element') {
        const global = this.#referred('element', node, home);
        const declaration = this.#declaration(global?.node ?? node, global?.home ?? home, !!global);
        return [{ kind: 'field', declaration, ...occurrence, ...(repeats && { max: Infinity }) }];
      }
      if (!/^(sequence|choice|all|group)$/.test(node.local)) return [];
      const named = this.#referred('group', node, home);
      const isRepeated = repeats || occurrence.max > 1;
      const members = this.#particles(named?.node ?? node, named?.home ?? home, isRepeated);
      const kind = node.local === 'choice' ? 'choice' : 'sequence';
      // Lists by name could not tell which items belong together.
      if (isRepeated && kind === 'sequence' && members.length > 1)
        throw unsupported('A type repeats a sequence of several elements');
      return [{ kind, members, min: occurrence.min, max: isRepeated ? Infinity : 1 }];
    });
  }
}
