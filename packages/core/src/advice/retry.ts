import { z } from 'zod';
import { requireKey } from '../correlation/keys.js';
import type { StepContext } from '../endpoints/step-context.js';
import { causeChain } from '../errors/describe.js';
import { MessagingError } from '../errors/messaging-error.js';
import { Option } from '../graph/option.js';
import type { Message } from '../messages/message.js';
import { ancestry, type Class } from '../routing/ancestry.js';
import { attemptOptions } from '../sources/redelivery.js';
import { pauseAfter } from '../time/backoff.js';
import { sleep } from '../time/clock.js';
import { adviceType, type Around, ENDED, type Work } from './advice.js';
import { RecentMap } from './recent-map.js';

const MAX_STATEFUL_KEYS = 100_000;

const schema = z
  .object({
    ...attemptOptions,
    retryOn: z.array(Option.fn<() => unknown>()).optional(),
    retryIf: Option.fn<(error: unknown) => unknown>().optional(),
    traverseCauses: z.boolean().default(false),
    recoverer: Option.fn<(error: MessagingError, message: Message) => unknown>().optional(),
    recoveryChannel: Option.target.optional(),
    stateKey: Option.callback().optional(),
  })
  .refine(
    (o) => !(o.recoverer && o.recoveryChannel),
    'it takes a recoverer or a recoveryChannel, not both',
  )
  .refine((o) => o.backoff ?? o.jitter === undefined, 'jitter has no use without a backoff')
  .refine((o) => o.retryOn ?? !o.traverseCauses, 'traverseCauses has no use without retryOn');

type Options = z.output<typeof schema>;

class Retry {
  constructor(
    private readonly options: Options,
    private readonly step: StepContext,
  ) {}

  readonly stateless: Around = async (work) => {
    for (let attempts = 1; ; attempts++) {
      try {
        return await work.proceed();
      } catch (error) {
        if (work.signal.aborted) throw error;
        if (attempts >= this.options.maxAttempts || !this.#isWorthRetrying(error))
          return this.#recover(error, work);
        if (!(await this.#pause(attempts, error, work))) throw error;
      }
    }
  };

  /** Makes one attempt per delivery, and leaves the repeating to the source. */
  stateful(keyOf: NonNullable<Options['stateKey']>): Around {
    const failures = new RecentMap<{ count: number; error: unknown }>(MAX_STATEFUL_KEYS);
    return async (work) => {
      const key = requireKey(await keyOf(work.message.payload, work.message.headers), 'retry key');
      const { count = 0, error: last } = failures.get(key) ?? {};
      if (count >= this.options.maxAttempts) {
        failures.delete(key);
        return this.#recover(last, work);
      }
      try {
        const result = await work.proceed();
        failures.delete(key);
        return result;
      } catch (error) {
        const goesOn = this.#isWorthRetrying(error) && count + 1 < this.options.maxAttempts;
        failures.set(key, { count: goesOn ? count + 1 : Infinity, error });
        if (goesOn) await this.#pause(count + 1, error, work);
        throw error;
      }
    };
  }

  #isWorthRetrying(error: unknown): boolean {
    const { retryOn, retryIf, traverseCauses } = this.options;
    if (!retryOn && !retryIf) return !(error instanceof MessagingError && error.permanent);
    const chain = causeChain(error);
    // Our own wrappers are looked through: users name the error that their code threw.
    const own = chain.findIndex((link) => !(link instanceof MessagingError));
    const seen = traverseCauses || own < 0 ? chain : chain.slice(0, own + 1);
    const isListed =
      retryOn?.some((type) =>
        seen.some((link) => ancestry(link, type as unknown as Class) < Infinity),
      ) ?? true;
    return isListed && Boolean(retryIf?.(error) ?? true);
  }

  /** A peer that asks for a pause, by the error's `retryAfter`, gets it up to the longest one. */
  #pause(attempts: number, error: unknown, { signal }: Work): Promise<boolean> {
    const { backoff, jitter = 0 } = this.options;
    const asked = Math.min(
      Number((error as { retryAfter?: unknown } | null)?.retryAfter) || 0,
      Math.max(backoff?.max ?? 0, 60_000),
    );
    return sleep(
      this.step.clock,
      Math.max(asked, backoff ? pauseAfter(attempts, { ...backoff, jitter }) : 0),
      signal,
    );
  }

  async #recover(thrown: unknown, { message, receipt }: Work): Promise<unknown> {
    const { step, options } = this;
    const { recoverer, recoveryChannel } = options;
    if (recoverer) {
      const result = await recoverer(step.fail(thrown, message), message);
      return result === undefined ? ENDED : result;
    }
    if (!recoveryChannel) throw thrown;
    await step.services.failures.handle(
      step.target(recoveryChannel),
      step.fail(thrown, message),
      message,
      receipt,
    );
    return ENDED;
  }
}

export const retry = adviceType({
  name: 'retry',
  scope: 'work',
  schema,
  create(options, step) {
    const advice = new Retry(options, step);
    return options.stateKey ? advice.stateful(options.stateKey) : advice.stateless;
  },
});
