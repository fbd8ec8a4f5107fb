import { FileRef, Files } from '@millrace/adapters-file';
import {
  annotate,
  IntegrationFlows,
  MessageChannels,
  type MessagingError,
  ValidationError,
} from '@millrace/dsl';
import { findNodeAtLocation, parseTree } from 'jsonc-parser';
import { digestOf } from './order.js';
import type { Report } from './report.js';

/** The errors of orders and files that cannot be read. */
export const rejects = MessageChannels.direct<MessagingError>('rejects');

/** How many lines into an order a field stands. For one that is missing, that of its parent. */
function linesBefore(field: string, order: string): number {
  const root = parseTree(order);
  const path = (field.match(/[^.[\]]+/g) ?? []).map((key) => (/^\d+$/.test(key) ? +key : key));
  for (; root && path.length > 0; path.pop()) {
    const node = findNodeAtLocation(root, path);
    if (node) return order.slice(0, node.offset).split(/\r\n|\r|\n/).length - 1;
  }
  return 0;
}

/** The order or the whole file that was refused, with a name to keep it under and the reasons. */
function toReject(error: MessagingError) {
  const { payload, headers } = error.failedMessage ?? {};
  const file = String(headers?.file_name);
  if (payload instanceof FileRef)
    return annotate(payload, { file_name: file, reasons: [`${file}  ${error.reason}`] });

  const [order, line] = [String(payload), Number(headers?.file_lineNumber)];
  const reasons =
    error instanceof ValidationError
      ? error.issues.map(({ field, message }) => {
          const place = `${file}:${line + linesBefore(field, order)}`;
          return `${place}  ${field || 'the order'}: ${message}`;
        })
      : [`${file}:${line}  ${error.reason}`];
  const type = error.code === 'INVALID_ROW' ? 'csv' : 'json';
  const name = `${file}.line-${line}.${digestOf(order)}.${type}`;
  return annotate(`${order}\n`, { file_name: name, reasons });
}

/** Keeps what was refused, ready to be mended and sent again, and beside it the reasons. */
export const rejectsFlow = (folder: string, report: Report) =>
  IntegrationFlows.from(rejects)
    .transform(toReject)
    .handle(Files.outboundGateway(folder))
    .transform((kept, { reasons }) => {
      report.rejected(reasons);
      return annotate(reasons.join('\n'), { file_name: `${kept.name}.txt` });
    })
    .handle(Files.outboundAdapter(folder).appendNewLine())
    .get();
