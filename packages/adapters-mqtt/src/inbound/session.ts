import {
  type Connection,
  DestinationResolutionError,
  type IntegrationContext,
  MessagingError,
  type SourceContext,
} from '@millrace/core';
import { MqttClient } from '../broker/client.js';
import type { Broker } from '../broker/connection.js';
import type { Identity } from '../broker/greeting.js';
import { Inbox } from './inbox.js';
import { Subscriptions } from './subscriptions.js';

/** What a source retains: its session, which outlives a stop and passes to the source that replaces it. */
interface Holder {
  session?: Session;
  close?(): void;
}

const holderOf = (context: SourceContext): Holder => context.retained<Holder>(() => ({}));

/** The sessions of each context, which is known by its events, by the ids of their sources. */
const directories = new WeakMap<object, Map<string, Session>>();

/** The client ids that are connected. A broker lets each in only once, and throws the other out. */
const claims = new WeakMap<Broker, Set<string | undefined>>();

/**
 * A subscriber's standing with its broker. A source and the one that replaces it share it, and so
 * its connection: no message is lost or repeated between them.
 */
export class Session implements Connection<MqttClient> {
  readonly inbox = new Inbox();
  readonly subscriptions = new Subscriptions();
  readonly description;
  readonly reconnect;
  /** How many sources have it open. */
  users = 0;

  private constructor(
    readonly broker: Broker,
    public identity: Identity,
  ) {
    this.description = broker.description;
    this.reconnect = broker.reconnect;
  }

  static of(broker: Broker, identity: Identity, context: SourceContext): Session {
    const { session: last } = holderOf(context);
    const isSame = last?.broker === broker && last.identity.clientId === identity.clientId;
    const session = isSame ? last : new Session(broker, identity);
    session.identity = identity;
    return session;
  }

  static topicsOf({ events }: IntegrationContext, id: string): Subscriptions {
    const session = directories.get(events)?.get(id);
    if (session) return session.subscriptions;
    throw new DestinationResolutionError(
      `No MQTT inbound adapter with the id '${id}' has started.`,
    );
  }

  /** Makes it the source's session. One that could not start must not displace the one that runs. */
  retainIn(context: SourceContext): void {
    const { events, id } = context;
    const holder = holderOf(context);
    const directory = directories.get(events) ?? new Map<string, Session>();
    directories.set(events, directory.set(id, this));
    holder.session = this;
    holder.close = () => void (directory.get(id) === this && directory.delete(id));
  }

  async open({ lost }: { lost: (cause: unknown) => void }): Promise<MqttClient> {
    const { broker, identity, inbox } = this;
    const claimed = claims.get(broker) ?? new Set();
    if (identity.clientId !== undefined && claimed.has(identity.clientId)) {
      const reason = `Another inbound adapter has the client id '${identity.clientId}'. Give each its own with clientId().`;
      throw new MessagingError(reason, { code: 'INVALID_OPTIONS' });
    }
    claims.set(broker, claimed.add(identity.clientId));
    try {
      return await MqttClient.open(broker, identity, {
        connected: ({ sessionPresent }) => inbox.reconnected(sessionPresent),
        message: (packet, client) => inbox.add(packet, client),
        lost,
      });
    } catch (error) {
      claimed.delete(identity.clientId);
      throw error;
    }
  }

  async close(client: MqttClient): Promise<void> {
    await client.close();
    claims.get(this.broker)?.delete(this.identity.clientId);
  }
}
