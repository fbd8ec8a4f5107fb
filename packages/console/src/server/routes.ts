import {
  describeError,
  type FlowRegistration,
  instrument,
  MessageBuilder,
  parseJson,
  readBytes,
} from '@millrace/core';
import { type Management, prometheusRegistry, toSpringGraph, toSvg } from '@millrace/management';
import type { IncomingMessage } from 'node:http';
import { z } from 'zod';
import { describeComponent } from '../views/component.js';
import { parkedPage } from '../views/parked.js';
import { show } from '../views/redaction.js';
import { Overview } from '../views/status.js';
import { Traces } from '../views/traces.js';
import { Answer, Refusal } from './answers.js';

/** A request, with the parts of its path and its query. */
export interface Asked {
  readonly request: IncomingMessage;
  readonly params: Readonly<Record<string, string | undefined>>;
  readonly query: unknown;
}

/** What a route gives is written as JSON, unless it is an `Answer`. */
export type Route = (asked: Asked) => unknown;

const MAX_BODY = 1024 * 1024;

const paging = z.strictObject({
  offset: z.coerce.number().int().min(0).default(0),
  limit: z.coerce.number().int().min(1).max(1000).default(50),
});
const sending = z.strictObject({
  payload: z.unknown().refine((payload) => payload !== undefined, 'a payload is required'),
  headers: z.record(z.string(), z.unknown()).default({}),
  reply: z.boolean().default(false),
  trace: z.boolean().default(false),
});

function checked<T>(schema: z.ZodType<T>, value: unknown): T {
  const { data, error } = schema.safeParse(value);
  if (error) throw new Refusal(400, z.prettifyError(error));
  return data;
}

async function bodyOf(request: IncomingMessage): Promise<unknown> {
  const what = 'The body';
  const refuse = (status: number, error: unknown): never => {
    throw new Refusal(status, describeError(error));
  };
  const bytes = await readBytes(request.iterator({ destroyOnReturn: false }), {
    maxBytes: MAX_BODY,
    what,
  }).catch((error: unknown) => refuse(413, error));
  try {
    return parseJson(bytes, { what });
  } catch (error) {
    return refuse(400, error);
  }
}

/** The routes that need the token, by method and path. */
export function apiOf(
  management: Management,
  readOnly: boolean,
): { routes: Record<string, Route>; close: () => void } {
  const { context } = management;
  const overview = new Overview(management, readOnly);
  const traces = new Traces(instrument(context), context.clock);
  const registry = prometheusRegistry(management);
  const missing = (what: string): never => {
    throw new Refusal(404, `There is no ${what}.`);
  };
  const flowOf = ({ params: { flow = '' } }: Asked): FlowRegistration =>
    context.getRegistration(flow) ?? missing(`flow '${flow}'`);
  const springGraph = async (): Promise<unknown> =>
    toSpringGraph(context.graph(), { name: context.name, statuses: await management.components() });

  async function send(asked: Asked): Promise<unknown> {
    const { payload, headers, reply, trace } = checked(sending, await bodyOf(asked.request));
    const flow = flowOf(asked);
    if (flow.state !== 'running') throw new Refusal(409, `The flow '${flow.id}' is ${flow.state}.`);
    const message = MessageBuilder.withPayload(payload).copyHeaders(headers).build();
    const { id } = message.headers;
    if (trace) traces.follow(flow.id, id);
    return reply
      ? { id, reply: show(await flow.sendAndReceive(message)) }
      : flow.send(message).then(() => ({ id }));
  }

  const routes: Record<string, Route> = {
    'GET /api/status': () => overview.read(),
    'GET /api/flows/:flow': (asked) => management.components(flowOf(asked).id),
    'GET /api/flows/:flow/picture': (asked) =>
      new Answer(toSvg(context.graph(flowOf(asked).id)), 'image/svg+xml'),
    'GET /api/flows/:flow/:kind/:id': async (asked) => {
      const { kind = '', id = '' } = asked.params;
      return (
        (await describeComponent(management, flowOf(asked).id, kind, id)) ??
        missing(`${kind} '${id}'`)
      );
    },
    'POST /api/flows/:flow/pause': (asked) => flowOf(asked).pause(),
    'POST /api/flows/:flow/resume': (asked) => flowOf(asked).resume(),
    'POST /api/flows/:flow/send': send,
    'POST /api/flows/:flow/trace': (asked) => traces.follow(flowOf(asked).id),
    'GET /api/traces': () => traces.list(),
    'POST /api/traces/stop': () => traces.stop(),
    'GET /api/parked': ({ query }) => parkedPage(context.deadLetters, checked(paging, query)),
    'POST /api/parked/:id/replay': ({ params: { id = '' } }) => context.deadLetters.replay(id),
    'DELETE /api/parked/:id': async ({ params: { id = '' } }) => {
      if (!(await context.deadLetters.remove(id))) missing(`parked message '${id}'`);
    },
    'GET /metrics': async () => new Answer(await registry.metrics(), registry.contentType),
    'GET /integration': springGraph,
    // The graph is never cached. Spring's viewers ask for this all the same.
    'GET /integration/refresh': springGraph,
  };
  return { routes, close: () => traces.stop() };
}
