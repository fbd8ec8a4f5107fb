import { bytes, type Fields, flag, int, long, record, text } from './jute.js';
import { Refusal } from './refusal.js';

/** Something to ask of a server, and how to read its answer. */
export interface Request<Answer = unknown> {
  readonly code: number;
  /** Completes "refused to ...". */
  readonly description: string;
  readonly body: Buffer;
  read(answer: Fields): Answer;
}

/** What ZooKeeper knows about a node. */
export interface Stat {
  /** The numbers of the transactions that made the node, and that last wrote it. They only rise. */
  readonly createdBy: bigint;
  readonly writtenBy: bigint;
  /** How often the node was written since it was made. */
  readonly version: number;
}

export interface Node extends Stat {
  readonly data: Buffer;
}

/** All that a server needs to go on with a session. */
export interface Ticket {
  readonly id: bigint;
  readonly password: Buffer;
  /** In milliseconds. A server answers with 0 if the session has expired. */
  readonly timeout: number;
}

export const ANY_VERSION = -1;
export const LOGIN = 100;

const ALL_RIGHTS = 31;
const FAILED = -1;

const nothing = (): void => undefined;

function statIn(fields: Fields): Stat {
  const [createdBy, writtenBy] = [fields.long(), fields.long()];
  fields.take(16);
  const version = fields.int();
  fields.take(32);
  return { createdBy, writtenBy, version };
}

/** It claims to have seen no transaction: each read catches up with the leader by itself. */
export const greeting = ({ id, password, timeout }: Ticket): Buffer =>
  record(int(0), long(0n), int(timeout), long(id), bytes(password), flag(false));

export function ticketIn(fields: Fields): Ticket {
  const [, timeout] = [fields.int(), fields.int()];
  return { timeout, id: fields.long(), password: fields.bytes() };
}

export const logIn = (username: string, password: string): Request => ({
  code: LOGIN,
  description: `log in '${username}'`,
  body: record(int(0), text('digest'), text(`${username}:${password}`)),
  read: nothing,
});

export const closeSession: Request = {
  code: -11,
  description: 'close the session',
  body: record(),
  read: nothing,
};

/** Holds up the session's later requests until its server has all that the leader has committed. */
export const catchUp: Request = {
  code: 9,
  description: 'catch up with its leader',
  body: text('/'),
  read: nothing,
};

export const read = (path: string): Request<Node> => ({
  code: 4,
  description: `read ${path}`,
  body: record(text(path), flag(false)),
  read: (answer) => ({ data: answer.bytes(), ...statIn(answer) }),
});

export function create(
  path: string,
  data: string,
  { isPrivate, isEphemeral = false }: { isPrivate: boolean; isEphemeral?: boolean },
): Request {
  const users = isPrivate ? [text('auth'), text('')] : [text('world'), text('anyone')];
  const accessList = record(int(1), int(ALL_RIGHTS), ...users);
  return {
    code: 1,
    description: `create ${path}`,
    body: record(text(path), text(data), accessList, int(Number(isEphemeral))),
    read: (answer) => answer.bytes(),
  };
}

export const write = (path: string, data: string, version: number): Request<Stat> => ({
  code: 5,
  description: `write ${path}`,
  body: record(text(path), text(data), int(version)),
  read: statIn,
});

export const remove = (path: string, version: number): Request => ({
  code: 2,
  description: `delete ${path}`,
  body: record(text(path), int(version)),
  read: nothing,
});

export const check = (path: string, version: number): Request => ({
  code: 13,
  description: `check ${path}`,
  body: record(text(path), int(version)),
  read: nothing,
});

/** Both changes in one transaction, or neither. Its answer is that of the first. */
export function together<Answer>(first: Request<Answer>, second: Request): Request<Answer> {
  const heading = (code: number, isEnd = false): Buffer => record(int(code), flag(isEnd), int(-1));
  function part<Part>(request: Request<Part>, answer: Fields): Part | undefined {
    const [code] = [answer.int(), answer.flag(), answer.int()];
    if (code !== FAILED) return request.read(answer);
    // A part that was only rolled back has the status 0, and the part that is to blame follows.
    const status = answer.int();
    if (status !== 0) throw new Refusal(status, request.description);
    return undefined;
  }
  return {
    code: 14,
    description: second.description,
    body: record(
      heading(first.code),
      first.body,
      heading(second.code),
      second.body,
      heading(-1, true),
    ),
    read: (answer) => [part(first, answer), part(second, answer)][0] as Answer,
  };
}
