import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describeError, MessagingError, parseOptions } from '@millrace/core';
import protobuf, { type Method, type NamespaceBase, type Type } from 'protobufjs';
import { z } from 'zod';
import type { GrpcMethod } from '../methods/method.js';
import { readMessage } from './reading.js';
import { writeMessage } from './writing.js';

/** How a `.proto` file is read. */
export interface GrpcProtoOptions {
  /** Where imports are looked for, before the folder of the file itself. */
  includeDirs?: readonly string[];
  /** Keeps the names of fields as they are written. By default `order_id` is `orderId`. */
  keepCase?: boolean;
}

const schema = z.strictObject({
  includeDirs: z.array(z.string()).default([]),
  keepCase: z.boolean().default(false),
});

const invalid = (reason: string, cause?: unknown): MessagingError =>
  new MessagingError(reason, { code: 'INVALID_PROTO', cause });

function kindOf({
  requestStream,
  responseStream,
}: Pick<Method, 'requestStream' | 'responseStream'>) {
  if (requestStream) return responseStream ? 'bidiStreaming' : 'clientStreaming';
  return responseStream ? 'serverStreaming' : 'unary';
}

function methodsIn({ nestedArray }: NamespaceBase): Method[] {
  return nestedArray.flatMap((each) => {
    if (each instanceof protobuf.Service) return each.methodsArray;
    return each instanceof protobuf.Namespace ? methodsIn(each) : [];
  });
}

function refuseGroups(type: Type, seen = new Set<Type>()): Type {
  if (seen.has(type)) return type;
  seen.add(type);
  for (const { delimited, resolvedType, fullName } of type.fieldsArray) {
    if (delimited) throw invalid(`${fullName.slice(1)} is a group, which is not supported.`);
    if (resolvedType instanceof protobuf.Type) refuseGroups(resolvedType, seen);
  }
  return type;
}

/** The services of a `.proto` file. A method is named as in `shop.Orders/Place`. */
export class GrpcProto {
  readonly #methods: Map<string, Method>;

  constructor(file: string | URL, options: GrpcProtoOptions) {
    const { includeDirs, keepCase } = parseOptions(schema, options, 'a .proto file');
    const path = typeof file === 'string' ? resolve(file) : fileURLToPath(file);
    // The library has Google's own files, such as descriptor.proto.
    const library = dirname(createRequire(import.meta.url).resolve('protobufjs'));
    const root = new protobuf.Root();
    root.resolvePath = (origin, target) =>
      [...includeDirs, dirname(path), dirname(origin), library]
        .map((folder) => resolve(folder, target))
        .find((each) => existsSync(each)) ?? resolve(dirname(path), target);
    try {
      root.loadSync(path, { keepCase }).resolveAll();
    } catch (cause) {
      throw invalid(`The .proto file cannot be read: ${describeError(cause)}`, cause);
    }
    this.#methods = new Map(
      methodsIn(root).map((each) => [each.fullName.slice(1).replace(/\.(?=\w+$)/, '/'), each]),
    );
  }

  /** A method with one request and one response. */
  unary<Request = unknown, Response = unknown>(
    name: string,
  ): GrpcMethod<Request, Response, false, false> {
    return this.#method(name, false, false);
  }

  /** A method with a stream of requests and one response. */
  clientStreaming<Request = unknown, Response = unknown>(
    name: string,
  ): GrpcMethod<Request, Response, true, false> {
    return this.#method(name, true, false);
  }

  /** A method with one request and a stream of responses. */
  serverStreaming<Request = unknown, Response = unknown>(
    name: string,
  ): GrpcMethod<Request, Response, false, true> {
    return this.#method(name, false, true);
  }

  /** A method with a stream each way. */
  bidiStreaming<Request = unknown, Response = unknown>(
    name: string,
  ): GrpcMethod<Request, Response, true, true> {
    return this.#method(name, true, true);
  }

  #method<Request, Response, In extends boolean, Out extends boolean>(
    name: string,
    requestStream: In,
    responseStream: Out,
  ): GrpcMethod<Request, Response, In, Out> {
    const method = this.#methods.get(name);
    if (!method) {
      const known = [...this.#methods.keys()].slice(0, 20).join(', ') || 'none';
      throw invalid(`The .proto file has no method '${name}'. It has ${known}.`);
    }
    if (kindOf(method) !== kindOf({ requestStream, responseStream }))
      throw invalid(`'${name}' is another kind of method. Use ${kindOf(method)}().`);
    const request = refuseGroups(method.resolvedRequestType as Type);
    const response = refuseGroups(method.resolvedResponseType as Type);
    return {
      path: `/${name}`,
      requestStream,
      responseStream,
      requestSerialize: (value) => writeMessage(request, value),
      requestDeserialize: (bytes) => readMessage(request, bytes) as Request,
      responseSerialize: (value) => writeMessage(response, value),
      responseDeserialize: (bytes) => readMessage(response, bytes) as Response,
    };
  }
}
