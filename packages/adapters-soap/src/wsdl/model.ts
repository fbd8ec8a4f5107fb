import { ValidationError } from '@millrace/core';
import type { Name } from '../xml/tree.js';
import type { Scalar } from './scalars.js';

/** An element or attribute that a schema declares. */
export interface Declaration extends Name {
  readonly type: Type;
  readonly isNillable?: boolean;
  /** The text that holds where an element is empty, or an attribute missing. */
  readonly fallback?: string | undefined;
}

/** How often something may occur. */
export interface Occurrence {
  readonly min: number;
  readonly max: number;
}

/** An element in its place in a type. */
export interface Field extends Occurrence {
  readonly kind: 'field';
  readonly declaration: Declaration;
}

export interface Group extends Occurrence {
  readonly kind: 'sequence' | 'choice';
  readonly members: readonly Particle[];
}

/** The place of elements that the schema leaves open. */
export interface Wildcard {
  readonly kind: 'any';
}

export type Particle = Field | Group | Wildcard;

/** A type with attributes or children. It is filled in after it is made, as it may contain itself. */
export interface Complex {
  readonly kind: 'complex';
  name?: Name | undefined;
  base?: Type;
  attributes: (Declaration & { readonly isRequired: boolean })[];
  takesAnyAttribute?: boolean | undefined;
  /** Its text, its children, or with `'xml'` a mix of both that stays XML. */
  content: Scalar | Group | 'xml';
}

export type Type = Scalar | Complex;

/** What reading and writing need to know besides a declaration. */
export interface Types {
  /** Whether an element or attribute that is not declared is an error. */
  readonly strict: boolean;
  /** The type that an `xsi:type` or a `$type` names, if it may stand for `declared`. */
  derived(name: Name | string, declared: Type): [Type, Name] | undefined;
}

export const sequence = (members: readonly Particle[]): Group => ({
  kind: 'sequence',
  min: 1,
  max: 1,
  members,
});

export const ANY_TYPE: Complex = {
  kind: 'complex',
  attributes: [],
  takesAnyAttribute: true,
  content: 'xml',
};

const leaves = new WeakMap<Group, (Field | Wildcard)[]>();

/** The fields and wildcards of a group, in the order in which they are written. */
export function leavesOf(group: Group): (Field | Wildcard)[] {
  let found = leaves.get(group);
  if (!found) {
    found = group.members.flatMap((member) => ('members' in member ? leavesOf(member) : member));
    leaves.set(group, found);
  }
  return found;
}

export const fieldsOf = (group: Group): Field[] =>
  leavesOf(group).filter((leaf) => leaf.kind === 'field');

export const within = (path: string, key: string): string => (path ? `${path}.${key}` : key);

export const mismatch = (field: string, message: string): ValidationError =>
  new ValidationError([{ field, message }]);

/** Checks that each field occurs as often as it must, and that a choice is made. */
export function checkCounts(
  particle: Particle,
  count: (field: Field) => number,
  path: string,
): void {
  if (particle.kind === 'any') return;
  if (particle.kind === 'field') {
    const { min, max, declaration } = particle;
    const [found, field] = [count(particle), within(path, declaration.local)];
    if (found < min)
      throw mismatch(field, min === 1 ? 'is missing' : `needs at least ${min} items`);
    if (found > max) throw mismatch(field, `occurs ${found} times, and may at most ${max}`);
    return;
  }
  const fieldsIn = (member: Particle): Field[] => fieldsOf(sequence([member]));
  const isThere = (member: Particle): boolean =>
    'members' in member
      ? member.members.some(isThere)
      : member.kind === 'field' && count(member) > 0;
  if (particle.min === 0 && !isThere(particle)) return;
  const members = particle.kind === 'choice' ? particle.members.filter(isThere) : particle.members;
  const isUndecided = members.length === 0 ? !mayBeEmpty(particle) : members.length > particle.max;
  if (particle.kind === 'choice' && isUndecided) {
    const names = particle.members.map((member) => fieldsIn(member)[0]?.declaration.local);
    throw mismatch(path, `needs just one of ${names.filter(Boolean).join(', ')}`);
  }
  for (const member of members) checkCounts(member, count, path);
}

function mayBeEmpty(particle: Particle): boolean {
  if (particle.kind === 'any' || particle.min === 0) return true;
  if (particle.kind === 'field') return false;
  const { kind, members } = particle;
  return kind === 'choice' && members.length > 0
    ? members.some(mayBeEmpty)
    : members.every(mayBeEmpty);
}
