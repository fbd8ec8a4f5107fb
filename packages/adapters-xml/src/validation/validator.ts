import { readFile } from 'node:fs/promises';
import { pathToFileURL } from 'node:url';
import {
  decodeText,
  describeError,
  type MessageHeaders,
  MessagingError,
  parseOptions,
  type Transformer,
  ValidationError,
  type ValidationIssue,
} from '@millrace/core';
import type { XmlDocument } from 'libxml2-wasm';
import { z } from 'zod';
import { existingFile, type ReadingOptions, readingOptions } from '../options.js';
import { parse, withDocument } from '../reading/document.js';
import { loadLibxml2, withFiles } from '../reading/libxml2.js';
import { requireSource, type XmlSource } from '../reading/text.js';

/** How documents are checked. */
export interface ValidationOptions extends ReadingOptions {
  /** `relax-ng` for a file that ends in `.rng`, and otherwise `xml-schema`. */
  readonly schemaType?: 'xml-schema' | 'relax-ng';
}

interface Compiled {
  readonly validator: { validate(document: XmlDocument): void };
  /** The validator points into this tree, which the library would free if it were collected. */
  readonly tree: XmlDocument;
}

async function compile(path: string, isRelaxNg: boolean): Promise<Compiled> {
  const libxml2 = await loadLibxml2();
  // eslint-disable-next-line @typescript-eslint/no-deprecated -- it works, and has no successor
  const Validator = isRelaxNg ? libxml2.RelaxNGValidator : libxml2.XsdValidator;
  try {
    const bytes = Buffer.from(decodeText(await readFile(path)));
    const tree = parse(libxml2, bytes, 'the schema', pathToFileURL(path).href);
    return { tree, validator: withFiles(() => Validator.fromDoc(tree)) };
  } catch (cause) {
    // It is not permanent: the message is not at fault, and the file may be mended.
    throw new MessagingError(
      `The schema '${path}' cannot be used: ${describeError(cause).trim()}`,
      {
        code: 'INVALID_SCHEMA',
        cause,
      },
    );
  }
}

const schema = readingOptions.extend({ schemaType: z.enum(['xml-schema', 'relax-ng']).optional() });

function checker(file: string | URL, options: ValidationOptions) {
  const path = existingFile(file, 'schema');
  const own = parseOptions(schema, options, 'an XML validator');
  const isRelaxNg = own.schemaType ? own.schemaType === 'relax-ng' : /\.rng$/i.test(path);
  let compiling: Promise<Compiled> | undefined;

  return async (payload: unknown, headers: MessageHeaders): Promise<ValidationIssue[]> => {
    const { validator } = await (compiling ??= compile(path, isRelaxNg).catch((error: unknown) => {
      compiling = undefined;
      throw error;
    }));
    return withDocument(requireSource(payload), headers, own, ({ tree, libxml2 }) => {
      try {
        validator.validate(tree);
        return [];
      } catch (error) {
        if (!(error instanceof libxml2.XmlValidateError) || error.details.length === 0) throw error;
        return error.details.map(({ line, message }) => ({
          field: line > 0 ? `line ${line}` : '',
          message: message.trim(),
        }));
      }
    });
  };
}

/** Passes on a valid document, in a `transform` step. Any other fails with the line of each fault. */
export function validator(
  schemaFile: string | URL,
  options: ValidationOptions = {},
): <T extends XmlSource>(payload: T, headers: MessageHeaders) => Promise<T> {
  const check = checker(schemaFile, options);
  return async (payload, headers) => {
    const issues = await check(payload, headers);
    if (issues.length > 0) throw new ValidationError(issues);
    return payload;
  };
}

/** Accepts the documents that fit a schema. One that is not well formed is still an error. */
export function validatingFilter(
  schemaFile: string | URL,
  options: ValidationOptions = {},
): Transformer<XmlSource, boolean> {
  const check = checker(schemaFile, options);
  return async (payload, headers) => (await check(payload, headers)).length === 0;
}
