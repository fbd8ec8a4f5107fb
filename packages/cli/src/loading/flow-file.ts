import { parse, relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import {
  type AnyFlow,
  builtIn,
  type ContextOptions,
  describeError,
  IntegrationContext,
  isError,
} from '@millrace/core';
import { useVersions } from './loader.js';
import { readSources, type Sources } from './sources.js';

/** What a flow file exports. */
export interface FlowFile {
  readonly flows: ReadonlyMap<string, AnyFlow>;
  readonly contextOptions: ContextOptions;
}

const has = (value: unknown, ...names: string[]): boolean =>
  typeof value === 'object' && value !== null && names.every((name) => name in value);

/** The innermost place in the user's own files that an error passed. */
function placeOf(error: unknown, { entry, versions }: Sources): string {
  const frames =
    (isError(error) && error.stack?.split('\n').filter((line) => /^\s+at /.test(line))) || [];
  for (const frame of frames) {
    const file = [...versions.keys()].find(
      (each) => frame.includes(each) || frame.includes(pathToFileURL(each).href),
    );
    if (file) return relative('.', file) + (/:\d+:\d+(?=\)?$)/.exec(frame)?.[0] ?? '');
  }
  return relative('.', entry);
}

export async function loadFlowFile(sources: Sources): Promise<FlowFile> {
  const { entry, versions } = sources;
  const shown = relative('.', entry);
  useVersions(versions);
  const exported = (await import(pathToFileURL(entry).href).catch((cause: unknown) => {
    throw new Error(`${placeOf(cause, sources)} ${describeError(cause)}`, { cause });
  })) as Record<string, unknown>;

  const flows = new Map<string, AnyFlow>();
  for (const [name, value] of Object.entries(exported)) {
    if (value instanceof builtIn.graph.FlowGraph)
      flows.set(name === 'default' ? parse(entry).name : name, value);
    else if (has(value, 'get', 'transform', 'handle'))
      throw new Error(`${shown} exports '${name}' unfinished. End it with .get().`);
    else if (has(value, 'nodes', 'links', 'chain'))
      throw new Error(
        `'${name}' was made with another copy of Millrace than this command's. Run the one in your project: npx millrace`,
      );
  }
  if (flows.size === 0)
    throw new Error(
      `${shown} exports no flow. Write one as: export const orders = IntegrationFlows.from(…).get();`,
    );
  return { flows, contextOptions: exported.contextOptions ?? {} };
}

/** A context that has the flows, and has not started. */
export async function contextOf(
  { flows, contextOptions }: FlowFile,
  overrides: ContextOptions = {},
): Promise<IntegrationContext> {
  const context = new IntegrationContext({ ...contextOptions, ...overrides });
  for (const [id, flow] of flows) await context.register(id, flow);
  return context;
}

export const openFlowFile = async (file: string): Promise<IntegrationContext> =>
  contextOf(await loadFlowFile(await readSources(file)));
