export { Csv } from './csv.js';
export type { CsvSplitterSpec } from './reading/spec.js';
export type { DateOrder } from './values/dates.js';
export type { CsvWriterSpec } from './writing/spec.js';
