import { setImmediate as nextTurn } from 'node:timers/promises';
import { IntegrationFlows } from '@millrace/dsl';
import { VirtualClock } from '@millrace/testing';
import { started } from '#test/context';
import { deferred } from '#test/waiting';

export const { from } = IntegrationFlows;

/** Lets all work that needs no I/O and no timer come to rest. */
export async function rest() {
  for (let turn = 0; turn < 3; turn++) await nextTurn();
}

/** A started context on a virtual clock, which is its `clock`. */
export function timed(flows, options?) {
  return started(flows, { clock: new VirtualClock(), ...options });
}

/** A push source that the test emits from. */
export function producer() {
  const source = { emit: undefined, start: (emit) => void (source.emit = emit) };
  return source;
}

/** A handler without a result, which keeps what it gets. */
export function recorder() {
  const record = (payload, headers) => {
    record.payloads.push(payload);
    record.headers.push(headers);
  };
  record.payloads = [];
  record.headers = [];
  return record;
}

/** A handler whose calls stay unfinished until the test settles them. */
export function holder() {
  const hold = (payload) => {
    const call = deferred();
    hold.payloads.push(payload);
    hold.calls.push(call);
    return call.promise;
  };
  hold.payloads = [];
  hold.calls = [];
  return hold;
}

/** A callback that throws. */
export function throwing(text = 'boom') {
  return () => {
    throw new Error(text);
  };
}

/** The state of a promise, to look at without waiting for it. */
export function watch(promise) {
  const watched = { state: 'pending', value: undefined, error: undefined };
  promise.then(
    (value) => Object.assign(watched, { state: 'resolved', value }),
    (error) => Object.assign(watched, { state: 'rejected', error }),
  );
  return watched;
}

/** What a promise rejects with. */
export function failureOf(promise) {
  return promise.then(throwing('Expected a rejection'), (error) => error);
}

export async function sendAll(context, channel, payloads) {
  for (const payload of payloads) await context.send(channel, payload);
}

/** The texts that a context has logged at one level. */
export function logged(context, level) {
  return context.logged.filter((entry) => entry.level === level).map(({ text }) => text);
}

/** The payloads that a context has parked. */
export async function parked(context) {
  return (await context.deadLetters.list()).map(({ message }) => message.payload);
}
