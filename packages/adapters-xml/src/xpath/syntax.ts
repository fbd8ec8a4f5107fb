import { describeError, describeValue, MessagingError } from '@millrace/core';
import xpath from 'xpath';
import type { Namespaces } from '../options.js';

const FUNCTIONS = new Set(
  `last position count id local-name namespace-uri name string concat starts-with contains substring
   substring-before substring-after string-length normalize-space translate boolean not true false
   lang number sum floor ceiling round node text comment processing-instruction`.split(/\s+/),
);

const LITERAL = /"[^"]*"|'[^']*'/g;
const NAME =
  /(?<mark>[@$]\s*|(?:attribute|namespace)\s*::\s*)?(?:(?<prefix>[\p{L}_][\p{L}\p{N}_.-]*):)?(?<local>[\p{L}_][\p{L}\p{N}_.-]*|\*)\s*(?<next>\(|::)?/gu;
const OPERATOR = /^(and|or|div|mod|\*)$/;

/**
 * Checks an expression when the flow is written, which is before the library that evaluates it has
 * loaded. Returns the names of the elements that it asks for only without a prefix.
 */
export function checkSyntax(expression: string, namespaces: Namespaces): string[] {
  const refuse = (why: string): never => {
    throw new MessagingError(`${describeValue(expression)} is not valid XPath 1.0: ${why}.`, {
      code: 'INVALID_EXPRESSION',
    });
  };
  try {
    (xpath as unknown as { parse(expression: string): unknown }).parse(expression);
  } catch (error) {
    refuse(describeError(error).replace(/^Error: /, ''));
  }
  const [bare, prefixed] = [new Set<string>(), new Set<string>()];
  for (const { groups = {} } of expression.replace(LITERAL, '').matchAll(NAME)) {
    const { mark, prefix, local = '', next } = groups;
    if (mark?.startsWith('$')) refuse('there are no variables');
    if (prefix && prefix !== 'xml' && !Object.hasOwn(namespaces, prefix))
      refuse(`the prefix '${prefix}' is not among the namespaces`);
    if (OPERATOR.test(local)) continue;
    if (next === '(' && !FUNCTIONS.has(local)) refuse(`there is no function '${local}'`);
    if (!mark && !next) (prefix ? prefixed : bare).add(local);
  }
  return [...bare].filter((name) => !prefixed.has(name));
}

export function needsPrefix(document: string, element: string, uri: string): string {
  return `In the XML of ${document}, <${element}> is in the namespace '${uri}'. Give that a prefix in the namespaces option, and use it in the path.`;
}
