import { types } from 'node:util';
import { FileRef } from '@millrace/adapters-file';
import {
  decodeText,
  HeaderMapper,
  type MessageHeaders,
  Option,
  parseOptions,
  type WorkScope,
} from '@millrace/core';
import { NC_NAME_RE } from 'xmlchars/xmlns/1.0/ed3.js';
import { z } from 'zod';
import { existingFile, type ReadingOptions, readingOptions } from '../options.js';
import { withDocument } from '../reading/document.js';
import type { XmlInput } from '../reading/text.js';
import { type XsltEngine, type XsltJob, xsltproc } from './engine.js';

/** How a stylesheet is run. */
export interface XsltOptions extends ReadingOptions {
  /** Stylesheet parameters that are the same for each message. They win over headers. */
  readonly params?: XsltJob['params'];
  /** The headers that become parameters. In a name, `*` is any text and `!` excludes. */
  readonly xsltParamHeaders?: readonly string[];
  /** The `xsltproc` command by default. */
  readonly engine?: XsltEngine;
}

const parameter = z.union([z.string(), z.number(), z.boolean()]);

const schema = readingOptions.extend({
  params: z.record(z.string().regex(NC_NAME_RE), parameter).default({}),
  xsltParamHeaders: z.array(Option.name).default([]),
  engine: Option.fn<XsltEngine>().default(() => xsltproc),
});

function paramsOf(headers: Record<string, unknown>): XsltJob['params'] {
  const entries = Object.entries(headers).flatMap(([name, header]) => {
    const plain = types.isDate(header)
      ? header.toISOString()
      : typeof header === 'bigint'
        ? String(header)
        : header;
    const { data } = parameter.safeParse(plain);
    return data !== undefined && NC_NAME_RE.test(name) ? [[name, data] as const] : [];
  });
  return Object.fromEntries(entries);
}

/** A result that is text or HTML does not say what it is encoded in, but its stylesheet does. */
function outputCharset(stylesheet: string, headers: MessageHeaders): Promise<string | undefined> {
  const path = "/*/*[local-name() = 'output'][@encoding][last()]/@encoding";
  const bare = { id: headers.id, timestamp: headers.timestamp };
  return withDocument(
    new FileRef(stylesheet),
    bare,
    readingOptions.parse({}),
    ({ tree }) => tree.get(path)?.content,
  );
}

/** Gives the text that an XSLT stylesheet makes of a document. */
export function xsltTransformer(
  stylesheetFile: string | URL,
  options: XsltOptions = {},
): (payload: XmlInput, headers: MessageHeaders, scope?: WorkScope) => Promise<string> {
  const stylesheet = existingFile(stylesheetFile, 'stylesheet');
  const own = parseOptions(schema, options, 'an XSLT transformer');
  const mapper = new HeaderMapper(own.xsltParamHeaders);

  return async (payload, headers, scope) => {
    // An engine never sees a DOCTYPE, so it has no entity to read, whatever its own settings.
    const xml = await withDocument(payload, headers, own, ({ tree, bytes }) =>
      (bytes.includes('<!DOCTYPE') ? tree.root : tree).toString({ format: false }),
    );
    const params = { ...paramsOf(mapper.outbound(headers)), ...own.params };
    const result = await own.engine({
      stylesheet,
      xml,
      params,
      maxBytes: own.maxBytes,
      signal: scope?.signal,
    });
    const text =
      typeof result === 'string'
        ? result
        : decodeText(result, {
            charset: await outputCharset(stylesheet, headers),
            what: 'The result',
          });
    // Text is written as UTF-8, whatever the stylesheet asked for.
    return text.replace(/^(<\?xml\s[^>]*?encoding=)(["']).*?\2/, '$1"UTF-8"');
  };
}
