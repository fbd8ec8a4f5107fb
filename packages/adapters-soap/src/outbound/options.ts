import { type HandlerType, Option } from '@millrace/core';
import { z } from 'zod';
import { gatewayOptions, transportOption } from '../options.js';
import { obstacleTo, wsdlOption } from '../wsdl/wsdl.js';
import type { Transport } from './transport.js';

export const outboundOptions = z
  .object({
    ...gatewayOptions,
    http: transportOption<Transport, HandlerType>(),
    hasProvider: z.boolean(),
    hasVariables: z.boolean().default(false),
    wsdl: wsdlOption.optional(),
    operationName: Option.name.optional(),
    soapVersion: z.enum(['1.1', '1.2']).optional(),
    soapAction: Option.dynamic(z.string().regex(/^[ -~]*$/, 'expected a line of ASCII')).optional(),
    soapHeaders: z.array(z.tuple([Option.name, z.unknown()])).default([]),
    mtom: z.boolean().default(false),
    ignoreEmptyResponses: z.boolean().default(true),
  })
  .transform((options, context) => {
    const { wsdl, operationName, soapVersion, marshals, marshaller, unmarshaller } = options;
    const report = (message: string): void => context.addIssue({ code: 'custom', message });
    if (options.hasProvider && options.hasVariables)
      report('a URI that a function provides takes no uriVariable');

    const named = wsdl?.operations.filter(({ name }) => name === operationName) ?? [];
    const operation = named.find(({ version }) => version === (soapVersion ?? version));
    if (wsdl && !operation) {
      const all = [...new Set(wsdl.operations.map(({ name }) => name))].join(', ');
      report(
        named.length > 0
          ? `the WSDL has no binding of '${String(operationName)}' for SOAP ${String(soapVersion)}`
          : `the WSDL has no operation '${String(operationName)}', only ${all}`,
      );
    }

    const isMapped = marshals && !marshaller && !unmarshaller;
    if (isMapped && !wsdl)
      report('it needs an operation(), or a marshaller() and an unmarshaller()');
    if (!marshaller !== !unmarshaller) report('it needs both a marshaller() and an unmarshaller()');
    const obstacle = isMapped && operation ? obstacleTo(operation) : undefined;
    if (obstacle) report(obstacle);
    return {
      ...options,
      operation,
      mapping: isMapped && !obstacle ? operation?.mapping : undefined,
      version: soapVersion ?? operation?.version ?? '1.1',
    };
  });

export type OutboundOptions = z.output<typeof outboundOptions>;
