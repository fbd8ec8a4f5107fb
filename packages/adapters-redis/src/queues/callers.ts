import { randomUUID } from 'node:crypto';
import { type Attachment, type Clock, parseJson, ReplyTimeoutError } from '@millrace/core';
import { RedisRemoteError } from '../errors.js';
import { type Argument, LONGEST_BLOCK, pairsOf, type RedisClient } from '../server/client.js';
import { Script } from '../server/script.js';
import { errorKeyOf, replyKeyOf } from './exchange.js';

// The body expires when its caller gives up, so that nobody works on it later.
const REQUEST = new Script(`
local queue, id, bell = unpack(KEYS)
redis.call('LPUSH', queue, id)
redis.call('LPUSH', id, ARGV[1])
if ARGV[2] then redis.call('PEXPIRE', id, ARGV[2]) end
if redis.call('EXISTS', bell) == 0 then redis.call('LPUSH', bell, '') end
redis.call('EXPIRE', bell, 60)`);

const POP_EACH = new Script(`
local popped = {}
for _, key in ipairs(KEYS) do
  local value = redis.call('RPOP', key)
  if value then
    popped[#popped + 1] = key
    popped[#popped + 1] = value
  end
end
return popped`);

function remoteErrorIn(answer: Buffer): RedisRemoteError {
  const { code, message } = parseJson(answer) as { code: string; message: string };
  return new RedisRemoteError(code, message);
}

/** The calls of one gateway. However many there are, they wait for their answers on one socket. */
export class Callers {
  /** A list that wakes the listener when it has another key to wait on. */
  readonly #bell = `millrace:caller:${randomUUID()}`;
  readonly #waiting = new Map<string, (answer: Buffer) => void>();

  constructor(
    private readonly clock: Clock,
    /** Ends the calls that still wait. */
    private readonly signal: AbortSignal,
    private readonly timeout: number,
  ) {}

  async attach(client: RedisClient, { lost, signal }: Attachment): Promise<void> {
    this.#listen(await client.dedicated(lost, signal)).catch(lost);
  }

  async call(client: RedisClient, queue: string, body: Argument): Promise<Buffer> {
    const { timeout, signal } = this;
    const id = randomUUID();
    const [replyKey, errorKey] = [replyKeyOf(id), errorKeyOf(id)];
    let fail!: (error: unknown) => void;
    const answered = new Promise<{ answer: Buffer; isError: boolean }>((resolve, reject) => {
      fail = reject;
      this.#waiting.set(replyKey, (answer) => resolve({ answer, isError: false }));
      this.#waiting.set(errorKey, (answer) => resolve({ answer, isError: true }));
    });
    const timer = this.clock.schedule(timeout, () => {
      fail(new ReplyTimeoutError(`No reply to '${queue}' came in ${timeout} ms.`));
    });
    const abandon = (): void => fail(signal.reason);
    signal.addEventListener('abort', abandon);
    const lifetime = timeout === Infinity ? [] : [Math.ceil(timeout)];
    client.run(REQUEST, [queue, id, this.#bell], [body, ...lifetime]).catch(fail);
    try {
      const { answer, isError } = await answered;
      if (isError) throw remoteErrorIn(answer);
      return answer;
    } finally {
      timer.cancel();
      signal.removeEventListener('abort', abandon);
      this.#waiting.delete(replyKey);
      this.#waiting.delete(errorKey);
    }
  }

  /** It ends by rejecting, once its socket is closed. */
  async #listen(blocking: RedisClient): Promise<never> {
    const pass = (popped: Buffer[]): void => {
      for (const [key, answer] of pairsOf(popped)) this.#waiting.get(key.toString())?.(answer);
    };
    for (;;) {
      const keys = [...this.#waiting.keys()];
      const command = ['BRPOP', ...keys, this.#bell, LONGEST_BLOCK / 1000];
      pass((await blocking.send<Buffer[] | null>(command)) ?? []);
      // BRPOP gives one answer for all the keys that it is sent.
      if (keys.length > 2) pass(await blocking.run(POP_EACH, keys));
    }
  }
}
