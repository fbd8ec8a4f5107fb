import type { z } from 'zod';
import type { ChannelShape } from '../channels/channel.js';
import { endpointOptions, type EndpointOptions } from '../endpoints/endpoint-options.js';
import { describeValue } from '../errors/describe.js';
import type { FlowProblem } from '../errors/errors.js';
import type { ChannelDefinition } from '../graph/definitions.js';
import { GraphNode, type FlowGraph } from '../graph/flow-graph.js';
import { describeIssues } from '../graph/option.js';
import type { Services } from './services.js';

/** A source or step with its id, and its options checked. */
export interface PlannedEndpoint {
  readonly node: GraphNode;
  readonly id: string;
  readonly options: EndpointOptions;
  /** The options of its own kind. */
  readonly own: unknown;
  /** The channel that it consumes, unless it is linked directly. */
  input?: PlannedChannel;
}

export interface PlannedChannel {
  readonly node: GraphNode;
  readonly definition: ChannelDefinition;
  readonly name: string;
  /** Only this version of this flow can reach it. */
  readonly isPrivate: boolean;
  readonly shape: ChannelShape | undefined;
}

const NO_OPTIONS: EndpointOptions = {};

/** A flow's graph under an id: everything named, and every option checked. */
export class FlowPlan {
  readonly endpoints = new Map<GraphNode, PlannedEndpoint>();
  readonly channels = new Map<GraphNode, PlannedChannel>();
  readonly problems: FlowProblem[] = [];
  readonly #counts = new Map<string, number>();

  constructor(
    readonly flowId: string,
    readonly graph: FlowGraph,
    /** What goes before each explicit id. */
    private readonly prefix: string,
    private readonly services: Services,
  ) {
    for (const node of graph.nodes) this.#addEndpoint(node);
    for (const node of graph.nodes) this.#addChannel(node);
  }

  idOf(node: GraphNode): string {
    return this.endpoints.get(node)?.id ?? this.channels.get(node)?.name ?? this.flowId;
  }

  problem(
    node: GraphNode,
    code: FlowProblem['code'],
    message: string,
    endpointId = this.idOf(node),
  ): FlowProblem {
    return { code, flowId: this.flowId, endpointId, message, location: node.location };
  }

  /** The next name of the form `<flow>.<kind>#<n>`. */
  generateName(kind: string): string {
    const count = this.#counts.get(kind) ?? 0;
    this.#counts.set(kind, count + 1);
    return `${this.flowId}.${kind}#${count}`;
  }

  #addEndpoint(node: GraphNode): void {
    const { definition } = node;
    if (definition.kind === 'channel') return;
    const generated =
      definition.kind === 'source' ? `${this.flowId}.source` : this.generateName(node.type);
    const id = node.name === undefined ? generated : this.prefix + node.name;
    const isBare = Object.keys(definition.endpoint).length === 0;
    const options = isBare
      ? NO_OPTIONS
      : (this.#parse(endpointOptions, definition.endpoint, node, id) ?? NO_OPTIONS);
    this.endpoints.set(node, {
      node,
      id,
      options,
      own: this.#parse(definition.type.schema, definition.options, node, id),
    });
  }

  #addChannel(node: GraphNode): void {
    const { definition } = node;
    if (definition.kind !== 'channel') return;
    const { type } = definition;
    const given: unknown = definition.name;
    const shared =
      given === undefined
        ? this.#sharedName(node, definition.original ?? definition)
        : typeof given === 'string'
          ? given
          : describeValue(given);
    const name = shared ?? this.generateName(type?.name ?? 'direct');
    if (given !== undefined && (typeof given !== 'string' || given.trim() === '')) {
      this.problems.push(
        this.problem(
          node,
          'INVALID_OPTIONS',
          `Expected a channel or its name, got ${describeValue(given)}.`,
        ),
      );
    }
    if (given === undefined) this.#noteUnnamed(node, definition.original ?? definition, name);
    const options = type && this.#parse(type.schema, definition.options, node, name);
    const channel = {
      node,
      definition,
      name,
      isPrivate: shared === undefined,
      shape: type && options ? { type, options } : undefined,
    };
    this.channels.set(node, channel);
    for (const subscriber of node.subscribers) {
      const endpoint = this.endpoints.get(subscriber);
      if (endpoint) endpoint.input = channel;
    }
  }

  /** Between two steps an unnamed channel is its flow's own, so no other flow can meet it there. */
  #noteUnnamed(node: GraphNode, definition: ChannelDefinition, name: string): void {
    const { uses } = this.services.channels;
    const known = uses.get(definition);
    const isInside = node.index > 0 && node.subscribers.length > 0;
    const other = isInside ? known?.atEnd : known?.inside;
    if (other === undefined || other === this.flowId) {
      uses.set(definition, { ...known, [isInside ? 'inside' : 'atEnd']: this.flowId });
    } else {
      const text = `The flow '${other}' uses this channel too, but between two steps a channel without a name is its flow's own. Give it a name.`;
      this.problems.push(this.problem(node, 'CONFLICTING_CHANNEL', text, name));
    }
  }

  /** The name of an unnamed channel, if anything but this version of the flow may need to find it. */
  #sharedName(node: GraphNode, definition: ChannelDefinition): string | undefined {
    const { aliases } = this.services.channels;
    const { flowId } = this;
    const alias = aliases.get(definition);
    if (node.index === 0) {
      const own = `${flowId}.input`;
      // One `from` registered twice, as for two tenants, is two channels.
      if (alias?.entry?.origin === node.origin && alias.entry.flowId !== flowId) return own;
      aliases.set(definition, {
        name: alias?.name ?? own,
        entry: alias?.entry ?? { origin: node.origin, flowId },
      });
      return alias?.name ?? own;
    }
    if (node.subscribers.length === 0) {
      const name = alias?.name ?? this.services.channels.freshName();
      if (!alias) aliases.set(definition, { name });
      return name;
    }
    // What waits for a step with an id passes to the step that replaces it.
    const consumer =
      node.next instanceof GraphNode && node.next.name !== undefined ? node.next : undefined;
    return consumer && definition.type?.delivery !== 'broadcast'
      ? `${this.idOf(consumer)}.input`
      : undefined;
  }

  #parse<T>(schema: z.ZodType<T>, options: unknown, node: GraphNode, id: string): T | undefined {
    const { data, error } = schema.safeParse(options);
    for (const issue of error ? describeIssues(error) : []) {
      this.problems.push(
        this.problem(node, 'INVALID_OPTIONS', `Invalid options for ${node.type}: ${issue}.`, id),
      );
    }
    return data;
  }
}
