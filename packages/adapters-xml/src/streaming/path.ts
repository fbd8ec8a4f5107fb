import type { SaxesTagNS as Tag } from 'saxes';
import { NC_NAME_RE } from 'xmlchars/xmlns/1.0/ed3.js';
import type { Namespaces } from '../options.js';

/** What is `undefined` may be anything. */
interface Step {
  readonly local: string | undefined;
  readonly uri: string | undefined;
}

/** The part of XPath that can be decided at a start tag. */
export interface ElementPath {
  readonly text: string;
  readonly fromRoot: boolean;
  readonly steps: readonly Step[];
}

/** Returns a sentence in place of a path that cannot be read. */
export function parsePath(text: string, namespaces: Namespaces): ElementPath | string {
  const steps: Step[] = [];
  for (const step of text.replace(/^\/\/?/, '').split('/')) {
    const [, prefix, local = ''] = /^(?:(.+):)?(.*)$/s.exec(step) ?? [];
    if (local !== '*' && !NC_NAME_RE.test(local))
      return `expected a path such as /orders/order or //order, got '${text}'. For any other XPath, use Xml.xpathSplitter()`;
    if (prefix !== undefined && !Object.hasOwn(namespaces, prefix))
      return `the prefix '${prefix}' is not among the namespaces`;
    const [name, bareUri] = local === '*' ? [] : [local, ''];
    steps.push({ local: name, uri: prefix === undefined ? bareUri : namespaces[prefix] });
  }
  return { text, fromRoot: /^\/[^/]/.test(text), steps };
}

export const hasName = (tag: Tag, { local = tag.local }: Step): boolean => local === tag.local;
const hasUri = (tag: Tag, { uri = tag.uri }: Step): boolean => uri === tag.uri;

/**
 * Whether the path leads to the last of these open elements. Where only a namespace is in the way,
 * it gives the element that has it.
 */
export function follow({ fromRoot, steps }: ElementPath, open: readonly Tag[]): boolean | Tag {
  const skipped = open.length - steps.length;
  if (skipped < 0 || (fromRoot && skipped > 0)) return false;
  const tags = open.slice(skipped);
  if (!tags.every((tag, index) => hasName(tag, steps[index] as Step))) return false;
  return tags.find((tag, index) => !hasUri(tag, steps[index] as Step)) ?? true;
}
