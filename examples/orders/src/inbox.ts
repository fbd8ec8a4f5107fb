import { extname } from 'node:path';
import { type FileRef, Files } from '@millrace/adapters-file';
import { parseJson } from '@millrace/core';
import { annotate, IntegrationFlows, Transformers } from '@millrace/dsl';
import { parseTree } from 'jsonc-parser';
import { Order } from './order.js';
import { orders } from './receipts.js';
import { rejects } from './rejects.js';
import type { Report } from './report.js';
import { ordersInCsv } from './sheet.js';

/** The text of each order in a file that holds one order or a list of them, with its first line. */
async function* ordersInJson(file: FileRef) {
  const text = await file.text();
  const isList = Array.isArray(parseJson(text, { what: 'The file' }));
  const root = parseTree(text);
  let [line, counted] = [1, 0];
  for (const { offset, length } of (isList ? root?.children : root && [root]) ?? []) {
    line += text.slice(counted, offset).split(/\r\n|\r|\n/).length - 1;
    counted = offset;
    yield annotate(text.slice(offset, offset + length), { file_lineNumber: line });
  }
}

/** Reads the orders in a folder's files, which stay where they are. */
export function inboxFlow(folder: string, report: Report, { settling }: { settling: boolean }) {
  // While it runs on, a file may still be growing when it is first seen.
  const files = Files.inboundAdapter(folder).minimumAge(settling ? '1s' : 0);

  return IntegrationFlows.from(files.id('inbox').autoCreateDirectory(false))
    .route(
      (file) => extname(file.name).toLowerCase().replace('.ndjson', '.jsonl'),
      (r) =>
        r
          .subFlowMapping('.json', (f) =>
            f.split(ordersInJson, (e) => e.applySequence(false).errorChannel(rejects)),
          )
          .subFlowMapping('.jsonl', (f) =>
            f
              .split(Files.splitter(), (e) => e.errorChannel(rejects))
              .filter((line) => line.trim() !== ''),
          )
          .subFlowMapping('.csv', ordersInCsv)
          .defaultSubFlowMapping((f) => f.handle(({ name }) => report.skipped(name))),
    )
    .transform(Transformers.fromJson(Order), (e) => e.errorChannel(rejects))
    .transform((order, { file_name, file_lineNumber }) =>
      annotate(order, { place: `${file_name}:${String(file_lineNumber)}` }),
    )
    .channel(orders)
    .get();
}
