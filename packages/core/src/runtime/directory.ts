import { DestinationResolutionError } from '../errors/errors.js';
import type { Endpoint } from './endpoint.js';
import { suggest } from './near-names.js';

/** The sources and steps of a context's flows, by id. */
export class Directory {
  readonly #endpoints = new Map<string, Endpoint>();

  add(endpoint: Endpoint): void {
    this.#endpoints.set(endpoint.id, endpoint);
  }

  /** Removes an endpoint, unless a newer version of it has taken its id. */
  remove(endpoint: Endpoint): void {
    if (this.find(endpoint.id) === endpoint) this.#endpoints.delete(endpoint.id);
  }

  find(id: string): Endpoint | undefined {
    return this.#endpoints.get(id);
  }

  get(id: string): Endpoint {
    const endpoint = this.find(id);
    if (endpoint) return endpoint;
    const hint = suggest(id, this.#endpoints.keys());
    throw new DestinationResolutionError(`No source or step has the id '${id}'.${hint}`);
  }

  all(): Endpoint[] {
    return [...this.#endpoints.values()];
  }
}
