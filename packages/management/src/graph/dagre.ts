import * as library from '@dagrejs/dagre';

export interface Point {
  readonly x: number;
  readonly y: number;
}

interface Graph {
  setGraph(options: object): void;
  setNode(id: string, size: { width: number; height: number }): void;
  /** The layout adds the edge's points to `label`. */
  setEdge(from: string, to: string, label: object, name: string): void;
  graph(): { width?: number; height?: number };
  node(id: string): Point;
}

/** What we use of dagre, whose own declarations do not resolve as ES modules. */
export const dagre = library as unknown as {
  Graph: new (options: { multigraph: boolean }) => Graph;
  layout(graph: Graph): void;
};
