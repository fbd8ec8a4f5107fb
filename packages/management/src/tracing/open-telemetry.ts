import {
  instrument,
  type IntegrationContext,
  type Interception,
  type Message,
  MessageBuilder,
  MessagingError,
} from '@millrace/core';
import {
  type Attributes,
  context,
  propagation,
  type Span,
  SpanKind,
  SpanStatusCode,
  trace,
  type Tracer,
} from '@opentelemetry/api';

function withTraceOf(span: Span, message: Message): Message {
  const carrier: Record<string, string> = {};
  propagation.inject(trace.setSpan(context.active(), span), carrier);
  return MessageBuilder.fromMessage(message).copyHeaders(carrier).build();
}

/**
 * A message's trace headers name the span with which it entered this process, and stay so from step
 * to step. So the parts of a split agree on them, and an aggregator keeps them.
 */
function spanning(
  tracer: Tracer,
  name: string,
  isSource: boolean,
  attributes: Attributes,
): Interception {
  return (message, proceed) => {
    const active = context.active();
    // What is active where a source or a worker wakes belongs to some other message.
    const carried = propagation.extract(trace.deleteSpan(active), message.headers);
    const carriedSpan = trace.getSpanContext(carried);
    const parent = carriedSpan || isSource ? carried : active;
    const kind = isSource ? SpanKind.CONSUMER : SpanKind.INTERNAL;
    const span = tracer.startSpan(
      name,
      { kind, attributes: { ...attributes, 'messaging.message.id': message.headers.id } },
      parent,
    );
    const failed = (error: unknown): never => {
      // Only the text of our own errors is sure to hold no password.
      const { code = 'ERROR', reason = '' } = error instanceof MessagingError ? error : {};
      span
        .setAttribute('error.type', code)
        .setStatus({ code: SpanStatusCode.ERROR, message: reason })
        .end();
      throw error;
    };
    let pending: Promise<void> | undefined;
    try {
      pending = context.with(trace.setSpan(parent, span), () =>
        proceed(isSource || !carriedSpan ? withTraceOf(span, message) : message),
      );
    } catch (error) {
      failed(error);
    }
    return pending ? pending.then(() => span.end(), failed) : span.end();
  };
}

/**
 * Makes an OpenTelemetry span for each message at each source and step. The trace travels in the
 * message's headers, as the global propagator writes them. Returns the way to end it.
 */
export function traceWithOpenTelemetry(
  integration: IntegrationContext,
  tracer = trace.getTracer('millrace'),
): () => void {
  const tools = instrument(integration);
  return tools.intercept(({ kind, id }) =>
    kind === 'source' || kind === 'step'
      ? spanning(tracer, id, kind === 'source', { 'messaging.system': 'millrace' })
      : undefined,
  );
}
