import { marshaller } from './mapping/marshaller.js';
import { unmarshaller } from './mapping/unmarshaller.js';
import { streamingSplitter, XmlSplitterSpec } from './streaming/splitter.js';
import { validatingFilter, validator } from './validation/validator.js';
import { xpathSplitter, XPathSplitterSpec } from './xpath/splitter.js';
import { xpathFilter, xpathHeaderEnricher, xpathRouter, xpathTransformer } from './xpath/steps.js';
import { xsltTransformer } from './xslt/transformer.js';

/**
 * Reads, checks, splits and writes XML. No external entity is ever read.
 *
 * @example
 * flow.split(Xml.splitter('/orders/order')).transform(Xml.unmarshaller(Order));
 */
export const Xml = {
  /** Streams a document of any size, and gives the XML of each element at a path such as `/a/b` or `//b`. */
  splitter: (path: string): XmlSplitterSpec => new XmlSplitterSpec(streamingSplitter, { path }),

  /** Gives each node that an XPath matches: an element as its XML, and any other as its text. */
  xpathSplitter: (xpath: string): XPathSplitterSpec =>
    new XPathSplitterSpec(xpathSplitter, { xpath }),

  xpathTransformer,
  xpathFilter,
  xpathRouter,
  xpathHeaderEnricher,
  validator,
  validatingFilter,
  unmarshaller,
  marshaller,
  xsltTransformer,
};
