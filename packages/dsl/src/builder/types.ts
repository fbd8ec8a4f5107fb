import type { Annotated, Message } from '@millrace/core';

/** The key under which a builder shows its types. It exists only for the compiler. */
export declare const flowTypes: unique symbol;
declare const endsInChannel: unique symbol;

/** A builder of any types. */
export interface SomeBuilder {
  readonly [flowTypes]?: { readonly out: unknown };
}

/** Marks a builder whose last step is a channel. As a router's sub-flow, it does not rejoin. */
export interface EndsInChannel {
  readonly [endsInChannel]: true;
}

/** The payload that reaches the end of a sub-flow. */
export type OutputOf<B extends SomeBuilder> = B extends EndsInChannel
  ? never
  : NonNullable<B[typeof flowTypes]>['out'];

type Unwrap<R> = R extends Message<infer P> ? P : R extends Annotated<infer P> ? P : R;

/** The payload that a callback's result becomes. `undefined` is no payload. */
// eslint-disable-next-line @typescript-eslint/no-invalid-void-type -- a callback may return nothing
export type PayloadOf<R> = Unwrap<Exclude<Awaited<R>, undefined | void>>;

/** The payload that an item of a collection becomes. */
export type ItemOf<Item> = Unwrap<Exclude<Item, undefined>>;

/** As `PayloadOf`, where a list of messages is sent one by one. */
export type ReplyOf<R> = SpreadMessages<PayloadOf<R>>;
type SpreadMessages<P> = P extends readonly never[]
  ? P
  : P extends readonly Message<infer Item>[]
    ? Item
    : P;

/** The headers that a callback's result adds. */
export type HeadersOf<R> = [Awaited<R>] extends [Annotated<unknown, infer H>] ? H : unknown;

/** What splitting a value gives. Text, bytes and maps are one part each. */
export type PartOf<V> = V extends string | ArrayBufferView | ReadonlyMap<unknown, unknown>
  ? V
  : V extends Iterable<infer Item> | AsyncIterable<infer Item>
    ? Item
    : V;

/** The headers that an aggregate has: those on which its members agree, which need not be all. */
export type Merged<H> = unknown extends H ? unknown : Partial<H>;

/** An object type with some properties added or replaced. */
export type With<T, Added> = keyof Added extends never
  ? T
  : keyof Added & keyof T extends never
    ? T & Added
    : T extends unknown
      ? Omit<T, keyof Added> & Added
      : never;

/** Takes a spec, and returns it with options set. */
export type Configure<Spec, Result = Spec> = (spec: Spec) => Result;
