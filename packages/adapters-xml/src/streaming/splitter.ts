import { annotate, Batches, Option, SplitterSpec, splitterType } from '@millrace/core';
import { z } from 'zod';
import { charsetOption, type Namespaces, namespacesOption } from '../options.js';
import { openText, type XmlInput, type XmlText } from '../reading/text.js';
import { Cutter } from './cutter.js';
import { parsePath } from './path.js';

/** The headers of a part of a document. */
export interface XmlPartHeaders {
  /** The line of its element's start tag, from 1. */
  readonly xml_lineNumber: number;
}

const schema = z
  .object({
    path: z.string(),
    namespaces: namespacesOption,
    charset: charsetOption,
    maxRecordLength: Option.count.default(16 * 1024 * 1024),
  })
  .transform((options, context) => {
    const path = parsePath(options.path, options.namespaces);
    if (typeof path !== 'string') return { ...options, path };
    context.addIssue(path);
    return z.NEVER;
  });

async function* recordsOf({ pieces, headers }: XmlText, cutter: Cutter): AsyncGenerator<unknown[]> {
  const whole = () =>
    cutter.cuts
      .splice(0)
      .map(({ xml, line }) => annotate(xml, { ...headers, xml_lineNumber: line }));
  try {
    for await (const piece of pieces) {
      cutter.write(piece);
      yield whole();
    }
    cutter.end();
  } catch (error) {
    yield whole();
    throw error;
  }
}

export const streamingSplitter = splitterType({
  name: 'xml:splitter',
  schema,
  create:
    ({ path, charset, maxRecordLength }) =>
    ({ payload, headers }, { signal }) => {
      const text = openText(payload, headers, charset, signal);
      return new Batches(recordsOf(text, new Cutter(path, text.name, maxRecordLength)));
    },
});

/** Splits a document of any size into elements, which it reads as the flow takes them. */
export class XmlSplitterSpec extends SplitterSpec<
  XmlInput,
  string,
  XmlPartHeaders,
  z.input<typeof schema>
> {
  /** URIs by the prefixes that the path uses. */
  namespaces(namespaces: Namespaces): this {
    return this.with({ namespaces });
  }

  /** The encoding of bytes that state none, or the wrong one. */
  charset(charset: string): this {
    return this.with({ charset });
  }

  /** The most characters in a record, or between two tags outside one. 16 Mi by default. */
  maxRecordLength(maxRecordLength: number): this {
    return this.with({ maxRecordLength });
  }
}
