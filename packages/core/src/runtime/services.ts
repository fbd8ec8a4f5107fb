import { EventEmitter } from 'eventemitter3';
import { ChannelRegistry } from '../channels/registry.js';
import { Connections } from '../connections/connections.js';
import { Activity } from '../delivery/activity.js';
import type { Call } from '../delivery/call.js';
import { Roster } from '../delivery/roster.js';
import { Failures } from '../delivery/failures.js';
import type { Pending } from '../delivery/sink.js';
import { MessageDeliveryError } from '../errors/errors.js';
import { changeHeaders, type HeadersInit, type Message, messageOf } from '../messages/message.js';
import { DeadLetterOffice } from '../stores/dead-letters.js';
import { MemoryMetadata } from '../stores/memory-metadata.js';
import { StoredForm } from '../stores/stored-form.js';
import type { Clock } from '../time/clock.js';
import { Ambient } from './ambient.js';
import type { Settings } from './context-options.js';
import { Directory } from './directory.js';
import type { ContextEventMap, ContextEvents } from './events.js';
import { logFailure, type Logger } from './logger.js';
import { OperationRegistry } from './operations.js';
import { Probes } from './probes.js';
import type { Registration } from './registration.js';

/** What the parts of one context share. */
export class Services {
  readonly clock: Clock;
  readonly logger: Logger;
  readonly events = new EventEmitter<ContextEvents>();
  readonly activity = new Activity();
  readonly ambient = new Ambient();
  readonly directory = new Directory();
  readonly probes = new Probes();
  /** The callers that are waiting for a reply. */
  readonly calls = new Roster<Call>();
  /** The metadata of components that have no store. */
  readonly metadata = new MemoryMetadata();
  readonly failures = new Failures(this);
  readonly connections = new Connections(this);
  readonly storedForm = new StoredForm(this);
  readonly registrations = new Map<string, Registration>();
  readonly operations = new OperationRegistry(this, this.registrations);
  readonly deadLetters: DeadLetterOffice;
  readonly channels: ChannelRegistry;

  constructor(readonly settings: Settings) {
    const { clock, logger } = settings;
    this.logger = logger;
    // A timer is a hand-off: its task must not run in the transaction of the code that set it.
    this.clock = {
      manual: clock.manual ?? false,
      now: () => clock.now(),
      schedule: (delay, task) => clock.schedule(delay, () => this.ambient.detached(task)),
    };
    this.deadLetters = new DeadLetterOffice(this);
    this.channels = new ChannelRegistry(this);
  }

  /** A new message, with its own id and timestamp. */
  born<T>(payload: T, headers?: HeadersInit): Message<T> {
    const id = this.settings.idGenerator();
    const timestamp = this.clock.now();
    if (!headers) return messageOf(payload, { id, timestamp });
    return messageOf(payload, Object.assign(changeHeaders({}, headers), { id, timestamp }));
  }

  /** Keeps the context from being idle until some work has ended. */
  track(pending: Pending): Pending {
    return pending && this.activity.track(pending);
  }

  /** Emits an event. A listener that throws does not disturb the flow. */
  publish<Name extends keyof ContextEventMap>(name: Name, event: ContextEventMap[Name]): void {
    const listeners = this.events.listeners(name).length;
    if (listeners === 0) return;
    try {
      (this.events as unknown as EventEmitter).emit(name, event);
    } catch (error) {
      logFailure(this.logger, `A listener for '${name}' failed`)(error);
    }
  }

  lateReply(failedMessage: Message, callerId: string): void {
    const reason = `A reply came for '${callerId}', which no longer waits for one.`;
    if (this.settings.throwExceptionOnLateReply) {
      throw new MessageDeliveryError(reason, { failedMessage, code: 'LATE_REPLY' });
    }
    this.logger.warn({ messageId: failedMessage.headers.id }, reason);
  }
}
