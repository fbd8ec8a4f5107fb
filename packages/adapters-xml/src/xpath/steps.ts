import {
  annotate,
  type Annotated,
  type MessageHeaders,
  parseOptions,
  type Transformer,
} from '@millrace/core';
import { z } from 'zod';
import { type XmlOptions, xmlOptions } from '../options.js';
import { withDocument } from '../reading/document.js';
import { requireSource, type XmlInput, type XmlSource } from '../reading/text.js';
import { Expression, RESULT_KINDS, type XPathResults } from './expression.js';

type Kind = keyof XPathResults;

const resultKind = z.enum(RESULT_KINDS).default('string');

/** Gives the result of an XPath: a string, unless `as` says otherwise. */
export function xpathTransformer<As extends Kind = 'string'>(
  xpath: string,
  options: XmlOptions & { readonly as?: As } = {},
): Transformer<XmlInput, XPathResults[As]> {
  const own = parseOptions(xmlOptions.extend({ as: resultKind }), options, 'an XPath transformer');
  const expression = new Expression(xpath, own.namespaces);
  return (payload, headers) =>
    withDocument(payload, headers, own, (document) => expression.get(document, own.as as As));
}

/** Gives a key for `route` for each node that matches: its text, trimmed. Repeated keys count once. */
export function xpathRouter(
  xpath: string,
  options: XmlOptions = {},
): Transformer<XmlSource, string[]> {
  const own = parseOptions(xmlOptions, options, 'an XPath router');
  const expression = new Expression(xpath, own.namespaces);
  return (payload, headers) =>
    withDocument(requireSource(payload), headers, own, (document) => [
      ...new Set(expression.get(document, 'strings').map((key) => key.trim())),
    ]);
}

const filterOptions = xmlOptions
  .extend({
    matchValue: z.string().optional(),
    matchType: z.enum(['exact', 'case-insensitive', 'regex']).optional(),
  })
  .refine((o) => o.matchValue !== undefined || !o.matchType, 'matchType needs a matchValue');

function matcher({ matchValue = '', matchType }: z.output<typeof filterOptions>) {
  if (matchType === 'regex') {
    const pattern = new RegExp(`^(?:${matchValue})$`, 'u');
    return (text: string) => pattern.test(text);
  }
  const fold = (text: string) => (matchType === 'case-insensitive' ? text.toLowerCase() : text);
  return (text: string) => fold(text) === fold(matchValue);
}

/** Accepts the documents for which an XPath is true, or in which its text matches `matchValue`. */
export function xpathFilter(
  xpath: string,
  options: XmlOptions & {
    readonly matchValue?: string;
    /** `exact` by default. A `regex` must match all of the text. */
    readonly matchType?: 'exact' | 'case-insensitive' | 'regex';
  } = {},
): Transformer<XmlSource, boolean> {
  const own = parseOptions(filterOptions, options, 'an XPath filter');
  const expression = new Expression(xpath, own.namespaces);
  const matches = matcher(own);
  return (payload, headers) =>
    withDocument(requireSource(payload), headers, own, (document) =>
      own.matchValue === undefined
        ? expression.get(document, 'boolean')
        : matches(expression.get(document, 'string')),
    );
}

type HeaderPath = string | { readonly xpath: string; readonly as: Kind };

type HeadersFrom<Paths> = {
  readonly [Name in keyof Paths]?: Paths[Name] extends { as: infer As extends Kind }
    ? XPathResults[As]
    : string;
};

/**
 * Adds a header for each XPath that matches, in a `transform` step. Those that the message has are
 * kept, unless told to `overwrite`.
 */
export function xpathHeaderEnricher<const Paths extends Record<string, HeaderPath>>(
  paths: Paths,
  options: XmlOptions & { readonly overwrite?: boolean } = {},
): <T extends XmlSource>(
  payload: T,
  headers: MessageHeaders,
) => Promise<Annotated<T, HeadersFrom<Paths>>> {
  const owner = 'an XPath header enricher';
  const own = parseOptions(
    xmlOptions.extend({ overwrite: z.boolean().optional() }),
    options,
    owner,
  );
  const wanted = Object.entries<HeaderPath>(paths).map(([name, path]) => {
    const { xpath, as } = typeof path === 'string' ? { xpath: path, as: undefined } : path;
    const kind = parseOptions(resultKind, as, owner);
    return { name, kind, expression: new Expression(xpath, own.namespaces) };
  });
  return (payload, headers) =>
    withDocument(requireSource(payload), headers, own, (document) => {
      const found = wanted
        .filter(({ name }) => own.overwrite || headers[name] === undefined)
        .map(({ name, kind, expression }) => [name, expression.find(document, kind)] as const)
        .filter(([, value]) => value !== undefined);
      return annotate(payload, Object.fromEntries(found) as HeadersFrom<Paths>);
    });
}
