import { type FileMarker, type FileRef, Files } from '@millrace/adapters-file';
import { IntegrationFlows } from '@millrace/dsl';

const files = IntegrationFlows.from(Files.inboundAdapter('inbox'));

files.handle((file, headers) => [
  file satisfies FileRef,
  headers.file_relativePath satisfies string,
]);

files
  .split(Files.splitter().firstLineAsHeader('columns'))
  .transform((line, { columns, file_lineNumber }) => columns + line + file_lineNumber.toFixed())
  .handle(Files.outboundGateway('outbox').fileNameGenerator('all'))
  .handle((written) => written satisfies FileRef);

files.split(Files.splitter().markers()).handle((part) => {
  // @ts-expect-error A marker is no line.
  return [part satisfies string | FileMarker, part satisfies string];
});

files
  .transform(Files.toStringTransformer())
  .transform((text) => ({ length: text.length }))
  // @ts-expect-error An object must be made into text first.
  .handle(Files.outboundAdapter('outbox'));

// @ts-expect-error There is no such mode.
Files.outboundAdapter('outbox').fileExistsMode('OVERWRITE');
