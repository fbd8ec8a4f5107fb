import { Csv } from '@millrace/adapters-csv';
import { Files } from '@millrace/adapters-file';
import { IntegrationFlows } from '@millrace/dsl';
import { z } from 'zod';

const files = IntegrationFlows.from(Files.inboundAdapter('inbox'));
const Item = z.object({ price: z.number(), on: z.date() });

files.split(Csv.splitter()).handle((row) => row satisfies Record<string, string>);

files
  .split(Csv.splitter(Item).dateOrder('DMY'))
  .transform(({ price, on }, headers) => ({ sum: price + on.getTime() + headers.file_lineNumber }))
  .aggregate()
  .handle(Csv.writer())
  .transform((text) => text satisfies string)
  .handle(Files.outboundAdapter('outbox'));

// @ts-expect-error The schema has no such field.
files.split(Csv.splitter(Item)).handle((item) => item.name);

// @ts-expect-error A number is no CSV.
IntegrationFlows.from<number>('numbers').split(Csv.splitter());

// @ts-expect-error A text is no record.
IntegrationFlows.from<string>('texts').handle(Csv.writer());
