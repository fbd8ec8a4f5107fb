import { Csv } from '@millrace/adapters-csv';
import type { FileRef } from '@millrace/adapters-file';
import { annotate, type FlowBuilder, type MessagingError } from '@millrace/dsl';
import { z } from 'zod';
import { Item } from './order.js';
import { rejects } from './rejects.js';

const Row = Item.extend({ id: z.string().trim().min(1), customer: z.string().trim().min(1) });

/** The rows of one CSV file. Each is an item, and those with one id are an order. */
class Sheet {
  readonly #orders = new Map<string, { customers: Set<string>; line: number; items: Item[] }>();
  readonly #badRows: string[] = [];

  add({ id, customer, ...item }: z.output<typeof Row>, line: number): void {
    const order = this.#orders.get(id) ?? { customers: new Set(), line, items: [] };
    this.#orders.set(id, order);
    order.customers.add(customer.replace(/\s+/g, ' '));
    order.items.push(item);
  }

  note(error: MessagingError): MessagingError {
    if (error.code === 'INVALID_ROW') this.#badRows.push(String(error.failedMessage?.payload));
    else this.#orders.clear();
    return error;
  }

  /** An order must not be billed short, so a bad row that mentions its id makes it invalid too. */
  *orders() {
    for (const [id, { line, customers, items }] of this.#orders) {
      // Rows that disagree give a list, which no order may have.
      const customer = customers.size === 1 ? [...customers][0] : [...customers];
      const word = new RegExp(`(?<![\\w-])${id.replace(/\W/g, '\\$&')}(?![\\w-])`);
      const all = [...items, ...this.#badRows.filter((row) => word.test(row))];
      yield annotate(JSON.stringify({ id, customer, items: all }), { file_lineNumber: line });
    }
  }
}

/** Reads a whole CSV file, and then gives each of its orders as JSON. */
export const ordersInCsv = <In, H>(flow: FlowBuilder<In, FileRef, H>) =>
  flow
    .transform((file) => annotate(file, { sheet: new Sheet() }))
    .publishSubscribeChannel((c) =>
      c.subscribe((f) =>
        f
          .split(Csv.splitter(Row), (e) =>
            e.errorFlow((bad) =>
              bad.handle((error, { sheet }) => sheet?.note(error)).channel(rejects),
            ),
          )
          .handle((row, { sheet, file_lineNumber }) => sheet.add(row, file_lineNumber)),
      ),
    )
    .split(
      (_, { sheet }) => sheet.orders(),
      (e) => e.applySequence(false).notPropagatedHeaders('sheet'),
    );
