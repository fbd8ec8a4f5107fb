import type { HttpRequest } from '@millrace/adapters-http';
import { type Intake, MessageBuilder, type SourceContext, sourceType } from '@millrace/core';
import { SoapEndpoint } from './endpoint.js';
import { inboundOptions } from './options.js';

/** A view of an object with some members changed. The rest still reach its private fields. */
function overriding<T extends object>(target: T, changes: Partial<T>): T {
  return new Proxy(target, {
    get(_, key) {
      const value: unknown = Reflect.get(Object.hasOwn(changes, key) ? changes : target, key);
      return typeof value === 'function' ? (value.bind(target) as unknown) : value;
    },
  });
}

/**
 * An HTTP gateway, whose requests pass through a SOAP endpoint on their way to the flow. So routes,
 * limits, authentication, waiting for room and replacement are all those of HTTP.
 */
export const inboundGateway = sourceType({
  name: 'ws:inbound-gateway',
  schema: inboundOptions,
  create(options, context) {
    const endpoint = new SoapEndpoint(options, context);
    const intake = overriding<Intake>(context.intake, {
      async request(request, headers = {}) {
        const response = await endpoint.serve(request as HttpRequest, headers);
        return MessageBuilder.withPayload(response).build();
      },
    });
    const { type, options: own } = options.http;
    return type.create(own, overriding<SourceContext>(context, { intake }));
  },
});
