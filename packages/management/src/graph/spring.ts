import { createRequire } from 'node:module';
import type { IntegrationGraph } from '@millrace/core';
import type { ComponentStatus } from '../management.js';

/** A graph in the JSON form that Spring Integration's viewers read. */
export interface SpringGraph {
  readonly contentDescriptor: {
    readonly name: string;
    readonly provider: string;
    readonly providerVersion: string;
    readonly providerFormatVersion: number;
  };
  readonly nodes: readonly SpringNode[];
  readonly links: readonly {
    readonly from: number;
    readonly to: number;
    readonly type: SpringLinkType;
  }[];
}

interface SpringNode {
  nodeId: number;
  name: string;
  componentType: string;
  stats: Readonly<Record<string, unknown>> | null;
  input?: string;
  output?: string;
  errors?: string;
  discards?: string;
  routes?: string[];
}

type SpringLinkType = 'input' | 'output' | 'error' | 'discard' | 'route';

const CHANNEL_FIELDS = { output: 'output', error: 'errors', discard: 'discards' } as const;

/** Spring has a channel between any two endpoints, so one is drawn where steps are linked directly. */
export function toSpringGraph(
  graph: IntegrationGraph,
  {
    name = 'millrace',
    statuses = [],
  }: { name?: string; statuses?: readonly ComponentStatus[] } = {},
): SpringGraph {
  const stats = new Map(statuses.map(({ id, kind, ...rest }) => [`${kind} ${id}`, rest]));
  const nodes = new Map(
    graph.nodes.map(({ nodeId, name, kind, componentType }): [number, SpringNode] => [
      nodeId,
      {
        nodeId,
        name,
        componentType: kind === 'channel' ? 'channel' : componentType,
        stats: stats.get(`${kind} ${name}`) ?? null,
      },
    ]),
  );
  const links: SpringGraph['links'][number][] = [];
  const inputs = new Map<SpringNode, SpringNode>();

  function link(from: SpringNode, to: SpringNode, type: SpringLinkType): void {
    links.push({ from: from.nodeId, to: to.nodeId, type });
    if (type === 'input') to.input = from.name;
    else if (type === 'route') (from.routes ??= []).push(to.name);
    else from[CHANNEL_FIELDS[type]] ??= to.name;
  }

  function inputOf(step: SpringNode): SpringNode {
    const known = inputs.get(step);
    if (known) return known;
    const channel = {
      nodeId: nodes.size + 1,
      name: `${step.name}.channel`,
      componentType: 'channel',
      stats: null,
    };
    nodes.set(channel.nodeId, channel);
    inputs.set(step, channel);
    link(channel, step, 'input');
    return channel;
  }

  for (const each of graph.links) {
    const [from, to] = [nodes.get(each.from), nodes.get(each.to)] as [SpringNode, SpringNode];
    const type = each.type === 'tap' || each.type === 'request' ? 'route' : each.type;
    link(from, type === 'input' || to.componentType === 'channel' ? to : inputOf(to), type);
  }
  const { version } = createRequire(import.meta.url)('../../package.json') as { version: string };
  return {
    contentDescriptor: {
      name,
      provider: 'millrace',
      providerVersion: version,
      providerFormatVersion: 1,
    },
    nodes: [...nodes.values()],
    links,
  };
}
