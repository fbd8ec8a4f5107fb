export type { EventFields, ServerSentEvent } from './content/events.js';
export type { Fields } from './content/forms.js';
export type { FormFile } from './content/multipart.js';
export type { LazyStream } from './content/streams.js';
export { type HttpHeaders, ResponseEntity } from './entity.js';
export { HttpResponseError, ResponseStatusError } from './errors.js';
export { Http } from './http.js';
export type { CrossOriginSpec } from './inbound/cors.js';
export type { HttpRequest } from './inbound/request.js';
export type {
  HttpInboundAdapterSpec,
  HttpInboundGatewaySpec,
  HttpRequestHeaders,
} from './inbound/spec.js';
export type { HttpClient, HttpClientOptions } from './outbound/client.js';
export type {
  HttpOutboundAdapterSpec,
  HttpOutboundGatewaySpec,
  HttpResponseHeaders,
} from './outbound/spec.js';
export type { HttpMethod } from './protocol.js';
export type { HttpMount, HttpMountOptions } from './server/mount.js';
export type { HttpHost, HttpServer, HttpServerOptions } from './server/server.js';
