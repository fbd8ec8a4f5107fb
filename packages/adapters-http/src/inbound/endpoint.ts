import { types } from 'node:util';
import {
  describeError,
  type Identity,
  LifecycleError,
  NoReplyError,
  redact,
  ReplyTimeoutError,
  type SourceContext,
  validateWith,
  WaitingRoom,
} from '@millrace/core';
import { typeAsRead } from '../content/bodies.js';
import { HttpHeaderMapper, single } from '../headers.js';
import { mayHaveBody } from '../protocol.js';
import { type Answer, type Incoming, problem, stopped, unavailable } from '../server/exchange.js';
import { convertBody, receiveBody } from './body.js';
import { negotiate } from './conditions.js';
import { Cors } from './cors.js';
import type { InboundOptions } from './options.js';
import { refusalOfFlow, refusalOfRequest } from './refusals.js';
import { checkStatus, Replies } from './replies.js';
import { RequestView } from './request.js';

/** Takes requests into one version of a flow, and says how they went. */
export class InboundEndpoint {
  readonly cors: Cors | undefined;
  readonly #mapper: HttpHeaderMapper;
  readonly #waitingRoom: WaitingRoom;
  /** An adapter has none. */
  readonly #replies: Replies | undefined;

  constructor(
    private readonly options: InboundOptions,
    private readonly context: SourceContext,
    private readonly maxBodyBytes: number,
    isGateway: boolean,
  ) {
    this.cors = options.crossOrigin && new Cors(options.crossOrigin);
    this.#mapper = new HttpHeaderMapper(options.mappedRequestHeaders);
    this.#waitingRoom = new WaitingRoom(context);
    this.#replies = isGateway ? new Replies(options, context, this.#report) : undefined;
  }

  /** Never rejects. Gives `undefined` if the flow stopped before it could take the request. */
  async serve(incoming: Incoming, variables: Record<string, string>): Promise<Answer | undefined> {
    const { options, context, cors, maxBodyBytes } = this;
    const { intake } = context;
    const request = new RequestView(incoming, variables);
    let identity: Identity | null | undefined;
    let deadline: number | undefined;
    let payload: unknown;
    let headers: Record<string, unknown>;
    // Most of these steps are off or synchronous, and are awaited only when they are not.
    try {
      if (cors && !cors.admits(incoming))
        return problem(403, 'This cross-origin request is not allowed.');
      if (options.authenticate && !(identity = await options.authenticate(request)))
        return problem(401, undefined, { 'www-authenticate': options.challenge });
      if (options.variablesSchema)
        request.pathVariables = await validateWith(options.variablesSchema, variables);
      // The body stays with the caller until there is room for it.
      if (!intake.hasRoom) {
        deadline = this.#deadline();
        if (!(await this.#wait(incoming, deadline, () => true))) return this.#notTaken();
      }
      if (mayHaveBody(incoming.method)) {
        incoming.body = await receiveBody(incoming, options.payloadType, maxBodyBytes);
        const body = convertBody(incoming, options.payloadType, maxBodyBytes);
        request.body = types.isPromise(body) ? await body : body;
      }
      payload = options.payloadFunction && (await options.payloadFunction(request));
      if (payload === undefined)
        payload = request.body === undefined ? request.requestParams : request.body;
      headers = this.#headersOf(request, incoming, identity);
      for (const [name, compute] of options.headerFunctions)
        headers[name] = (await compute(request)) ?? headers[name];
    } catch (error) {
      return this.#failed(error, incoming, refusalOfRequest);
    }

    const send = (): Promise<Answer> => this.#send(payload, headers, request, incoming);
    const enter = identity ? () => context.runAs(identity, send) : send;
    try {
      // Others may have taken the room while the body was arriving.
      const answer = await (intake.hasRoom
        ? enter()
        : this.#wait(incoming, deadline ?? this.#deadline(), enter));
      return answer ?? this.#notTaken();
    } catch (error) {
      if (error instanceof LifecycleError && intake.signal.aborted) return stopped();
      return this.#failed(error, incoming, () => refusalOfFlow(error, payload));
    }
  }

  stop(): void {
    this.#replies?.endEventStreams();
  }

  async #send(
    payload: unknown,
    headers: Record<string, unknown>,
    request: RequestView,
    incoming: Incoming,
  ): Promise<Answer> {
    const { intake } = this.context;
    const { status, replyTimeout: timeout } = this.options;
    if (this.#replies) {
      try {
        return await this.#replies.answer(
          await intake.request(payload, headers, { timeout }),
          incoming,
        );
      } catch (error) {
        const isSilence = error instanceof NoReplyError || error instanceof ReplyTimeoutError;
        if (!isSilence || status === undefined) throw error;
      }
    } else {
      await intake.emit(payload, headers);
    }
    const chosen = typeof status === 'function' ? await status(request) : (status ?? 200);
    return { status: checkStatus(chosen), headers: {} };
  }

  #headersOf(
    request: RequestView,
    incoming: Incoming,
    identity: Identity | null | undefined,
  ): Record<string, unknown> {
    const { produces, payloadType } = this.options;
    const headers = this.#mapper.receive(incoming.headers, {
      http_requestMethod: incoming.method,
      http_requestUrl: incoming.url,
      http_pathVariables: request.pathVariables,
      http_requestParams: request.requestParams,
    });
    if (request.body !== undefined)
      headers.contentType = typeAsRead(
        single(incoming.headers['content-type']),
        payloadType === 'json',
      );
    if (produces.length > 0) headers.http_responseType = negotiate(incoming, produces);
    if (identity) headers.http_userPrincipal = identity;
    return headers;
  }

  #wait<T>(
    incoming: Incoming,
    deadline: number,
    enter: () => T | Promise<T>,
  ): Promise<T | undefined> {
    return this.#waitingRoom.wait(deadline, (listener) => incoming.whenGone(listener), enter);
  }

  #deadline(): number {
    return this.context.clock.now() + this.options.requestTimeout;
  }

  #notTaken(): Answer | undefined {
    return this.context.intake.signal.aborted
      ? undefined
      : unavailable('The endpoint has no room for the request now.');
  }

  /** The caller hears of an error only if it is theirs. Any other is for the log. */
  #failed(error: unknown, incoming: Incoming, refusal: typeof refusalOfRequest): Answer {
    try {
      const answer = refusal(error);
      if (answer) return answer;
      this.#report(error, incoming);
    } catch (unsendable) {
      this.#report(unsendable, incoming);
    }
    return problem(500, 'The request could not be handled.');
  }

  readonly #report = (error: unknown, { method, target }: Incoming): void => {
    const { id, logger } = this.context;
    const [path = ''] = target.split('?', 1);
    logger.error(
      { err: error },
      redact(`[${id}] ${method} ${path} failed: ${describeError(error)}`),
    );
    this.context.publish('http:failed', { method, path, error });
  };
}
