export type { FileContent } from './content.js';
export { type FileHeaders, FileRef, type ReadOptions } from './file-ref.js';
export { Files } from './files.js';
export type { FileInfo, FileLocker } from './inbound/options.js';
export type { FileInboundSpec, InboundFileHeaders, ResourceSpec } from './inbound/spec.js';
export type { FileExistsMode } from './outbound/options.js';
export type { FileOutboundSpec } from './outbound/spec.js';
export type {
  FileMarker,
  FileSplitterSpec,
  LineHeaders,
  MarkedLineHeaders,
} from './reading/splitter.js';
export type { TailSpec } from './tail/spec.js';

// For adapters of other formats, and of files that are elsewhere
export { contentOf, type ContentOptions, defaultFileName } from './content.js';
export { writeAtomically, type WriteOptions } from './disk/atomic-write.js';
export { pathInside, safeFileName } from './disk/names.js';
export { type Input, inputOf } from './reading/input.js';
export { AcceptOnce, type AcceptOnceOptions, type Claim } from './selection/accept-once.js';
export { nameFilter, type NameFilterOptions } from './selection/name-filter.js';
