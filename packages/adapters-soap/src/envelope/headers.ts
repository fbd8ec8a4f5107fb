import { describeValue, HeaderMapper, type HeadersInit } from '@millrace/core';
import { SoapFaultError } from '../errors.js';
import type { Declarations } from '../wsdl/declarations.js';
import { parseElements } from '../xml/parse.js';
import { attributeOf, type Element, expanded } from '../xml/tree.js';
import { writeDetached } from '../xml/write.js';
import { type Envelope, VERSIONS } from './envelope.js';

const tokens = {
  STANDARD_REQUEST_HEADERS: ['ws_soapAction'],
  STANDARD_REPLY_HEADERS: [],
  NON_STANDARD_HEADERS: ['*'],
};

/** The roles that the last receiver of a message plays. */
const OUR_ROLES = [
  '',
  'http://schemas.xmlsoap.org/soap/actor/next',
  `${VERSIONS['1.2'].uri}/role/next`,
  `${VERSIONS['1.2'].uri}/role/ultimateReceiver`,
];

const isXml = (value: unknown): boolean =>
  [value].flat().every((each) => typeof each === 'string' && each.trimStart().startsWith('<'));

/** A value as header blocks: from data if the WSDL declares a header of that name, else from XML. */
export function blocksOf(name: string, value: unknown, declared?: Declarations): Element[] {
  if (value === undefined || value === null) return [];
  return [value].flat().flatMap((each: unknown) => {
    return declared?.write(name, each) ?? parseElements(each, `The header '${name}'`);
  });
}

/** Maps between the blocks of a SOAP header and a message's headers, by the blocks' local names. */
export class SoapHeaderMapper {
  readonly #mapper: HeaderMapper;
  readonly mapsAction: boolean;

  constructor(private readonly patterns: readonly string[]) {
    this.#mapper = new HeaderMapper(patterns, { tokens });
    this.mapsAction = new HeaderMapper(
      patterns.filter((pattern) => pattern !== 'NON_STANDARD_HEADERS'),
      { tokens },
    ).matches('ws_soapAction');
  }

  /** Mapping a block is what says that the flow understands it. */
  receive({ version, blocks }: Envelope, declared?: Declarations): Record<string, unknown> {
    const { uri } = VERSIONS[version];
    const values = new Map<string, unknown[]>();
    for (const block of blocks) {
      const { local } = block;
      const role = attributeOf(block, version === '1.1' ? 'actor' : 'role', uri) ?? '';
      if (!OUR_ROLES.includes(role)) continue;
      if (Object.hasOwn(this.#mapper.inbound({ [local]: block }), local)) {
        const value = declared?.has(block) ? declared.read(block) : writeDetached([block]);
        values.set(local, [...(values.get(local) ?? []), value]);
      } else if (/^\s*(1|true)\s*$/.test(attributeOf(block, 'mustUnderstand', uri) ?? '')) {
        const reason = `The header ${describeValue(expanded(block))} must be understood, and is not mapped.`;
        throw new SoapFaultError('MustUnderstand', reason);
      }
    }
    return Object.fromEntries(
      [...values].map(([name, all]) => [name, all.length > 1 ? all : all[0]]),
    );
  }

  /** A wildcard passes over what cannot be a block. For a header that is named, that is an error. */
  send(headers: HeadersInit, declared?: Declarations): Element[] {
    return Object.entries(this.#mapper.outbound(headers))
      .filter(([name]) => name !== 'ws_soapAction')
      .filter(
        ([name, v]) => this.patterns.includes(name) || declared?.knows(name) === true || isXml(v),
      )
      .flatMap(([name, value]) => blocksOf(name, value, declared));
  }
}
