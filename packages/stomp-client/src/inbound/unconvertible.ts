// ActiveMQ drops a session without a word when it fails to convert a message for it, and does so
// again at each delivery. Unconverted, the same message comes without a body, and can be parked.
import { setTimeout as pause } from 'node:timers/promises';
import { ContentError, type SourceContext } from '@millrace/core';
import type { StompClient } from '../broker/client.js';
import { StompNotConfirmedError } from '../errors.js';
import { quoted } from '../frames/selector.js';
import type { Arrival } from './arrival.js';
import { Consumer, keepsMessages, type Terms } from './consumer.js';

/** STOMP does not say when all has been sent. A look that ends too soon is made again after the next drop. */
const QUIET = 1000;
const CLIENT_ID_ATTEMPTS = 10;

/** A subscription that is to be made. */
interface View {
  readonly client: StompClient;
  readonly destination: string;
  readonly terms: Terms;
}

interface Sight {
  readonly ids: ReadonlySet<string | undefined>;
  readonly wasDropped: boolean;
  /** Its session is left open. */
  readonly found: Arrival | undefined;
}

const idOf = ({ frame }: Arrival): string | undefined => frame.headers['message-id'];

function withHeaders(view: View, headers: Terms['headers']): View {
  return { ...view, terms: { ...view.terms, headers: { ...view.terms.headers, ...headers } } };
}

/** Parks the messages that end a subscription on these terms, and says whether there were any. */
export async function parkUnconvertible(
  view: View,
  deadLetterQueue: string | undefined,
  { id, intake, logger }: SourceContext,
): Promise<boolean> {
  const { client, destination, terms } = view;
  if (!client.isActiveMq || terms.headers?.transformation === undefined) return false;
  // Where nothing comes again, nothing blocks, and a look would swallow what it sees.
  if (!keepsMessages(destination, terms.headers)) return false;
  let hasParked = false;
  while (!intake.signal.aborted) {
    const culprit = await findCulprit(view);
    if (!culprit) break;
    const error = new ContentError(
      `The broker cannot convert the message ${String(idOf(culprit))} of ${destination}. ` +
        'It is probably an object message of a class that the broker does not trust.',
    );
    await culprit.park(deadLetterQueue, error, 1).finally(() => culprit.origin.session.close());
    logger.error({ err: error }, `[${id}] ${error.message} It has been parked.`);
    hasParked = true;
  }
  return hasParked;
}

/** A network drops sessions too, so a message must be found at fault twice. */
async function findCulprit(view: View): Promise<Arrival | undefined> {
  const suspect = await findSuspect(view);
  await suspect?.origin.session.close();
  if (!suspect || !(await convertsMaps(view.client))) return undefined;
  // A queue's other consumers change what comes first. A new selector would empty a durable subscription.
  const selector = `JMSMessageID = ${quoted(String(idOf(suspect)))}`;
  const isQueue = view.destination.startsWith('/queue/');
  const culprit = await findSuspect(isQueue ? withHeaders(view, { selector }) : view);
  if (culprit && idOf(culprit) === idOf(suspect)) return culprit;
  await culprit?.origin.session.close();
  return undefined;
}

/** The first message without a body that a converting session did not live to see. */
async function findSuspect(view: View): Promise<Arrival | undefined> {
  const { ids, wasDropped } = await look(view, () => false);
  if (!wasDropped) return undefined;
  const isSuspect = (arrival: Arrival): boolean => !arrival.isComplete && !ids.has(idOf(arrival));
  return (await look(withHeaders(view, { transformation: undefined }), isSuspect)).found;
}

/** Subscribes without acknowledging, until the wanted message comes, or no more do. */
async function look(view: View, isWanted: (arrival: Arrival) => boolean): Promise<Sight> {
  const ids = new Set<string | undefined>();
  let found: Arrival | undefined;
  const consumer = await subscribe(view, (arrival) => {
    ids.add(idOf(arrival));
    if (!found && isWanted(arrival)) found = arrival;
    return Promise.resolve();
  });
  if (!consumer) return { ids, wasDropped: true, found: undefined };
  const { session } = consumer;
  const isOver = (): boolean => found !== undefined || !session.isOpen;
  for (let quiet = 0; quiet < QUIET && !isOver();) {
    const before = ids.size;
    await pause(20);
    quiet = ids.size > before ? 0 : quiet + 20;
  }
  const wasDropped = !session.isOpen;
  if (!found) await session.close();
  return { ids, wasDropped, found: wasDropped ? undefined : found };
}

/** Gives nothing if the session is dropped at once. */
async function subscribe(
  { client, destination, terms }: View,
  receive: (arrival: Arrival) => Promise<void>,
): Promise<Consumer | undefined> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await Consumer.open(client, destination, terms, receive);
    } catch (error) {
      if (error instanceof StompNotConfirmedError) return undefined;
      // The broker frees a client id a little after it has dropped its session.
      if (terms.clientId === undefined || attempt === CLIENT_ID_ATTEMPTS) throw error;
      await pause(100);
    }
  }
}

/** A broker that lacks XStream fails on every message, and none of them is to blame. */
async function convertsMaps(client: StompClient): Promise<boolean> {
  const session = await client.session();
  const headers = { destination: '/temp-queue/conversion', transformation: 'jms-map-xml' };
  try {
    return await new Promise<boolean>((resolve) => {
      const fail = (): void => resolve(false);
      void Promise.race([session.ended, pause(5 * QUIET, undefined, { ref: false })]).then(fail);
      session
        .subscribe({ ...headers, id: 'probe' }, () => resolve(true))
        .then(() => session.send({ headers, body: Buffer.from('<map/>') }))
        .catch(fail);
    });
  } finally {
    await session.close();
  }
}
