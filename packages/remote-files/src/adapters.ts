import type { FileContent, FileRef } from '@millrace/adapters-file';
import { type Dynamic, HandlerSpec, MessagingError, parseOptions } from '@millrace/core';
import { callbackGateway, type RemoteCallback } from './gateway/callback.js';
import { commands } from './gateway/commands.js';
import type { Command } from './gateway/options.js';
import { RemoteGatewaySpec } from './gateway/spec.js';
import { RemoteInboundSpec, RemoteStreamingSpec } from './inbound/spec.js';
import { inboundAdapter, streamingAdapter } from './inbound/types.js';
import { RemoteOutboundSpec } from './outbound/spec.js';
import { outboundAdapter } from './outbound/uploader.js';
import { connectionOption, type RemoteConnection } from './sessions/connection.js';
import { RemoteFileTemplate } from './template.js';

/** A connection, or a function that picks one for each message. */
type Server<T> = Dynamic<T, RemoteConnection>;

type LocalFiles = string | FileRef | readonly (string | FileRef)[];
type PathCommand = Exclude<Command, 'put' | 'mput'>;

/** The endpoints that every protocol for remote files has. */
export interface RemoteAdapters {
  /** Polls a remote directory, and emits a local copy of each file. */
  inboundAdapter(connection: RemoteConnection): RemoteInboundSpec;

  /** Polls a remote directory, and emits each file as a stream. */
  inboundStreamingAdapter(connection: RemoteConnection): RemoteStreamingSpec;

  /** Uploads each payload as a file. */
  outboundAdapter<T extends FileContent = FileContent>(
    connection: Server<T>,
  ): RemoteOutboundSpec<T>;

  /** Uploads each payload, and replies with its remote path. */
  outboundGateway<T extends FileContent = FileContent>(
    connection: Server<T>,
    command: 'put',
    remoteDirectory?: Dynamic<T, string>,
  ): RemoteGatewaySpec<T, 'put'>;
  /** Uploads a local directory or a list of files, and replies with their remote paths. */
  outboundGateway<T extends LocalFiles = LocalFiles>(
    connection: Server<T>,
    command: 'mput',
    remoteDirectory?: Dynamic<T, string>,
  ): RemoteGatewaySpec<T, 'mput'>;
  /** Runs a command on the remote path that is the payload. */
  outboundGateway<C extends PathCommand>(
    connection: Server<string>,
    command: C,
  ): RemoteGatewaySpec<string, C>;
  /** Runs a command on a remote path. */
  outboundGateway<C extends PathCommand, T = unknown>(
    connection: Server<T>,
    command: C,
    path: Dynamic<T, string>,
  ): RemoteGatewaySpec<T, C>;
  /** Has a function work on the server, and replies with its result. */
  outboundGateway<T, R>(
    connection: Server<T>,
    callback: RemoteCallback<T, R>,
  ): HandlerSpec<T, Exclude<Awaited<R>, undefined>, unknown, object>;

  /** The operations of a server, for use outside flows. */
  template(connection: RemoteConnection): RemoteFileTemplate;
}

/** Makes the endpoints of a protocol, such as `sftp`. */
export function remoteAdapters(protocol: string): RemoteAdapters {
  const inbound = inboundAdapter(protocol);
  const streaming = streamingAdapter(protocol);
  const outbound = outboundAdapter(protocol);
  const gateway = `${protocol}:outbound-gateway`;
  const known = Object.keys(commands).filter((name) => name !== 'stream');

  function outboundGateway(connection: unknown, command: unknown, path?: unknown): unknown {
    if (typeof command === 'function')
      return new HandlerSpec(callbackGateway(gateway), { connection, callback: command });
    if (!known.includes(command as string)) {
      const text = `There is no command '${String(command)}'. There are: ${known.join(', ')}.`;
      throw new MessagingError(text, { code: 'INVALID_OPTIONS' });
    }
    const key = command === 'put' || command === 'mput' ? 'remoteDirectory' : 'path';
    return new RemoteGatewaySpec(commands[command as Command](gateway), {
      command,
      connection,
      [key]: path,
    });
  }

  return {
    inboundAdapter: (connection) => new RemoteInboundSpec(inbound, { connection }),
    inboundStreamingAdapter: (connection) => new RemoteStreamingSpec(streaming, { connection }),
    outboundAdapter: (connection) => new RemoteOutboundSpec(outbound, { connection }),
    outboundGateway: outboundGateway as RemoteAdapters['outboundGateway'],
    template: (connection) =>
      new RemoteFileTemplate(parseOptions(connectionOption, connection, 'the template')),
  };
}
