export {
  type DownloadOptions,
  PartialSuccessError,
  type PoolOptions,
  type RemoteConnection,
  type RemoteFile,
  RemoteFileError,
  type RemoteFileHeaders,
  type RemoteFileOperations,
  type RemoteFileTemplate,
  type RemoteGatewaySpec,
  type RemoteInboundSpec,
  type RemoteOutboundSpec,
  type RemoteStreamingSpec,
  type StreamHeaders,
  type UploadOptions,
} from '@millrace/remote-files';
export type { SftpConnectionOptions } from './options.js';
export { Sftp } from './sftp.js';
