import type { SourceLocation } from '../errors/errors.js';
import type { LinkType } from '../graph/definitions.js';
import type { GraphNode } from '../graph/flow-graph.js';
import type { FlowPlan } from './flow-plan.js';

/** The flows of a context as one picture, joined by the channels that they share. */
export interface IntegrationGraph {
  readonly nodes: readonly {
    readonly nodeId: number;
    /** The endpoint's id, or the channel's name. */
    readonly name: string;
    readonly kind: 'source' | 'channel' | 'step';
    /** Such as `transform`, `queue` or `file:inbound-adapter`. */
    readonly componentType: string;
    /** For a shared channel, the first flow that uses it. */
    readonly flowId: string;
    readonly location: SourceLocation | undefined;
  }[];
  readonly links: readonly {
    readonly from: number;
    readonly to: number;
    readonly type: LinkType | 'input';
    readonly label?: string;
  }[];
}

type Node = {
  -readonly [
    Key in keyof IntegrationGraph['nodes'][number]
  ]: IntegrationGraph['nodes'][number][Key];
};

export function drawGraph(plans: readonly FlowPlan[]): IntegrationGraph {
  const nodes = new Map<unknown, Node>();
  const links = plans.flatMap((plan) => {
    const draw = (node: GraphNode): Node => {
      const channel = plan.channels.get(node);
      const name = plan.idOf(node);
      const key =
        channel && !channel.isPrivate ? `channel ${name}` : (channel ?? plan.endpoints.get(node));
      const { kind, location } = node;
      const drawn = nodes.get(key) ?? {
        nodeId: nodes.size + 1,
        name,
        kind,
        componentType: 'direct',
        flowId: plan.flowId,
        location,
      };
      if (node.definition.type) drawn.componentType = node.type;
      nodes.set(key, drawn);
      return drawn;
    };
    const drawn = plan.graph.nodes.map(draw);
    return plan.graph.links.map((link) => {
      const [from, to] = [drawn[link.from], drawn[link.to]] as [Node, Node];
      return {
        ...link,
        from: from.nodeId,
        to: to.nodeId,
        type: from.kind === 'channel' ? ('input' as const) : link.type,
      };
    });
  });
  return { nodes: [...nodes.values()], links };
}
