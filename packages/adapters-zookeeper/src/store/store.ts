import { parseOptions, type Store, type StoreClient, StoreError } from '@millrace/core';
import { describeAddress, storeOptions, type ZookeeperStoreOptions } from '../options.js';
import { Session } from '../session/session.js';
import { lockStore } from './locks.js';
import { metadataStore } from './metadata.js';
import { Tree } from './tree.js';

const FORMAT_VERSION = 1;

/** Marks a new store with its format, and refuses one that this release would misread. */
async function checkFormat(tree: Tree, path: string): Promise<void> {
  const [node] = await tree.read(path);
  if (!node) {
    await tree.make(path, String(FORMAT_VERSION));
    return checkFormat(tree, path);
  }
  const version = Number(node.data.toString());
  if (version === FORMAT_VERSION) return;
  if (version > FORMAT_VERSION) {
    const reason = `The ZooKeeper store has format ${version}, and this release reads up to ${FORMAT_VERSION}. Upgrade Millrace.`;
    throw new StoreError(reason, { code: 'NEWER_FORMAT' });
  }
  const reason = `The node ${path} holds no format version. Give the store another root.`;
  throw new StoreError(reason, { code: 'UNDECODABLE' });
}

function clientOf(tree: Tree, root: string): StoreClient {
  const lacking = (what: string): StoreError =>
    new StoreError(`A ZooKeeper store keeps only metadata and locks, and has no ${what}.`);
  return {
    metadata: metadataStore(tree, `${root}/metadata`),
    locks: lockStore(tree, `${root}/locks`),
    get messages(): never {
      throw lacking('messages');
    },
    get groups(): never {
      throw lacking('groups');
    },
    get queues(): never {
      throw lacking('queues');
    },
    get deadLetters(): never {
      throw lacking('dead letters');
    },
  };
}

export function zookeeperStore(given: string | ZookeeperStoreOptions): Store {
  const options = parseOptions(
    storeOptions,
    typeof given === 'string' ? { servers: given } : given,
    'a ZooKeeper store',
  );
  const { servers, root, username, reconnect } = options;
  const sessions = new WeakMap<StoreClient, Session>();
  return {
    description: `zookeeper://${servers.map(describeAddress).join(',')}${root}`,
    keepsMessages: false,
    reconnect,
    async open({ lost }) {
      const session = await Session.open(options, lost);
      const tree = new Tree(session, username !== undefined);
      try {
        await checkFormat(tree, `${root}/format`);
      } catch (error) {
        await session.close();
        throw error;
      }
      const client = clientOf(tree, root);
      sessions.set(client, session);
      return client;
    },
    close: (client) => sessions.get(client)?.close(),
  };
}
