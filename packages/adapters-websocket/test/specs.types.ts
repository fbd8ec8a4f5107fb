import { Http } from '@millrace/adapters-http';
import { WebSockets } from '@millrace/adapters-websocket';
import { IntegrationFlows } from '@millrace/dsl';

const { from } = IntegrationFlows;
const server = WebSockets.server(Http.server(), '/ws');

from(WebSockets.inboundAdapter(server)).handle((text, headers) => [
  text satisfies string,
  headers.simpSessionId satisfies string,
  headers.simpUser?.name satisfies string | undefined,
]);

from(WebSockets.inboundGateway(server).payloadType('bytes')).handle(
  (bytes) => bytes satisfies Buffer,
);

from(WebSockets.inboundAdapter(server).payloadType('json'))
  // @ts-expect-error JSON can be anything.
  .handle((value) => value satisfies string);

from<{ to: string }>('notes').handle(
  WebSockets.outboundAdapter<{ to: string }>(server).broadcast(
    ({ user }, note) => user?.name === note.to,
  ),
);

// @ts-expect-error The answer is needed at once.
WebSockets.outboundAdapter(server).broadcast(async () => true);

// @ts-expect-error An HTTP server has no sessions.
WebSockets.inboundAdapter(Http.server());
