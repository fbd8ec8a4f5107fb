/// <reference lib="dom" />

/** Strings always become text, never markup. */
export type Child = Node | string | false | undefined;

const present = (children: Child[]): (Node | string)[] =>
  children.filter((child) => child !== false && child !== undefined);

export function el<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...present(children));
  return element;
}

export const byId = <E extends HTMLElement = HTMLElement>(id: string): E =>
  document.getElementById(id) as E;

export const span = (className: string, ...children: Child[]): HTMLElement =>
  el('span', { className }, ...children);

export const definitions = (values: Readonly<Record<string, string | null>>): HTMLElement =>
  el(
    'dl',
    {},
    ...Object.entries(values).flatMap(([name, value]) => [
      el('dt', {}, name),
      el('dd', {}, value ?? '(removed)'),
    ]),
  );

/** Draws again only what would look different, so that focus and selection survive a refresh. */
export function update(parent: Element, ...children: Child[]): void {
  const wanted = present(children).map((child) =>
    typeof child === 'string' ? new Text(child) : child,
  );
  wanted.forEach((node, index) => {
    const old = parent.childNodes[index];
    if (!old) parent.append(node);
    else if (!looksAlike(old, node)) old.replaceWith(node);
  });
  while (parent.childNodes.length > wanted.length) parent.lastChild?.remove();
}

function looksAlike(old: Node, fresh: Node): boolean {
  // An id stands for content that never changes, though the user may have opened or typed in it.
  const id = old instanceof Element && old.id;
  return id ? fresh instanceof Element && fresh.id === id : old.isEqualNode(fresh);
}
