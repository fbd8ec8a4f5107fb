import type { IntegrationGraph } from '@millrace/core';
import { dagre, type Point } from './dagre.js';
import { iconOf } from './icons.js';

type Node = IntegrationGraph['nodes'][number];
type Link = IntegrationGraph['links'][number];

/** How a graph is drawn. */
export interface SvgOptions {
  /** Left to right by default. */
  direction?: 'LR' | 'TB';
}

const [WIDTH, HEIGHT] = [176, 54];
// Attributes, not a style sheet, so that a page which shows the picture can restyle it.
const INK = '#334155';
const FILLS = { source: '#e0f2fe', channel: '#f1f5f9', step: '#ffffff' };

const escaped = (text: string): string =>
  text.replace(/\p{Cc}/gu, ' ').replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);

function shortened(text: string, length: number): string {
  const characters = Array.from(text);
  return escaped(
    characters.length > length ? `${characters.slice(0, length - 1).join('')}…` : text,
  );
}

function labelOf({ type, label }: Link): string {
  return label ?? (type === 'input' || type === 'output' || type === 'route' ? '' : type);
}

function drawNode({ name, kind, componentType, flowId }: Node, { x, y }: Point): string {
  // A generated id says no more than the type does.
  const isNamed = !name.startsWith(`${flowId}.`) || !/(#\d+|\.source)$/.test(name);
  const [title, note] = isNamed ? [name, componentType] : [componentType, ''];
  return `<g class="node ${kind}" data-id="${escaped(name)}" data-kind="${kind}" transform="translate(${x - WIDTH / 2} ${y - HEIGHT / 2})">
<title>${escaped(`${name} (${componentType})`)}</title>
<rect width="${WIDTH}" height="${HEIGHT}" rx="${kind === 'channel' ? 27 : 8}" fill="${FILLS[kind]}" stroke="${INK}"/>
<path class="icon" d="${iconOf(kind, componentType)}" transform="translate(12 16) scale(.92)" fill="none" stroke="${INK}" stroke-width="1.7" stroke-linecap="round" stroke-linejoin="round"/>
<text class="name" x="42" y="23" font-weight="600">${shortened(title, 19)}</text>
<text class="note" x="42" y="40" font-size="11">${shortened(note, 23)}</text></g>`;
}

/** A line that rounds its corners by bending through their midpoints. */
function curveThrough(points: readonly Point[]): string {
  const at = ({ x, y }: Point): string => `${x.toFixed(1)} ${y.toFixed(1)}`;
  const bends = points.slice(1, -1).map((point, index) => {
    const next = points[index + 2] ?? point;
    const isLast = index === points.length - 3;
    return `Q${at(point)} ${at(isLast ? next : { x: (point.x + next.x) / 2, y: (point.y + next.y) / 2 })}`;
  });
  return points
    .slice(0, 1)
    .map((first) => `M${at(first)}${bends.join('')}`)
    .join('');
}

function drawLink(
  link: Link,
  { points = [], x = 0, y = 0 }: Partial<Point> & { points?: Point[] },
): string {
  const label = labelOf(link);
  const dashes = ['error', 'discard', 'tap'].includes(link.type) ? ' stroke-dasharray="5 4"' : '';
  const text =
    label &&
    `<text x="${x}" y="${y - 5}" text-anchor="middle" font-size="11">${shortened(label, 16)}</text>`;
  return `<g class="link ${link.type}"><path d="${curveThrough(points)}" fill="none" stroke="${INK}"${dashes} marker-end="url(#tip)"/>${text}</g>`;
}

/** A graph as a picture, with an icon for each pattern. */
export function toSvg(
  { nodes, links }: IntegrationGraph,
  { direction = 'LR' }: SvgOptions = {},
): string {
  const layout = new dagre.Graph({ multigraph: true });
  layout.setGraph({
    rankdir: direction,
    nodesep: 22,
    ranksep: direction === 'LR' ? 30 : 24,
    marginx: 8,
    marginy: 8,
  });
  for (const { nodeId } of nodes) layout.setNode(String(nodeId), { width: WIDTH, height: HEIGHT });
  const edges = links.map((link, index) => {
    const width = Math.min(labelOf(link).length, 16) * 6.5;
    const edge = { width, height: width && 14, labelpos: 'c' };
    layout.setEdge(String(link.from), String(link.to), edge, String(index));
    return { link, edge };
  });
  if (nodes.length > 0) dagre.layout(layout);
  const { width = 0, height = 0 } = layout.graph();
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="system-ui, sans-serif" font-size="12.5" fill="${INK}">
<defs><marker id="tip" viewBox="0 0 8 8" refX="8" refY="4" markerWidth="7" markerHeight="7" orient="auto"><path d="M0 0l8 4-8 4z"/></marker></defs>
<rect class="paper" width="100%" height="100%" fill="#ffffff"/>
${edges.map(({ link, edge }) => drawLink(link, edge as never)).join('\n')}
${nodes.map((node) => drawNode(node, layout.node(String(node.nodeId)))).join('\n')}
</svg>
`;
}
