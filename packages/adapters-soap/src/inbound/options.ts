import type { HttpInboundGatewaySpec } from '@millrace/adapters-http';
import { Option, type SourceType } from '@millrace/core';
import { z } from 'zod';
import { gatewayOptions, transportOption } from '../options.js';
import { obstacleTo, wsdlOption } from '../wsdl/wsdl.js';

type Transport = HttpInboundGatewaySpec<unknown, unknown>;

export const inboundOptions = z
  .object({
    ...gatewayOptions,
    http: transportOption<Transport, SourceType>(),
    wsdl: wsdlOption.optional(),
    address: z
      .string()
      .regex(/^https?:\/\/[^?#]+$/i, 'expected an http or https URL without a query')
      .optional(),
    mtom: z.boolean().optional(),
    oneWay: z.boolean().default(false),
    replyTimeout: Option.timeout.optional(),
  })
  .superRefine(({ marshals, marshaller, unmarshaller, wsdl, oneWay }, context) => {
    const report = (message: string): void => context.addIssue({ code: 'custom', message });
    if (oneWay && wsdl) report('the WSDL says which operations are one-way, so leave out oneWay()');
    if (!marshals) return;
    if (marshaller ?? unmarshaller) {
      if (!unmarshaller) report('it needs an unmarshaller() as well');
      else if (!marshaller && !oneWay) report('it needs a marshaller() as well, or oneWay()');
    } else if (!wsdl) report('it needs a wsdl(), or a marshaller() and an unmarshaller()');
    else for (const each of new Set(wsdl.operations.map(obstacleTo))) if (each) report(each);
  });

export type InboundOptions = z.output<typeof inboundOptions>;
