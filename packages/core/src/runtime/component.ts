import { setMaxListeners } from 'node:events';
import type { EventEmitter } from 'eventemitter3';
import type { Connection, Lease } from '../connections/connection.js';
import type { OwnedLease } from '../connections/connections.js';
import { LifecycleError } from '../errors/errors.js';
import type { MetadataStore, Store } from '../stores/store.js';
import type { Clock } from '../time/clock.js';
import type { Transaction, TransactionManager } from '../transactions/transaction.js';
import type { Identity } from './ambient.js';
import type { ContextEvents } from './events.js';
import type { Logger } from './logger.js';
import type { Services } from './services.js';

/** What a running source, step or channel gets from its context. */
export interface ComponentContext {
  readonly id: string;
  readonly clock: Clock;
  readonly logger: Logger;
  readonly events: EventEmitter<ContextEvents>;
  /** Aborts once the component has stopped, and any work that is still running was given up. */
  readonly signal: AbortSignal;
  /** Opens a connection, or shares it if it is open. The lease ends when the component stops. */
  connect<Client>(connection: Connection<Client>): Promise<Lease<Client>>;
  /** The metadata in `store`, else in the context's store, else in memory. */
  metadata(store?: Store): Promise<MetadataStore>;
  /** The transaction of this manager that the current inline work runs in. */
  transaction<T extends Transaction>(manager: TransactionManager<T>): T | undefined;
  /** Runs work, and the inline flow that it starts, as a caller. */
  runAs<T>(identity: Identity, work: () => T): T;
  /** Emits an `adapter` event on the context. */
  publish(type: string, details?: Record<string, unknown>): void;
}

/** The context of one component, from its start to its stop. */
export class Component implements ComponentContext {
  #controller: AbortController | undefined;
  #leases: OwnedLease<unknown>[] | undefined;
  #closed = false;

  constructor(
    readonly id: string,
    readonly services: Services,
  ) {}

  get clock(): Clock {
    return this.services.clock;
  }

  get logger(): Logger {
    return this.services.logger;
  }

  get events(): EventEmitter<ContextEvents> {
    return this.services.events;
  }

  // Made on demand: most steps never look, and a controller outweighs the step.
  get signal(): AbortSignal {
    this.#controller ??= sharedController();
    if (this.#closed) this.#abort();
    return this.#controller.signal;
  }

  async connect<Client>(connection: Connection<Client>): Promise<Lease<Client>> {
    const lease = await this.services.connections.lease(connection);
    if (this.#closed) {
      await lease.release();
      throw new LifecycleError('It stopped while it was connecting.', { endpointId: this.id });
    }
    (this.#leases ??= []).push(lease);
    return lease;
  }

  async metadata(store = this.services.settings.store): Promise<MetadataStore> {
    if (!store) return this.services.metadata;
    const lease = await this.connect(store);
    const current = async (): Promise<MetadataStore> => (await lease.get()).metadata;
    return {
      get: async (key) => (await current()).get(key),
      put: async (key, value) => (await current()).put(key, value),
      putIfAbsent: async (key, value) => (await current()).putIfAbsent(key, value),
      replace: async (key, old, value) => (await current()).replace(key, old, value),
      remove: async (key) => (await current()).remove(key),
    };
  }

  transaction<T extends Transaction>(manager: TransactionManager<T>): T | undefined {
    return this.services.ambient.current.transactions?.get(manager) as T | undefined;
  }

  runAs<T>(identity: Identity, work: () => T): T {
    return this.services.ambient.with({ identity }, work);
  }

  publish(type: string, details: Record<string, unknown> = {}): void {
    this.services.publish('adapter', { ...details, endpointId: this.id, type });
  }

  /** Gives up on unfinished work, lets `stop` tidy up, and then ends the leases. */
  async close(stop?: () => unknown): Promise<void> {
    this.#closed = true;
    this.#abort();
    try {
      await stop?.();
    } finally {
      for (const lease of this.#leases?.splice(0).reverse() ?? []) await lease.release();
    }
  }

  #abort(): void {
    this.#controller?.abort(new LifecycleError('It has stopped.', { endpointId: this.id }));
  }
}

/** A controller whose signal any number of concurrent messages may listen to. */
export function sharedController(): AbortController {
  const controller = new AbortController();
  setMaxListeners(0, controller.signal);
  return controller;
}
