export type { SubFlow } from './builder/base.js';
export type { FlowBuilder, Operator } from './builder/flow-builder.js';
export type { Configure } from './builder/types.js';
export { IntegrationFlows } from './integration-flows.js';
export { Advices } from './specs/advices.js';
export type * from './specs/advices.js';
export { MessageChannels } from './specs/channels.js';
export type * from './specs/channels.js';
export type {
  AggregatorSpec,
  BarrierSpec,
  ResequencerSpec,
  ScatterGatherSpec,
} from './specs/correlation.js';
export type { DelayerSpec } from './specs/delayer.js';
export type { EndpointSpec, ReplyingSpec } from './specs/endpoint.js';
export type { ClaimCheckOutSpec, EnricherSpec, GatewayStepSpec } from './specs/enricher.js';
export type { FilterSpec, SplitSpec } from './specs/filter-and-split.js';
export type { HeaderEnricherSpec, HeaderFilterSpec } from './specs/headers.js';
export {
  Logging,
  type LoggingAdapterSpec,
  type LogSpec,
  type WireTapSpec,
} from './specs/observers.js';
export type { RecipientListSpec, RouterSpec, TypeRouterSpec } from './specs/routers.js';
export type { RedeliverySpec, SourceEndpointSpec } from './specs/source.js';

// What a program that writes flows needs of the core, so that one import serves.
export {
  AccessDeniedError,
  AggregateMessageDeliveryError,
  annotate,
  ChannelSecurity,
  CircuitBreakerOpenError,
  Codecs,
  ConnectionError,
  consoleLogger,
  ContentError,
  DestinationResolutionError,
  FlowDefinitionError,
  GroupExpiredError,
  IntegrationContext,
  isMessage,
  LifecycleError,
  LimitExceededError,
  LockError,
  MemoryStore,
  MessageBuilder,
  MessageDeliveryError,
  MessageHandlingError,
  MessageRejectedError,
  MessageTimeoutError,
  MessageTransformationError,
  MessagingError,
  NoReplyError,
  OutcomeError,
  Pollers,
  pseudoTransactionManager,
  ReplyRequiredError,
  ReplyTimeoutError,
  StoreError,
  Transformers,
  ValidationError,
} from '@millrace/core';
export type {
  Advice,
  Annotated,
  AnyFlow,
  ChannelInterceptor,
  ChannelRef,
  Clock,
  Codec,
  ContextOptions,
  DeadLetter,
  Duration,
  ErrorMessage,
  FlowProblem,
  FlowRegistration,
  HeadersInit,
  Identity,
  IntegrationFlow,
  Invocation,
  Logger,
  Message,
  MessageGroup,
  MessageHeaders,
  MessageProducer,
  MessageSource,
  PollerSpec,
  StopReport,
  Store,
  Trigger,
  WorkScope,
} from '@millrace/core';

// Logic as text, in files and in classes.
export type { EndpointInput } from './decorators/binding.js';
export {
  Aggregator,
  CorrelationStrategy,
  type EndpointDecorator,
  Filter,
  InboundChannelAdapter,
  ReleaseStrategy,
  Router,
  ServiceActivator,
  Splitter,
  Transformer,
} from './decorators/decorators.js';
export { Endpoints, type EndpointsRegistration } from './decorators/endpoints.js';
export { Publisher, type PublisherOptions } from './decorators/publisher.js';
export { type Expression, type ExpressionOptions, Expressions } from './expressions/expressions.js';
export { type Script, type ScriptOptions, Scripts } from './scripts/scripts.js';
