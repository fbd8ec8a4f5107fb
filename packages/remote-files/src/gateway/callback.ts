import { handlerType, type MessageHeaders, Option, type StepType } from '@millrace/core';
import { z } from 'zod';
import { destinationOptions } from '../outbound/options.js';
import { serverChooser } from '../sessions/server.js';
import { RemoteFileOperations } from '../template.js';

/** A gateway's work, where no single command does it. */
export type RemoteCallback<T, R> = (
  remote: RemoteFileOperations,
  payload: T,
  headers: MessageHeaders,
) => R;

export const callbackGateway = (name: string): StepType =>
  handlerType({
    name,
    oneWay: false,
    schema: z.object({
      connection: destinationOptions.connection,
      callback: Option.fn<RemoteCallback<unknown, unknown>>(),
    }),
    async create({ connection, callback }, context) {
      const serverFor = await serverChooser(connection, context);
      return {
        async handle(message, { signal }) {
          const remote = new RemoteFileOperations(await serverFor(message), signal);
          return callback(remote, message.payload, message.headers);
        },
      };
    },
  });
