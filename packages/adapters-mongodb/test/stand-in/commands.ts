import { aggregate } from 'mingo';
import { Long, ObjectId } from 'mongodb';
import { ChangeCursor } from './change-stream.js';
import { Data, Refusal, Transaction } from './data.js';

export const PASSWORD = 'open:sesame';

/** A server goes on with a write's error in its reply, unless that is about the transaction. */
function eachWrite(writes, run) {
  const reply = { n: 0, nModified: 0, upserted: [] };
  for (const [index, write] of writes.entries()) {
    try {
      run(write, reply, index);
    } catch (error) {
      if (!error.reply || error.reply.errorLabels) throw error;
      return { ...reply, writeErrors: [{ index, ...error.reply }] };
    }
  }
  return reply;
}

const whole = (ns, firstBatch) => ({ cursor: { id: Long.ZERO, ns, firstBatch } });

/** Answers the commands that the adapters have the driver send, and refuses any other. */
export class Commands {
  readonly data = new Data();
  readonly #cursors = new Map();
  readonly #sessions = new Map();
  readonly #topologyVersion = { processId: new ObjectId(), counter: Long.ZERO };
  #lastCursor = 0;

  constructor(private readonly isStandalone) {}

  async answer(command) {
    const [name] = Object.keys(command);
    const session = this.#sessionOf(command);
    try {
      if (!this[name]) throw new Refusal(59, `no such command: '${name}'`);
      const { transaction } = session;
      const view = /Transaction$/.test(name)
        ? transaction
        : (transaction?.requireOpen() ?? this.data);
      const answer = () => this[name](command, view, `${command.$db}.${command[name]}`);
      // A write that the driver sends again is not made again.
      const reply = await (transaction ? answer() : (session.reply ??= answer()));
      if (reply.writeErrors) transaction?.end();
      return {
        ok: 1,
        ...reply,
        ...(!this.isStandalone && { operationTime: this.data.operationTime }),
      };
    } catch (error) {
      session.transaction?.end();
      return { ok: 0, ...(error.reply ?? { code: 2, errmsg: error.message }) };
    }
  }

  /** What a restart does. */
  forgetSessions() {
    this.#cursors.clear();
    for (const transaction of this.data.transactions) transaction.end();
  }

  #sessionOf({ lsid, txnNumber, startTransaction }) {
    if (txnNumber === undefined) return {};
    const id = lsid.id.toString('hex');
    if (this.#sessions.get(id)?.txnNumber !== txnNumber) {
      this.#sessions.get(id)?.transaction?.end();
      this.#sessions.set(id, {
        txnNumber,
        transaction: startTransaction && new Transaction(this.data),
      });
    }
    return this.#sessions.get(id);
  }

  hello = () => ({
    helloOk: true,
    isWritablePrimary: true,
    setName: this.isStandalone ? undefined : 'stand-in',
    topologyVersion: this.#topologyVersion,
    minWireVersion: 0,
    maxWireVersion: 21,
    logicalSessionTimeoutMinutes: 30,
    maxBsonObjectSize: 16 * 1024 * 1024,
  });
  ismaster = this.hello;
  endSessions = () => ({});
  createIndexes = () => ({});
  dropDatabase = () => ({});
  drop = (_, data, namespace) => (data.drop(namespace), {});
  commitTransaction = (_, transaction) => (transaction.commit(), {});
  abortTransaction = (_, transaction) => (transaction?.end(), {});
  killCursors = ({ cursors }) => (cursors.forEach((id) => this.#cursors.delete(id)), {});
  find = (command, view, namespace) => whole(namespace, view.find(namespace, command));

  saslStart({ payload }) {
    if (payload.toString('utf8') === `\0test\0${PASSWORD}`) return { done: true };
    throw new Refusal(18, 'Authentication failed.');
  }

  insert = ({ documents }, view, namespace) =>
    eachWrite(documents, (document, reply) => (view.insert(namespace, document), reply.n++));

  delete = ({ deletes }, view, namespace) =>
    eachWrite(
      deletes,
      ({ q, limit }, reply) => (reply.n += view.remove(namespace, q, limit).length),
    );

  update = ({ updates }, view, namespace) =>
    eachWrite(updates, ({ q, u, ...options }, reply, index) => {
      for (const [before, { _id }] of view.update(namespace, q, u, options)) {
        reply.n++;
        if (before) reply.nModified++;
        else reply.upserted.push({ index, _id });
      }
    });

  findAndModify({ query, update, remove, upsert, new: isNew }, view, namespace) {
    if (remove) return { value: view.remove(namespace, query, 1)[0] ?? null };
    const [[before, after] = []] = view.update(namespace, query, update, { upsert });
    return { value: (isNew ? after : before) ?? null };
  }

  aggregate({ pipeline }, view, namespace) {
    const [{ $changeStream: options } = {}, ...rest] = pipeline;
    if (!options) return whole(namespace, aggregate(view.find(namespace, {}), pipeline));
    this.#cursors.set(++this.#lastCursor, new ChangeCursor(this.data, namespace, options, rest));
    const cursor = this.#cursors.get(this.#lastCursor);
    return this.#batch(this.#lastCursor, cursor, namespace, { firstBatch: cursor.next() });
  }

  async getMore({ getMore: id, collection, $db }) {
    const cursor = this.#cursors.get(id);
    if (!cursor) throw new Refusal(43, `cursor id ${id} not found`);
    return this.#batch(id, cursor, `${$db}.${collection}`, { nextBatch: await cursor.more() });
  }

  #batch(id, { isDead, token }, ns, batch) {
    return {
      cursor: { id: Long.fromNumber(isDead ? 0 : id), ns, postBatchResumeToken: token, ...batch },
    };
  }
}
