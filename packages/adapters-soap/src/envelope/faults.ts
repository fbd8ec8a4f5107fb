import { ContentError, describeValue } from '@millrace/core';
import { NC_NAME_RE } from 'xmlchars/xmlns/1.0/ed3.js';
import type { Fault } from '../errors.js';
import {
  attribute,
  childOf,
  type Element,
  element,
  expanded,
  type Name,
  nameOf,
  type Node,
  resolve,
  textOf,
  XML,
} from '../xml/tree.js';
import { type Envelope, soapName, type SoapVersion, VERSIONS } from './envelope.js';

const OLD_CODES = new Map([
  ['Sender', 'Client'],
  ['Receiver', 'Server'],
]);
const NEW_CODES = new Map([...OLD_CODES].map(([now, before]) => [before, now]));

const plain = (local: string): Name => ({ uri: '', local });
const nameIn = (holder: Element | undefined): Name =>
  holder ? resolve(textOf(holder), holder) : plain('');

/** A fault as an envelope has it, whose detail is still to be read. */
export type RawFault = Pick<Fault, 'faultCode' | 'reason' | 'subcode'> & {
  readonly detail: Element | undefined;
};

export function readFault({ version, body }: Envelope): RawFault | undefined {
  const { uri } = VERSIONS[version];
  const fault = childOf(body, uri, 'Fault');
  if (!fault) return undefined;
  if (version === '1.2') {
    const code = childOf(fault, uri, 'Code');
    const subcode = childOf(childOf(code, uri, 'Subcode'), uri, 'Value');
    return {
      faultCode: nameIn(childOf(code, uri, 'Value')).local,
      subcode: subcode && expanded(nameIn(subcode)),
      reason: textOf(childOf(childOf(fault, uri, 'Reason'), uri, 'Text')),
      detail: childOf(fault, uri, 'Detail'),
    };
  }
  // Some services put these in the envelope's namespace, by making it the default one.
  const part = (local: string) => childOf(fault, '', local) ?? childOf(fault, uri, local);
  const code = nameIn(part('faultcode'));
  const [head = '', ...rest] = code.local.split('.');
  const isStandard = code.uri === uri || code.uri === '';
  return {
    faultCode: isStandard ? (NEW_CODES.get(head) ?? head) : expanded(code),
    subcode: (isStandard && rest.join('.')) || undefined,
    reason: textOf(part('faultstring')),
    detail: part('detail'),
  };
}

function subcodeName(subcode: string): Name {
  const name = nameOf(subcode);
  if (NC_NAME_RE.test(name.local)) return name;
  throw new ContentError(`A subcode is Name or {namespace}Name, not ${describeValue(subcode)}.`);
}

export function writeFault(
  version: SoapVersion,
  { faultCode, reason, subcode }: Fault,
  detail: Node[],
): Element {
  const own = subcode === undefined ? undefined : subcodeName(subcode);
  const soap = (local: string, ...children: Node[]) => element(soapName(version, local), children);
  // The reason may quote a request, and must get through whatever that held.
  const text = reason.replace(/[^\P{Cc}\t\n\r]|\p{Cs}|[\ufffe\uffff]/gu, '\ufffd');
  if (version === '1.1') {
    const code = `soap:${OLD_CODES.get(faultCode) ?? faultCode}${own ? `.${own.local}` : ''}`;
    return soap(
      'Fault',
      element(plain('faultcode'), [code]),
      element(plain('faultstring'), [text]),
      ...(detail.length > 0 ? [element(plain('detail'), detail)] : []),
    );
  }
  const value = ({ uri, local }: Name): Element =>
    element(
      soapName(version, 'Value'),
      [uri ? `app:${local}` : local],
      [],
      uri ? { app: uri } : {},
    );
  const language = attribute('lang', 'en', XML, 'xml');
  return soap(
    'Fault',
    soap('Code', soap('Value', `soap:${faultCode}`), ...(own ? [soap('Subcode', value(own))] : [])),
    soap('Reason', element(soapName(version, 'Text'), [text], [language])),
    ...(detail.length > 0 ? [element(soapName(version, 'Detail'), detail)] : []),
  );
}
