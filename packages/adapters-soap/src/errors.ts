import { MessagingError, type MessagingErrorOptions } from '@millrace/core';

/** What a fault may say besides its code and reason. */
export interface SoapFaultDetails {
  /** The application's own code, as `{namespace}Name`. */
  readonly subcode?: string | undefined;
  /** The content of the fault's detail, as XML. */
  readonly detail?: string | undefined;
  /** The faults that the WSDL declares for the operation, as data by the names of their elements. */
  readonly data?: Readonly<Record<string, unknown>> | undefined;
}

/** A fault, whichever version words it. */
export interface Fault extends SoapFaultDetails {
  readonly faultCode: string;
  readonly reason: string;
}

/**
 * Thrown by a flow to answer the request that it serves with a fault. `Sender` blames the request,
 * and is `Client` in SOAP 1.1. `Receiver` is `Server` there.
 *
 * @example
 * throw new SoapFaultError('Sender', `There is no order ${id}.`);
 */
export class SoapFaultError extends MessagingError implements SoapFaultDetails {
  static override readonly code = 'SOAP_FAULT';
  readonly subcode: SoapFaultDetails['subcode'];
  readonly detail: SoapFaultDetails['detail'];
  readonly data: SoapFaultDetails['data'];

  constructor(
    readonly faultCode: 'Sender' | 'Receiver' | 'MustUnderstand' | 'VersionMismatch',
    reason: string,
    { subcode, detail, data, ...options }: SoapFaultDetails & MessagingErrorOptions = {},
  ) {
    super(reason, { permanent: faultCode !== 'Receiver', ...options });
    this.subcode = subcode;
    this.detail = detail;
    this.data = data;
  }
}

/** A service answered a call with a fault. Only that of a `Receiver` is tried again. */
export class SoapFaultClientError extends MessagingError implements SoapFaultDetails {
  static override readonly code = 'SOAP_FAULT_RESPONSE';
  /** As SOAP 1.2 names it, such as `Sender`. A SOAP 1.1 service's own code is `{namespace}Name`. */
  readonly faultCode: string;
  /** The service's own text. */
  readonly faultReason: string;
  readonly subcode: SoapFaultDetails['subcode'];
  readonly detail: SoapFaultDetails['detail'];
  readonly data: SoapFaultDetails['data'];

  constructor(fault: Fault) {
    const { faultCode, reason } = fault;
    super(`The service answered with a ${faultCode} fault: ${reason.slice(0, 1000)}`, {
      permanent: faultCode !== 'Receiver',
    });
    this.faultCode = faultCode;
    this.faultReason = reason;
    this.subcode = fault.subcode;
    this.detail = fault.detail;
    this.data = fault.data;
  }
}
