import { annotate, describeError, SplitterSpec, splitterType } from '@millrace/core';
import { z } from 'zod';
import { type Namespaces, xmlOptions } from '../options.js';
import { withDocument } from '../reading/document.js';
import type { XmlInput } from '../reading/text.js';
import type { XmlPartHeaders } from '../streaming/splitter.js';
import { Expression, xmlOf } from './expression.js';

const schema = xmlOptions.extend({ xpath: z.string() }).transform((options, context) => {
  try {
    return { ...options, expression: new Expression(options.xpath, options.namespaces) };
  } catch (error) {
    context.addIssue(describeError(error));
    return z.NEVER;
  }
});

export const xpathSplitter = splitterType({
  name: 'xml:xpath-splitter',
  schema,
  create:
    (options) =>
    ({ payload, headers }) =>
      withDocument(payload, headers, options, (document) =>
        options.expression.nodes(document).map((node) => {
          const element = node instanceof document.libxml2.XmlElement ? node : node.parent;
          const xml_lineNumber = element?.line ?? 1;
          return annotate(xmlOf(node, document), { ...document.headers, xml_lineNumber });
        }),
      ),
});

/** Splits a document, which it reads whole, into the nodes that an XPath matches. */
export class XPathSplitterSpec extends SplitterSpec<
  XmlInput,
  string,
  XmlPartHeaders,
  z.input<typeof schema>
> {
  /** URIs by the prefixes that the XPath uses. */
  namespaces(namespaces: Namespaces): this {
    return this.with({ namespaces });
  }

  /** The encoding of bytes that state none, or the wrong one. */
  charset(charset: string): this {
    return this.with({ charset });
  }

  /** The size of the largest document. 64 MiB by default. */
  maxBytes(maxBytes: number): this {
    return this.with({ maxBytes });
  }
}
