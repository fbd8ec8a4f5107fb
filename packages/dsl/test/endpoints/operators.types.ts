import { type FlowBuilder, IntegrationFlows, type Operator } from '@millrace/dsl';

const length: Operator<string, number> = (flow) => flow.transform((text) => text.length);

const tenant: Operator<string, string, unknown, { tenant: string }> = (flow) =>
  flow.enrichHeaders((h) => h.headerFunction('tenant', (text) => text.slice(0, 2)));

const labelled: Operator<string, string, { tenant: string }> = (flow) =>
  flow.transform((text, headers) => `${headers.tenant.toUpperCase()}: ${text}`);

const audited = <In, T, H>(flow: FlowBuilder<In, T, H>) => flow.wireTap('audit');

const words = IntegrationFlows.from<string>('words');

words
  .pipe(tenant)
  .pipe(audited)
  .pipe(labelled)
  .pipe(length)
  .handle((count, headers) => count.toFixed() + headers.tenant.trim());

words.gateway(length).handle((count) => count.toFixed());

// @ts-expect-error -- the payload is a number by now
words.pipe(length).pipe(length);

// @ts-expect-error -- nothing has set the header that the operator needs
words.pipe(labelled);
