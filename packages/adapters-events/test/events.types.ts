import { EventEmitter } from 'node:events';
import { Events } from '@millrace/adapters-events';
import { IntegrationContext, IntegrationFlows } from '@millrace/dsl';

const { from } = IntegrationFlows;
const shop = new EventEmitter<{ sold: [item: string, count: number]; closed: [] }>();

from(Events.inboundAdapter(shop, 'sold', 'closed')).transform((text) => text.length);
from(Events.inboundAdapter(shop, 'sold').payload((_, count) => count)).handle((n) => n.toFixed());
from(Events.inboundAdapter<number>(new EventEmitter(), 'n')).transform((n) => n.toFixed());
from(Events.inboundAdapter(new EventTarget(), 'ping')).transform((event) => event.type);
from(Events.inboundAdapter(process, 'SIGHUP'));
from(Events.inboundAdapter(new IntegrationContext().events, 'stopped'));
from(Events.fromContext('parked')).transform(
  ({ error }, { event_name }) => event_name + error.code,
);
from<{ kind: string }>('in').handle(Events.outboundAdapter(shop, ({ kind }) => kind));

// @ts-expect-error an untyped emitter gives unknown payloads
from(Events.inboundAdapter(new EventEmitter(), 'n')).transform((n) => n.toFixed());
// @ts-expect-error a context has no such event
Events.fromContext('parkd');
// @ts-expect-error there must be a name
Events.inboundAdapter(shop);
