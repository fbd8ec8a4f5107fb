import { describeError, Option, parseOptions } from '@millrace/core';
import { z } from 'zod';
import { Compiler } from './compiler.js';
import { Documents, invalidWsdl } from './documents.js';
import { type Operation, operationsOf } from './operations.js';
import { Schemas } from './schemas.js';

/** How a WSDL is read. */
export interface WsdlOptions {
  /** The name of the one binding to use. All SOAP bindings by default. */
  binding?: string;
  /** With `false`, elements that the schema lacks are kept in `$xml`, and are no error. */
  strict?: boolean;
}

const schema = z.strictObject({
  binding: Option.name.optional(),
  strict: z.boolean().default(true),
});

/** What a WSDL file says. */
export interface Contract {
  readonly documents: Documents;
  readonly operations: readonly Operation[];
}

const contracts = new WeakMap<Wsdl, Contract>();

/** A WSDL 1.1 file, read and checked. It only describes, so gateways can share it. */
export class Wsdl {
  /** The names of its operations. */
  readonly operations: readonly string[];

  constructor(file: string | URL, options: WsdlOptions) {
    const { binding, strict } = parseOptions(schema, options, 'a WSDL');
    const documents = new Documents(file);
    // A simple gateway needs no schema, and so takes one that could not be mapped.
    let made: Compiler | undefined;
    const compiler = (): Compiler => (made ??= new Compiler(new Schemas(documents), strict));
    const operations = operationsOf(documents, compiler, binding);
    if (operations.length === 0) {
      const which = binding === undefined ? '' : ` named '${binding}'`;
      throw invalidWsdl(`The file is no WSDL 1.1 that has a SOAP binding${which} with operations.`);
    }
    this.operations = [...new Set(operations.map(({ name }) => name))];
    contracts.set(this, { documents, operations });
  }
}

/** Checks that an option is a WSDL, and gives what it says. */
export const wsdlOption = z.custom<Wsdl>().transform((wsdl, context) => {
  const contract = contracts.get(wsdl);
  if (!contract) context.addIssue({ code: 'custom', message: 'expected a Ws.wsdl()' });
  return contract ?? z.NEVER;
});

/** Why an operation's messages cannot be mapped to data, if they cannot. */
export function obstacleTo(operation: Operation): string | undefined {
  try {
    void operation.mapping;
    return undefined;
  } catch (error) {
    return `${operation.name}: ${describeError(error)}`;
  }
}
