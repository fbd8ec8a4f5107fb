import type { HeadersInit } from '../messages/message.js';
import { matchNames } from '../messages/name-patterns.js';

/** Headers that belong to this process, or that say where a message goes. No peer may set them. */
const STEERING = matchNames(
  [
    ...[
      'id',
      'timestamp',
      'replyChannel',
      'errorChannel',
      'routingSlip',
      'gatherResultChannel',
      'originalMessage',
    ],
    ...[
      'history',
      'deliveryAttempt',
      'duplicateMessage',
      'groupOutcome',
      'controlBusArguments',
      '__proto__',
    ],
    ...[
      'file_*',
      'ip_*',
      'http_*',
      'ws_*',
      'grpc_*',
      'kafka_*',
      'mail_*',
      'mqtt_*',
      'redis_*',
      'xmpp_*',
      'amqp_*',
      'jms_*',
      'stomp_*',
      'syslog_*',
      'twitter_*',
      'simpSession*',
      'simpUser',
      'simpDestination',
    ],
  ],
  { ignoreCase: true },
);

/** Credentials, and what describes one hop. A wildcard never carries them any further. */
const BY_NAME_ONLY = matchNames(
  [
    ...[
      '*authorization*',
      '*cookie*',
      '*password*',
      '*passcode*',
      '*secret*',
      '*token*',
      '*api-key*',
      '*api_key*',
      '*apikey*',
    ],
    ...[
      'connection',
      'keep-alive',
      'proxy-*',
      'te',
      'trailer',
      'transfer-encoding',
      'upgrade',
      'host',
      'content-length',
      'content-encoding',
      'expect',
    ],
  ],
  { ignoreCase: true },
);

const isCount = (value: unknown): boolean => Number.isSafeInteger(value) && (value as number) >= 0;
const toNumber = (value: unknown): unknown =>
  typeof value === 'string' && /^-?\d+$/.test(value) ? Number(value) : value;

/** The headers whose types the runtime relies on. A value of another type is left out. */
const TYPED = new Map<string, (value: unknown) => unknown>([
  ['sequenceNumber', (value) => [toNumber(value)].find(isCount)],
  ['sequenceSize', (value) => [toNumber(value)].find(isCount)],
  ['priority', (value) => [toNumber(value)].find(Number.isFinite)],
  ['expirationDate', (value) => [toNumber(value)].find(Number.isFinite)],
  ['contentType', (value) => (typeof value === 'string' ? value : undefined)],
  [
    'sequenceDetails',
    (value) =>
      Array.isArray(value) && value.every((d) => Array.isArray(d) && isCount(d[1]) && isCount(d[2]))
        ? value
        : undefined,
  ],
]);

/** The same few names come with every message. The bound is for a peer that makes names up. */
function remembering(test: (name: string) => boolean): (name: string) => boolean {
  const answers = new Map<string, boolean>();
  return (name) => {
    const known = answers.get(name);
    if (known !== undefined) return known;
    const answer = test(name);
    if (answers.size < 256 && name.length <= 128) answers.set(name, answer);
    return answer;
  };
}

/** How a protocol's headers are named. */
export interface HeaderMapperOptions {
  /** Words that stand for lists of patterns, such as `HTTP_REQUEST_HEADERS`. */
  readonly tokens?: Readonly<Record<string, readonly string[]>>;
  readonly ignoreCase?: boolean;
}

/** Decides which headers cross between a flow and a peer. In a pattern, `*` is any text and `!` excludes. */
export class HeaderMapper {
  readonly #matches: (name: string) => boolean;
  readonly #leaves: (name: string) => boolean;
  readonly #enters: (name: string) => boolean;

  constructor(
    patterns: readonly string[],
    { tokens = {}, ignoreCase = false }: HeaderMapperOptions = {},
  ) {
    const expand = (pattern: string): readonly string[] =>
      Object.hasOwn(tokens, pattern) ? (tokens[pattern] ?? []) : [pattern];
    this.#matches = matchNames(patterns.flatMap(expand), { ignoreCase });
    const isNamed = matchNames(
      patterns.filter((pattern) => !pattern.includes('*')),
      { ignoreCase },
    );
    this.#enters = remembering((name) => this.#matches(name) && !STEERING(name));
    this.#leaves = remembering(
      (name) =>
        name !== '__proto__' &&
        this.#matches(name) &&
        (!(STEERING(name) || BY_NAME_ONLY(name)) || isNamed(name)),
    );
  }

  /** Whether the patterns select a name: for the headers that an adapter itself makes and reads. */
  matches(name: string): boolean {
    return this.#matches(name);
  }

  /** The headers of a peer that a message gets. One that steers the flow is never among them. */
  inbound(headers: HeadersInit): Record<string, unknown> {
    const mapped: Record<string, unknown> = {};
    for (const [name, given] of Object.entries(headers)) {
      const value = TYPED.has(name) ? TYPED.get(name)?.(given) : given;
      if (value !== undefined && this.#enters(name)) mapped[name] = value;
    }
    return mapped;
  }

  /** The headers of a message that a peer gets. Credentials and the runtime's own need their exact name. */
  outbound(headers: HeadersInit): Record<string, unknown> {
    const mapped: Record<string, unknown> = {};
    for (const name of Object.keys(headers))
      if (this.#leaves(name) && headers[name] !== undefined) mapped[name] = headers[name];
    return mapped;
  }
}
