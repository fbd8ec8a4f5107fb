// Messages
export { annotate, type Annotated } from './messages/annotated.js';
export { MessageBuilder } from './messages/message-builder.js';
export {
  type HeadersInit,
  isMessage,
  type Message,
  type MessageChannel,
  type MessageHeaders,
  type SequenceDetail,
} from './messages/message.js';

// Errors
export { OutcomeError } from './advice/outcome.js';
export type { ErrorHeaders, ErrorMessage } from './delivery/failures.js';
export * from './errors/errors.js';
export { MessagingError, type MessagingErrorOptions } from './errors/messaging-error.js';

// The context
export type { GroupControl } from './correlation/correlator.js';
export type { DelayerControl } from './endpoints/delayer.js';
export type { PollerControl } from './polling/poller.js';
export type { RecipientListControl } from './routing/recipient-list.js';
export type { MappingKey, RouterControl } from './routing/router.js';
export type { Identity } from './runtime/ambient.js';
export type { ContextOptions } from './runtime/context-options.js';
export { IntegrationContext } from './runtime/context.js';
export type { ChannelControl, EndpointControl } from './runtime/controls.js';
export type {
  AdapterEvent,
  ContextEventMap,
  ContextEvents,
  FlowEvent,
  StopReport,
} from './runtime/events.js';
export type { GatewayInterface, GatewayMethodSpec, GatewaySpec } from './runtime/gateway.js';
export type { IntegrationGraph } from './runtime/graph-view.js';
export { consoleLogger, type Logger, type LogLevel } from './runtime/logger.js';
export type { CallOptions, SendOptions } from './runtime/messaging.js';
export type { ManagedOperations, Operations } from './runtime/operations.js';
export type { RegistrationSpec } from './runtime/registration-spec.js';
export type { FlowRegistration, FlowState, StopOptions } from './runtime/registration.js';
export type { Resource } from './runtime/resources.js';
export type { Candidacy, ElectionOptions, RoleController } from './runtime/roles.js';
export { type Clock, sleep, type Timer } from './time/clock.js';
export { type Duration, toMillis } from './time/duration.js';

// What flows are made of
export type { Advice, Invocation } from './advice/advice.js';
export type { ChannelLike, ChannelRef } from './channels/channel-ref.js';
export type {
  ChannelInterceptor,
  ChannelTap,
  GlobalInterceptor,
  InterceptedChannel,
} from './channels/interceptors.js';
export type { MessageComparator } from './channels/orderings.js';
export { type AccessPolicy, ChannelSecurity, type Permission } from './channels/security.js';
export { type Codec, type CodecOptions, Codecs } from './content/codecs.js';
export type { MessageGroup } from './correlation/group.js';
export type { MaybePromise } from './delivery/sink.js';
export type { RoutingSlip, RoutingSlipStrategy } from './endpoints/replies.js';
export type { AnyFlow, FlowLink, FlowNode, IntegrationFlow } from './graph/flow-graph.js';
export type { Dynamic, MessageFunction, StepFunction, WorkScope } from './graph/option.js';
export {
  type PollerAdvice,
  Pollers,
  type PollerSpec,
  type ReceiveAdvice,
} from './polling/poller-spec.js';
export type { Trigger, TriggerContext } from './polling/triggers.js';
export type { Class } from './routing/ancestry.js';
export type { MessageProducer, MessageSource } from './sources/source.js';
export {
  pseudoTransactionManager,
  type Transaction,
  type TransactionManager,
  TransactionSpec,
} from './transactions/transaction.js';
export { type Transformer, Transformers } from './transformation/transformers.js';

// Stores
export { registerStorableType, type StorableType } from './content/portable.js';
export type { DeadLetter, DeadLetters } from './stores/dead-letters.js';
export type { Lock, LockOptions } from './stores/locks.js';
export { MemoryStore } from './stores/memory-store.js';
export * from './stores/store.js';

// Writing adapters
export type { Datatype } from './adapters/datatypes.js';
export { HeaderMapper, type HeaderMapperOptions } from './adapters/header-mapper.js';
export * from './adapters/specs.js';
export * from './adapters/types.js';
export { type BackedChannel, backedChannelType, type MessageWire } from './channels/backed.js';
export * from './connections/connection.js';
export { serverNameOf } from './connections/server-name.js';
export { isCharset } from './content/charsets.js';
export {
  type ContentType,
  decodePayload,
  type EncodedPayload,
  encodePayload,
  parseContentType,
  textOf,
} from './content/conversion.js';
export { type JsonOptions, parseJson, stringifyJson } from './content/json.js';
export { MAX_NESTING, MAX_PAYLOAD_BYTES, readBytes } from './content/limits.js';
export { LineReader, MAX_LINE_LENGTH } from './content/lines.js';
export {
  decodeText,
  decodeTextStream,
  encodeText,
  type TextOptions,
  TextReader,
} from './content/text.js';
export { describeError, describeValue, isError, redact } from './errors/describe.js';
export { evaluate, Option, parseOptions } from './graph/option.js';
export { define, Spec } from './graph/spec.js';
export { BadPart, Batches } from './routing/parts.js';
export type { SplitterType } from './routing/splitter.js';
export type { ComponentContext } from './runtime/component.js';
export { Receivers } from './sources/receivers.js';
export type {
  Delivery,
  DeliveryOutcome,
  Intake,
  RequestOptions,
  Source,
  SourceContext,
} from './sources/source.js';
export { WaitingRoom } from './sources/waiting-room.js';
export { schemaOption, validateWith } from './transformation/validate.js';

// Writing tools
export {
  type EndpointDescription,
  instrument,
  type Instrumentation,
  type Interception,
} from './runtime/instrumentation.js';
export type { ComponentDescription, Gauges } from './runtime/inspection.js';
export type { Counter, Hindrance, ProbePoint } from './runtime/probes.js';

// For the DSL
export type { AdviceDefinition, AdviceType } from './advice/advice.js';
export { AdviceSpec } from './advice/advice.js';
export { builtIn } from './built-in.js';
export type { EndpointOptionsInput } from './endpoints/endpoint-options.js';
export type {
  Chain,
  ChannelDefinition,
  ChannelType,
  Definition,
  LinkType,
  SourceDefinition,
  SourceType,
  StepDefinition,
  StepType,
  Target,
} from './graph/definitions.js';
