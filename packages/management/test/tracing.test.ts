import { afterAll, beforeAll, beforeEach, expect, test } from '@jest/globals';
import { Http } from '@millrace/adapters-http';
import { Redis } from '@millrace/adapters-redis';
import { IntegrationFlows, MessageChannels } from '@millrace/dsl';
import { traceWithOpenTelemetry } from '@millrace/management';
import { context as activeContext, propagation, SpanStatusCode, trace } from '@opentelemetry/api';
import { AsyncLocalStorageContextManager } from '@opentelemetry/context-async-hooks';
import { W3CTraceContextPropagator } from '@opentelemetry/core';
import {
  BasicTracerProvider,
  InMemorySpanExporter,
  SimpleSpanProcessor,
} from '@opentelemetry/sdk-trace-base';
import { started } from '#test/context';
import { REDIS, startRedis } from '#test/servers/redis';
import { describeWith } from '#test/servers/required';
import { until } from '#test/waiting';

const exporter = new InMemorySpanExporter();
beforeAll(() => {
  trace.setGlobalTracerProvider(
    new BasicTracerProvider({ spanProcessors: [new SimpleSpanProcessor(exporter)] }),
  );
  activeContext.setGlobalContextManager(new AsyncLocalStorageContextManager().enable());
  propagation.setGlobalPropagator(new W3CTraceContextPropagator());
});
afterAll(() => activeContext.disable());
beforeEach(() => exporter.reset());

const id = (name) => (e) => e.id(name);
const spans = (name) => exporter.getFinishedSpans().filter((span) => span.name === name);
const tracesAt = (name) => spans(name).map((span) => span.spanContext().traceId);

async function traced(flows) {
  const context = await started(flows);
  return Object.assign(context, { untrace: traceWithOpenTelemetry(context) });
}

test("each message keeps its own trace across hand-offs and an aggregator, under its sender's span", async () => {
  const context = await traced({
    flow: IntegrationFlows.from('in')
      .split()
      .channel(MessageChannels.executor())
      .transform(async (n) => n, id('work'))
      .aggregate()
      .channel(MessageChannels.queue())
      .handle(() => trace.getTracer('user').startSpan('own').end(), id('end')),
  });
  const send = (items) =>
    trace
      .getTracer('user')
      .startActiveSpan('caller', (span) => context.send('in', items).finally(() => span.end()));
  await Promise.all([send([1, 2]), send([3, 4])]);
  await context.idle();
  const [first, second] = tracesAt('caller');
  expect(first).not.toBe(second);
  expect(tracesAt('work').sort()).toEqual([first, first, second, second].sort());
  expect(tracesAt('end').sort()).toEqual([first, second].sort());
  expect(spans('own')[0].parentSpanContext.spanId).toBe(spans('end')[0].spanContext().spanId);
});

test('a failure marks its span, and no span is made once tracing is ended', async () => {
  const context = await traced({
    flow: IntegrationFlows.from('in').handle(() => Promise.reject(new Error('no')), id('fail')),
  });
  await context.send('in', 1).catch(() => {});
  context.untrace();
  await context.send('in', 2).catch(() => {});
  expect(spans('fail')).toMatchObject([{ status: { code: SpanStatusCode.ERROR } }]);
});

async function expectCarried(source, adapterOf) {
  await traced({ there: IntegrationFlows.from(source).handle(() => {}, id('there')) });
  const context = await traced({
    here: IntegrationFlows.from('in').handle(adapterOf(), id('here')),
  });
  await context.send('in', { n: 1 });
  await until(() => spans('there').length > 0);
  expect(tracesAt('there')).toEqual(tracesAt('here'));
}

test('a trace crosses HTTP', () => {
  const server = Http.server({ port: 0 });
  return expectCarried(Http.inboundAdapter(server, '/in'), () =>
    Http.outboundAdapter(`${server.url}/in`),
  );
});

describeWith('Redis', REDIS)('on Redis', () => {
  let server;
  beforeAll(async () => (server = await startRedis()));
  afterAll(() => server?.dispose());

  test('a trace crosses a stream', () => {
    const redis = Redis.connection(server.url);
    return expectCarried(Redis.streamInboundAdapter(redis, 's', 'g'), () =>
      Redis.streamOutboundAdapter(redis, 's'),
    );
  });
});
