// The documents, transactions and oplog of the stand-in. Queries and updates are mingo's.
import { find, update } from 'mingo';
import { BSON, ObjectId, Timestamp } from 'mongodb';

export class Refusal extends Error {
  constructor(code, errmsg, errorLabels = undefined) {
    super(errmsg);
    this.reply = { code, errmsg, errorLabels };
  }
}

const TRANSIENT = ['TransientTransactionError'];
const keyOf = (id) => BSON.EJSON.stringify({ id });
const copyOf = (document) => BSON.deserialize(BSON.serialize(document), { bsonRegExp: true });
const isReplacement = (change) => !Object.keys(change)[0]?.startsWith('$');

/** Collections by namespace. A document is never changed in place, so a copy of the maps is a snapshot. */
class View {
  collections = new Map();

  documentsIn(namespace) {
    if (!this.collections.has(namespace)) this.collections.set(namespace, new Map());
    return this.collections.get(namespace);
  }

  find(namespace, { filter = {}, sort, skip = 0, limit = 0, projection }) {
    const cursor = find([...this.documentsIn(namespace).values()], filter, projection);
    return (sort ? cursor.sort(sort) : cursor).all().slice(skip, limit ? skip + limit : undefined);
  }

  insert(namespace, given) {
    const document = { _id: new ObjectId(), ...given };
    if (this.documentsIn(namespace).has(keyOf(document._id)))
      throw new Refusal(11_000, `E11000 duplicate key error collection: ${namespace}`);
    if (Object.keys(Object(document._id)).some((name) => name.startsWith('$')))
      throw new Refusal(52, '_id fields may not contain $-prefixed fields');
    this.write({ namespace, operationType: 'insert', id: document._id, document });
    return document;
  }

  /** Gives each document as it was and as it is. */
  update(namespace, filter, change, { multi, upsert }) {
    const found = this.find(namespace, { filter, limit: multi ? 0 : 1 });
    if (found.length === 0 && upsert) {
      const start = { _id: filter._id.$eq ?? filter._id, ...change.$setOnInsert };
      return [[null, this.insert(namespace, changed(start, change))]];
    }
    return found.map((before) => {
      const document = changed(before, change);
      const operationType = isReplacement(change) ? 'replace' : 'update';
      this.write({ namespace, operationType, id: before._id, document });
      return [before, document];
    });
  }

  remove(namespace, filter, limit) {
    const found = this.find(namespace, { filter, limit });
    for (const { _id } of found) this.write({ namespace, operationType: 'delete', id: _id });
    return found;
  }

  write({ namespace, id, document }) {
    if (document) this.documentsIn(namespace).set(keyOf(id), document);
    else this.documentsIn(namespace).delete(keyOf(id));
  }
}

function changed(before, change) {
  if (isReplacement(change)) return { _id: before._id, ...change };
  const document = copyOf(before);
  const operators = Object.entries(change).filter(([name]) => name !== '$setOnInsert');
  // mingo compares binary values as text, and would take some for unchanged.
  for (const name of Object.keys(change.$set ?? {})) delete document[name];
  for (const [name, fields] of operators) update(document, { [name]: fields });
  return document;
}

/** What is committed. The time of an oplog entry is its position, from 1. */
export class Data extends View {
  oplog = [];
  /** The oplog no longer reaches back before this time. */
  forgottenUntil = 0;
  readonly transactions = new Set();
  readonly listeners = new Set();

  get operationTime() {
    return new Timestamp({ t: 1_800_000_000, i: this.oplog.length });
  }

  write(entry) {
    super.write(entry);
    this.log(entry);
  }

  drop(namespace) {
    this.collections.delete(namespace);
    for (const operationType of ['drop', 'invalidate']) this.log({ namespace, operationType });
  }

  log(entry) {
    this.oplog.push(entry);
    for (const listener of this.listeners) listener();
  }
}

/** Snapshot isolation: the first to write a document wins, and the others fail at once. */
export class Transaction extends View {
  readonly writes = [];
  readonly #written = new Set();
  readonly #snapshot = new Map();
  state = 'open';

  constructor(private readonly data) {
    super();
    for (const [namespace, documents] of data.collections) {
      this.#snapshot.set(namespace, new Map(documents));
      this.collections.set(namespace, new Map(documents));
    }
    data.transactions.add(this);
  }

  write(entry) {
    const [{ namespace }, key] = [entry, keyOf(entry.id)];
    const isLocked = [...this.data.transactions].some(
      (other) => other !== this && other.#written.has(namespace + key),
    );
    if (
      isLocked ||
      this.data.documentsIn(namespace).get(key) !== this.#snapshot.get(namespace)?.get(key)
    )
      throw new Refusal(112, 'Write conflict', TRANSIENT);
    this.#written.add(namespace + key);
    this.writes.push(entry);
    super.write(entry);
  }

  requireOpen() {
    if (this.state !== 'open') throw new Refusal(251, 'The transaction was aborted', TRANSIENT);
    return this;
  }

  commit() {
    if (this.state === 'committed') return;
    for (const entry of this.requireOpen().writes) this.data.write(entry);
    this.end('committed');
  }

  end(state = 'aborted') {
    if (this.data.transactions.delete(this)) this.state = state;
  }
}
