import { sourceType } from '@millrace/core';
import { InboundEndpoint } from './endpoint.js';
import { inboundOptions } from './options.js';
import { Claims } from './routes.js';

function inboundType(name: string, isGateway: boolean) {
  return sourceType({
    name,
    schema: inboundOptions,
    async create(options, context) {
      const routes = await (await context.connect(options.server)).get();
      const endpoint = new InboundEndpoint(options, context, routes.maxMessageBytes, isGateway);
      const claims = context.retained(() => new Claims());
      claims.add(endpoint, routes);
      return {
        stop: () => (context.intake.live ? claims.dropSuperseded() : claims.drop(endpoint)),
      };
    },
  });
}

export const inboundGateway = inboundType('grpc:inbound-gateway', true);
export const inboundAdapter = inboundType('grpc:inbound-adapter', false);
