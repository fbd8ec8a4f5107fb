import { nameFilter } from '@millrace/adapters-file';
import {
  annotate,
  type Dynamic,
  evaluate,
  handlerType,
  type Message,
  type StepType,
} from '@millrace/core';
import type { z } from 'zod';
import { fileExists, noSuchFile } from '../errors.js';
import { remoteHeaders } from '../headers.js';
import { Uploader } from '../outbound/uploader.js';
import { checkedDirectory, checkedPath, splitPath } from '../paths.js';
import type { RemoteConnection } from '../sessions/connection.js';
import { type RemoteServer, serverChooser } from '../sessions/server.js';
import type { Session } from '../sessions/session.js';
import { snapshot } from '../transfers/download.js';
import {
  makeDirectories,
  removeIfPresent,
  renameIfFree,
  renameOver,
} from '../transfers/placing.js';
import { CloseableResource, RemoteStream } from '../transfers/stream.js';
import { followed, type RemoteFile } from '../transfers/walk.js';
import { placeOf, select } from './listing.js';
import { schemas } from './options.js';
import { fetcher, inTurn, putAll } from './transfers.js';

interface Located {
  readonly connection: Dynamic<unknown, RemoteConnection>;
  readonly path?: Dynamic<unknown, string> | undefined;
}

/** One message's command on a remote path. */
interface Call<Options> {
  readonly options: Options;
  readonly message: Message;
  readonly server: RemoteServer;
  readonly session: Session;
  readonly path: string;
}

type Make = (name: string) => StepType;

function onPath<Options extends Located>(
  schema: z.ZodType<Options>,
  check: (path: unknown) => string,
  run: (call: Call<Options>) => Promise<unknown>,
): Make {
  return (name) =>
    handlerType({
      name,
      schema,
      oneWay: false,
      async create(options, context) {
        const serverFor = await serverChooser(options.connection, context);
        return {
          async handle(message, { signal }) {
            const given = options.path;
            const path = check(
              given === undefined ? message.payload : await evaluate(given, message),
            );
            const server = await serverFor(message);
            return server.use(signal, (session) =>
              run({ options, message, server, session, path }),
            );
          },
        };
      },
    });
}

/** A reply that is about a directory, and so about no file that an earlier step named. */
function listed<T>(payload: T, { connection }: RemoteServer, directory: string): unknown {
  return annotate(payload, {
    file_remoteDirectory: directory,
    file_remoteFile: undefined,
    file_remoteHostPort: connection.hostPort,
  });
}

const ls = onPath(schemas.ls, checkedDirectory, async ({ options, server, session, path }) => {
  const has = (flag: string): boolean => options.flags.some((each) => each === flag);
  const place = await placeOf(session, path, options);
  const files = (await select(session, place, options)).filter(
    ({ isDirectory, isLink }) => (!isDirectory || has('-dirs')) && (!isLink || has('-links')),
  );
  return listed(has('-1') ? files.map(({ name }) => name) : files, server, place.directory);
});

const nlst = onPath(schemas.nlst, checkedDirectory, async ({ options, server, session, path }) => {
  const names = await session.names(path);
  return listed(options.flags.includes('-f') ? names : names.sort(), server, path);
});

const get = onPath(
  schemas.get,
  checkedPath,
  async ({ options, message, server, session, path }) => {
    const file = { ...(await snapshot(server, session, path)), ...splitPath(path) };
    const fetch = await fetcher(options, message);
    const { copy } = await fetch(session, { ...file, permissions: undefined, isLink: false });
    return annotate(copy, { ...remoteHeaders(server.connection, path), file_name: copy.name });
  },
);

const stream = onPath(schemas.stream, checkedPath, async ({ server, session, path }) => {
  const content = new RemoteStream(server, await snapshot(server, session, path));
  return annotate(content, {
    ...remoteHeaders(server.connection, path),
    file_name: splitPath(path).name,
    closeableResource: new CloseableResource(() => content.destroy()),
  });
});

const mget = onPath(schemas.mget, checkedDirectory, async (call) => {
  const { options, message, server, session, path } = call;
  const isFinished = nameFilter({
    temporaryFileSuffix: options.temporaryFileSuffix,
    ignoreHidden: false,
  });
  const place = await placeOf(session, path, options);
  const files: RemoteFile[] = [];
  for (const entry of await select(session, place, options)) {
    const file = isFinished(entry.name) ? await followed(session, entry) : undefined;
    if (file && !file.isDirectory) files.push(file);
  }
  if (files.length === 0 && options.flags.includes('-x'))
    throw noSuchFile(path, server.connection.description);
  const fetch = await fetcher(options, message);
  const copies = await inTurn(files, async (file) => {
    const { copy, isFetched } = await fetch(session, file);
    return isFetched ? [copy] : [];
  });
  return listed(copies, server, place.directory);
});

const rm = onPath(schemas.rm, checkedPath, async ({ server, session, path }) =>
  annotate(await removeIfPresent(session, path), remoteHeaders(server.connection, path)),
);

const mv = onPath(schemas.mv, checkedPath, async ({ options, message, server, session, path }) => {
  const { renameTo, fileExistsMode: mode = 'REPLACE' } = options;
  const given = renameTo ? await evaluate(renameTo, message) : message.headers.file_renameTo;
  const to = checkedPath(given, 'new path, from renameTo or the header file_renameTo,');
  if (!(await session.stat(path))) throw noSuchFile(path, server.connection.description);
  await makeDirectories(session, splitPath(to).directory);
  if (mode === 'REPLACE') await renameOver(session, path, to);
  const isMoved = mode === 'REPLACE' || (await renameIfFree(session, path, to));
  if (!isMoved && mode === 'FAIL') throw fileExists(to);
  return annotate(isMoved, { ...remoteHeaders(server.connection, path), file_renameTo: to });
});

const put: Make = (name) =>
  handlerType({
    name,
    schema: schemas.put,
    oneWay: false,
    async create(options, context) {
      const uploader = await Uploader.open(options, context);
      return { handle: (message, { signal }) => uploader.put(message, signal) };
    },
  });

const mput: Make = (name) =>
  handlerType({
    name,
    schema: schemas.mput,
    oneWay: false,
    async create(options, context) {
      const uploader = await Uploader.open(options, context);
      return {
        handle: async (message, { signal }) =>
          putAll(message.payload, await uploader.destinationOf(message), options, signal),
      };
    },
  });

/** The step of each command. `stream` is `get -stream`. */
export const commands = { ls, nlst, get, stream, mget, put, mput, rm, mv };
