import type { Readable } from 'node:stream';
import { type FileRef, Files } from '@millrace/adapters-file';
import { type RemoteFile, Sftp } from '@millrace/adapters-sftp';
import { IntegrationFlows } from '@millrace/dsl';

const server = Sftp.connection('sftp://me:secret@localhost');
const paths = IntegrationFlows.from<string>('paths');
const orders = IntegrationFlows.from<{ id: number }>('orders');

IntegrationFlows.from(Sftp.inboundAdapter(server)).handle(
  (file, headers) => [file, headers.file_remoteFile] satisfies [FileRef, string],
);
IntegrationFlows.from(Sftp.inboundStreamingAdapter(server).fileInfoJson(false))
  .filter((_, headers) => headers.file_remoteFileInfo.size > 0)
  .split(Files.splitter())
  .handle((line) => line satisfies string);

paths.handle(Sftp.outboundGateway(server, 'ls')).handle((files) => files satisfies RemoteFile[]);
paths
  .handle(Sftp.outboundGateway(server, 'ls').options('-1').options('-R').patternFilter('*'))
  .handle((names) => names satisfies string[]);
paths.handle(Sftp.outboundGateway(server, 'get')).handle((file) => file satisfies FileRef);
paths
  .handle(Sftp.outboundGateway(server, 'get').options('-stream'))
  .handle((stream, headers) => [stream, headers.closeableResource] satisfies [Readable, object]);
paths.handle(Sftp.outboundAdapter(() => server).remoteDirectory('out'));
orders
  .handle(Sftp.outboundGateway(server, 'rm', (order) => `${order.id}.csv`))
  .handle((wasThere) => wasThere satisfies boolean);
orders
  .handle(Sftp.outboundGateway(server, (remote, order) => remote.exists(`${order.id}.csv`)))
  .handle((exists) => exists satisfies boolean);

// @ts-expect-error -- a listing is no list of names
paths.handle(Sftp.outboundGateway(server, 'ls')).handle((files) => files satisfies string[]);
// @ts-expect-error -- an object is no content
orders.handle(Sftp.outboundAdapter(server));
// @ts-expect-error -- an object is no path
orders.handle(Sftp.outboundGateway(server, 'get'));
// @ts-expect-error -- ls deletes nothing
Sftp.outboundGateway(server, 'ls').options('-D');
