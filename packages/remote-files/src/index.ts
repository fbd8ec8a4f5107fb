export { PartialSuccessError, RemoteFileError } from './errors.js';
export type { RemoteCallback } from './gateway/callback.js';
export type { RemoteGatewaySpec } from './gateway/spec.js';
export type { RemoteFileHeaders, StreamHeaders } from './headers.js';
export type { RemoteInboundSpec, RemoteStreamingSpec } from './inbound/spec.js';
export type { RemoteOutboundSpec } from './outbound/spec.js';
export type { PoolOptions } from './sessions/pool.js';
export type { RemoteFileOperations, RemoteFileTemplate } from './template.js';
export type { DownloadOptions } from './transfers/download.js';
export type { UploadOptions } from './transfers/upload.js';
export type { RemoteFile } from './transfers/walk.js';

// For the adapters of a protocol
export { type RemoteAdapters, remoteAdapters } from './adapters.js';
export {
  connectionOptions,
  expandUrl,
  RemoteConnection,
  type RemoteConnectionOptions,
} from './sessions/connection.js';
export type { Driver, RemoteEntry, RemoteStats, Session } from './sessions/session.js';
