import type { HeadersInit } from '@millrace/core';

/**
 * A method of a service. `Grpc.proto` gives these, and so does code that is generated for
 * `@grpc/grpc-js`. `In` and `Out` say whether the requests and the responses are streams.
 */
export interface GrpcMethod<
  Request = unknown,
  Response = unknown,
  In extends boolean = boolean,
  Out extends boolean = boolean,
> {
  /** Such as `/shop.Orders/Place`. */
  readonly path: string;
  readonly requestStream: In;
  readonly responseStream: Out;
  requestSerialize(value: Request): Buffer;
  requestDeserialize(bytes: Buffer): Request;
  responseSerialize(value: Response): Buffer;
  responseDeserialize(bytes: Buffer): Response;
}

/** A payload, and between flows the headers that travel beside it. */
export interface Carried {
  readonly payload: unknown;
  readonly beside?: HeadersInit;
}

/** How the messages of one direction are written. */
export interface Side {
  readonly isStream: boolean;
  write(carried: Carried): Buffer;
  read(bytes: Buffer): Carried;
}

/** What gateways need of a method, or of a flow that is called by its name. */
export interface Procedure {
  readonly path: string;
  readonly isFlow: boolean;
  readonly request: Side;
  readonly response: Side;
}
