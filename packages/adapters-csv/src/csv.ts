import type { StandardSchemaV1 } from '@standard-schema/spec';
import { CsvSplitterSpec } from './reading/spec.js';
import { rowSplitter } from './reading/splitter.js';
import { CsvWriterSpec } from './writing/spec.js';
import { csvWriter } from './writing/writer.js';

/**
 * Reads and writes CSV.
 *
 * @example
 * IntegrationFlows.from(Files.inboundAdapter('inbox')).split(Csv.splitter(Order));
 */
export const Csv = {
  /**
   * Splits CSV into one record for each row, keyed by the header. With a zod object, columns are
   * matched to its fields and converted to their types.
   */
  splitter: <T = Record<string, string>>(
    schema?: StandardSchemaV1<unknown, T>,
  ): CsvSplitterSpec<T> => new CsvSplitterSpec(rowSplitter, { schema }),

  /** A handler that replies with the CSV text of a record, or of a list of them. */
  writer: (): CsvWriterSpec => new CsvWriterSpec(csvWriter, {}),
};
