import type { Channel } from '../channels/channel.js';
import { DEFAULT_CAPACITY } from '../channels/channel-types.js';
import type { GroupControl } from '../correlation/correlator.js';
import type { DelayerControl } from '../endpoints/delayer.js';
import type { SourceLocation } from '../errors/errors.js';
import type { GraphNode } from '../graph/flow-graph.js';
import type { Endpoint } from './endpoint.js';
import type { FlowInstance } from './flow-instance.js';
import { SourceEndpoint } from './source-endpoint.js';

/** How much waits at a place. Only what applies to its kind is there. */
export interface Gauges {
  /** A source's messages whose work has not ended, and its bound on them. */
  readonly unsettled?: number;
  readonly maxUnsettled?: number;
  /** The messages in a channel, and how many more fit if that is bounded. */
  readonly depth?: number;
  readonly remainingCapacity?: number;
  readonly openGroups?: number;
  /** The messages that a step holds in memory, each with its receipt. */
  readonly held?: number;
}

/** A source, step or channel of a flow, as tools see it. */
export interface ComponentDescription {
  readonly id: string;
  readonly flowId: string;
  readonly kind: 'source' | 'step' | 'channel';
  readonly type: string;
  readonly running: boolean;
  readonly location: SourceLocation | undefined;
  /** As they were given. They may hold functions, connections and secrets. */
  readonly options: Readonly<Record<string, unknown>>;
  /** It may have to ask a store. */
  gauges(): Promise<Gauges>;
}

async function channelGauges({ transport, shape }: Channel): Promise<Gauges> {
  if (!transport?.size || shape.type.name === 'request-scoped') return {};
  const depth = await transport.size();
  const { capacity = shape.type.name === 'rendezvous' ? 0 : DEFAULT_CAPACITY } = shape.options as {
    capacity?: number;
  };
  const isBounded = transport.backlog && capacity < Infinity;
  return isBounded ? { depth, remainingCapacity: capacity - depth } : { depth };
}

async function endpointGauges(endpoint: Endpoint): Promise<Gauges> {
  const intake = endpoint instanceof SourceEndpoint && endpoint.runtime?.intake;
  if (intake) return { unsettled: intake.unsettledCount, maxUnsettled: intake.capacity };
  const { held } = endpoint.retained.value;
  const controls = endpoint.controls as Partial<GroupControl & DelayerControl> | undefined;
  const openGroups = await controls?.getMessageGroupCount?.();
  const depth = await controls?.getDelayedMessageCount?.();
  return {
    ...(held !== undefined && { held }),
    ...(openGroups !== undefined && { openGroups }),
    ...(depth !== undefined && { depth }),
  };
}

export function componentsOf(flow: FlowInstance): ComponentDescription[] {
  const { plan } = flow;
  const endpoints = new Map(flow.endpoints.map((endpoint) => [endpoint.node, endpoint]));
  return plan.graph.nodes.map((node: GraphNode) => {
    const { kind, definition } = node;
    const [endpoint, channel] = [endpoints.get(node), flow.channels.get(node)];
    return {
      id: plan.idOf(node),
      flowId: flow.id,
      kind,
      type: channel?.shape.type.name ?? definition.type?.name ?? 'direct',
      running: endpoint?.running ?? channel?.transport !== undefined,
      get location() {
        return node.location;
      },
      get options() {
        return {
          ...(definition.options as object),
          ...('endpoint' in definition && definition.endpoint),
        };
      },
      gauges: async () =>
        endpoint ? endpointGauges(endpoint) : channel ? channelGauges(channel) : {},
    };
  });
}
