import type { IntegrationGraph } from '@millrace/core';

const BRACKETS = { source: ['[/', '/]'], channel: ['([', '])'], step: ['[', ']'] } as const;

/** Names are data, and must not be read as Mermaid, Markdown or HTML. */
const escaped = (text: string): string =>
  text.replace(/[^\p{L}\p{N} .,:/-]/gu, (character) => `#${character.codePointAt(0) ?? 32};`);

/** A graph as a Mermaid flowchart, with a box around each flow. */
export function toMermaid({ nodes, links }: IntegrationGraph): string {
  const flows = new Map<string, string[]>();
  for (const { nodeId, name, kind, componentType, flowId } of nodes) {
    const [open, close] = BRACKETS[kind];
    const lines = flows.get(flowId) ?? [];
    lines.push(`    n${nodeId}${open}"${escaped(name)}<br>${escaped(componentType)}"${close}`);
    flows.set(flowId, lines);
  }
  const boxes = [...flows].flatMap(([id, lines], index) => [
    `  subgraph f${index} ["${escaped(id)}"]`,
    ...lines,
    '  end',
  ]);
  const arrows = links.map(({ from, to, type, label }) => {
    const isAside = type !== 'input' && type !== 'output' && type !== 'route';
    const text = label || (isAside ? type : '');
    return `  n${from} ${isAside ? '-.->' : '-->'}${text && `|"${escaped(text)}"|`} n${to}`;
  });
  return ['flowchart LR', ...boxes, ...arrows, ''].join('\n');
}
