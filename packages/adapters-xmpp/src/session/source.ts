import type { Delivery, Source, SourceContext } from '@millrace/core';
import type { XmppElement } from '../xml/element.js';
import type { XmppConnection } from './connection.js';
import type { Listener } from './inbox.js';
import type { Session } from './session.js';

/** Makes a message of a stanza, or gives `undefined` to pass it over. */
type Reading = (stanza: XmppElement) => Pick<Delivery, 'payload' | 'headers'> | undefined;

/** Feeds a flow with one kind of stanza, from when it starts until its intake ends. */
export async function listen(
  connection: XmppConnection,
  context: SourceContext,
  kind: Listener['kind'],
  read: Reading,
): Promise<Source> {
  const { intake } = context;
  const listener: Listener = {
    kind,
    async take({ stanza, flaw }) {
      let delivery: Delivery | undefined;
      try {
        if (flaw) throw flaw;
        delivery = read(stanza);
      } catch (error) {
        delivery = { payload: stanza, decode: () => Promise.reject(error) };
      }
      if (!delivery) return 'acknowledged';
      let isSafe = false;
      const outcome = await intake.deliver({ ...delivery, acknowledge: () => (isSafe = true) });
      return isSafe ? 'acknowledged' : outcome;
    },
  };

  const role = await (await context.connect(connection.role)).get();
  const lease = await context.connect(connection);
  let current: Session | undefined;
  // Sources that start or stop together are all counted before any stanza is handed out.
  const update = (): void => queueMicrotask(() => current?.assume(role));
  await lease.keep((session) => {
    current = session;
    update();
  });
  void intake.ready().then(() => {
    if (!intake.signal.aborted) role.listeners.add(listener);
    update();
  });
  intake.signal.addEventListener('abort', () => {
    role.listeners.delete(listener);
    update();
  });
  return {};
}
