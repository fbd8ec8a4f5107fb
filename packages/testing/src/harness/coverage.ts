import { relative } from 'node:path';
import {
  type EndpointDescription,
  instrument,
  type IntegrationContext,
  type LinkType,
  type SourceLocation,
} from '@millrace/core';

/** A source, step or route that no message has reached. */
export interface Unreached {
  /** A route is any way out of a step other than its output, such as to a discard or error flow. */
  readonly kind: 'source' | 'step' | 'route';
  readonly flowId: string;
  /** For a route, the step that it leaves. */
  readonly id: string;
  /** Such as `transform step`, `route 'iced'` or `discard route`. */
  readonly description: string;
  readonly location: SourceLocation | undefined;
}

const keyOf = (id: string, position = -1): string => `${position} ${id}`;

function describeRoute(type: LinkType, label: string | undefined, rank: number): string {
  if (type !== 'route') return `${type} route`;
  return label === undefined ? `route number ${rank}` : `route '${label}'`;
}

function placesOf(endpoint: EndpointDescription): [string, Unreached][] {
  const { kind, flowId, id, type, location, links } = endpoint;
  let rank = 0;
  return [
    [keyOf(id), { kind, flowId, id, description: `${type} ${kind}`, location }],
    ...links.map(({ type, label }, position): [string, Unreached] => {
      const description = describeRoute(type, label, type === 'route' ? ++rank : rank);
      return [keyOf(id, position), { kind: 'route', flowId, id, description, location }];
    }),
  ];
}

function where(location: SourceLocation | undefined): string {
  return location ? ` (${relative('', location.file)}:${location.line})` : '';
}

/**
 * Notes which sources, steps and routes messages reach, in any number of contexts. Steps with one
 * id count as one, so the tests of a flow add up.
 *
 * @example
 * const coverage = new FlowCoverage();
 * coverage.watch(context);
 * console.log(coverage.report());
 */
export class FlowCoverage {
  readonly #places = new Map<string, Unreached>();
  readonly #reached = new Set<string>();
  readonly #watched = new WeakSet<IntegrationContext>();

  /** Follows a context's flows from now on, including those that are registered later. */
  watch(context: IntegrationContext): this {
    if (this.#watched.has(context)) return this;
    this.#watched.add(context);
    const tools = instrument(context);
    const takeStock = (): void => {
      for (const [key, place] of tools.endpoints().flatMap(placesOf)) this.#places.set(key, place);
    };
    takeStock();
    context.events.on('flowRegistered', takeStock).on('flowReplaced', takeStock);
    tools.intercept((point) => {
      if (point.kind === 'channel') return undefined;
      const key = keyOf(point.id, point.kind === 'link' ? point.position : undefined);
      return (_, proceed) => (this.#reached.add(key), proceed());
    });
    return this;
  }

  /** In the order of the flows. */
  unreached(): Unreached[] {
    return [...this.#places].filter(([key]) => !this.#reached.has(key)).map(([, place]) => place);
  }

  /** What was never reached, a line for each, with its place in the code. */
  report(): string {
    const total = `${this.#places.size} steps and routes`;
    const lines = this.unreached().map(
      ({ id, description, location }) => `\n  ${id}: ${description}${where(location)}`,
    );
    if (lines.length === 0) return `All ${total} were reached.`;
    return `Never reached: ${lines.length} of ${total}.${lines.join('')}`;
  }
}
