import { AcceptOnce } from '@millrace/adapters-file';
import { type SourceType, sourceType } from '@millrace/core';
import { RemoteServer } from '../sessions/server.js';
import { requireLocalDirectory } from '../transfers/download.js';
import { LocalCopies } from './local-copies.js';
import { inboundOptions, streamingOptions } from './options.js';
import { RemoteSource } from './source.js';
import { Streams } from './streams.js';

export const inboundAdapter = (protocol: string): SourceType =>
  sourceType({
    name: `${protocol}:inbound-adapter`,
    polled: 'drains',
    schema: inboundOptions,
    async create(options, context) {
      await requireLocalDirectory(options.localDirectory, options.autoCreateLocalDirectory);
      const server = await RemoteServer.open(options.connection, context);
      const kind = {
        protocol,
        carrier: new LocalCopies(options, server, context),
        loadsAhead: true,
      };
      return new RemoteSource(
        options,
        kind,
        server,
        context,
        await AcceptOnce.open(context, options),
      );
    },
  });

export const streamingAdapter = (protocol: string): SourceType =>
  sourceType({
    name: `${protocol}:inbound-streaming-adapter`,
    polled: 'drains',
    schema: streamingOptions,
    async create(options, context) {
      const server = await RemoteServer.open(options.connection, context);
      const carrier = new Streams(options.fileInfoJson, server, context);
      const kind = { protocol, carrier, loadsAhead: false };
      return new RemoteSource(
        options,
        kind,
        server,
        context,
        await AcceptOnce.open(context, options),
      );
    },
  });
