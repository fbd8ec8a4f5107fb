import type { IntegrationContext } from '@millrace/core';
import { toMermaid, toSpringGraph, toSvg } from '@millrace/management';
import { openFlowFile } from '../loading/flow-file.js';

const FORMATS = {
  json: (context: IntegrationContext) =>
    `${JSON.stringify(toSpringGraph(context.graph(), { name: context.name }), undefined, 2)}\n`,
  mermaid: (context: IntegrationContext) => toMermaid(context.graph()),
  svg: (context: IntegrationContext) => toSvg(context.graph()),
};

export async function graph(
  file: string,
  { format }: { format: keyof typeof FORMATS },
): Promise<void> {
  process.stdout.write(FORMATS[format](await openFlowFile(file)));
}
