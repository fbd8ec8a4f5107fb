export { type FileHeaders, FileRef, type ReadOptions } from './file-ref.js';
export { Files } from './files.js';
export type { FileInboundSpec, InboundFileHeaders } from './inbound/spec.js';
export type { FileContent, FileOutboundSpec } from './outbound/spec.js';
export type { FileSplitterSpec, LineHeaders } from './reading/splitter.js';
