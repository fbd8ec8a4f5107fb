/** What a member of a roster keeps for it. */
export interface Listed<T> {
  earlier: T | undefined;
  later: T | undefined;
}

/**
 * Members in the order they joined, for those that come and go with each message. A `Set` would keep
 * them alive: V8 chains each table that it outgrows to the next, until a full collection.
 */
export class Roster<T extends Listed<T>> implements Iterable<T> {
  size = 0;
  #first: T | undefined;
  #last: T | undefined;

  add(member: T): void {
    if (this.#has(member)) return;
    member.earlier = this.#last;
    if (this.#last) this.#last.later = member;
    else this.#first = member;
    this.#last = member;
    this.size++;
  }

  /** Returns whether it was a member. */
  delete(member: T): boolean {
    if (!this.#has(member)) return false;
    const { earlier, later } = member;
    if (earlier) earlier.later = later;
    else this.#first = later;
    if (later) later.earlier = earlier;
    else this.#last = earlier;
    member.earlier = member.later = undefined;
    this.size--;
    return true;
  }

  *[Symbol.iterator](): Iterator<T> {
    for (let member = this.#first; member; member = member.later) yield member;
  }

  #has(member: T): boolean {
    return member.earlier !== undefined || member === this.#first;
  }
}
