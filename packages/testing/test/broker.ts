import { encodePayload, HandlerSpec, handlerType, SourceSpec, sourceType } from '@millrace/core';
import { z } from 'zod';

/** A stand-in for a broker with one queue. Its adapters can be given a fault. */
export class Broker {
  ready = [];
  unacknowledged = new Set();
  dead = [];
  timers = [];
  up = true;
  #links = new Set();
  #consumers = new Set();

  constructor(fault) {
    this.fault = fault;
  }

  connection = {
    description: 'the broker',
    reconnect: { initialDelay: 5, maxDelay: 20 },
    open: (link) => {
      if (!this.up) throw new Error('refused');
      if (this.fault === 'leaks a timer') this.timers.push(setInterval(() => {}, 1000));
      this.#links.add(link);
      return { link, open: () => this.#links.has(link) };
    },
    close: ({ link }) => void this.#links.delete(link),
  };

  publish(body) {
    this.ready.push({ body: Buffer.from(body) });
    this.#pump();
  }

  fixture() {
    return {
      disrupt: () => {
        this.up = false;
        this.#consumers.clear();
        this.#requeue(...this.unacknowledged);
        const links = [...this.#links];
        this.#links.clear();
        if (this.fault !== 'never reconnects')
          for (const link of links) link.lost(new Error('cut'));
      },
      restore: () => (this.up = true),
      tearDown: () => this.timers.forEach(clearInterval),
    };
  }

  source() {
    const create = async (_, context) => {
      const { intake } = context;
      const lease = await context.connect(this.connection);
      await lease.keep((_, { signal }) => {
        const consumer = { intake };
        this.#consumers.add(consumer);
        for (const end of [signal, intake.signal])
          end.addEventListener('abort', () => this.#consumers.delete(consumer));
        this.#pump();
      });
      return {};
    };
    const type = sourceType({
      name: 'broker:inbound-adapter',
      schema: z.object({}),
      create,
    });
    return new SourceSpec(type, {});
  }

  adapter() {
    const { fault } = this;
    const type = handlerType({
      name: 'broker:outbound-adapter',
      oneWay: true,
      schema: z.object({}),
      create: async (_, context) => {
        const lease = await context.connect(this.connection);
        let busy = 0;
        const send = async ({ payload }) => {
          const { body } = encodePayload(fault === 'sends anything' ? printed(payload) : payload);
          if (fault === 'drops when full' && busy > 10) return;
          busy++;
          const client = await lease.get().finally(() => busy--);
          if (!client.open()) throw new Error('closed');
          this.publish(this.#altered(body));
          if (fault === 'duplicates') this.publish(body);
        };
        return {
          handle: (message) => {
            const sent = send(message);
            if (fault !== 'acknowledges early') return sent;
            sent.catch(() => {});
          },
        };
      },
    });
    return new HandlerSpec(type, {});
  }

  #altered(body) {
    if (this.fault === 'corrupts bytes') return Buffer.from(body.toString());
    if (this.fault === 'garbles text') return Buffer.from(body.toString('latin1'));
    return this.fault === 'truncates' ? body.subarray(0, 65_536) : body;
  }

  #requeue(...entries) {
    const held = entries.filter((entry) => this.unacknowledged.delete(entry));
    this.ready.unshift(...held.map(({ body }) => ({ body })));
    this.#pump();
  }

  #pump() {
    for (const { intake } of this.#consumers) {
      const limit = /when full|reads ahead/.test(this.fault) ? Infinity : intake.capacity;
      while (this.ready.length > 0 && this.unacknowledged.size < limit) {
        const entry = this.ready.shift();
        if (this.fault === 'drops when full' && !intake.hasRoom) continue;
        this.unacknowledged.add(entry);
        this.#deliver(intake, entry);
      }
    }
  }

  #deliver(intake, entry) {
    const { fault } = this;
    const settle = () => (this.unacknowledged.delete(entry), this.#pump());
    const delivery = {
      payload: this.#altered(entry.body),
      acknowledge: settle,
      park: () => (this.dead.push(entry.body), settle()),
      release: () => this.#requeue(entry),
    };
    const faults = {
      'acknowledges early': { release: settle },
      'acknowledges earlier messages too': { acknowledge: () => this.unacknowledged.clear() },
      'never acknowledges': { acknowledge: () => {} },
      'drops poison': { park: settle },
      'drops what failed': { retry: settle },
      'retries for ever': { retry: (pause) => setTimeout(() => this.#requeue(entry), pause) },
    };
    intake.deliver({ ...delivery, ...faults[fault] });
    if (fault === 'duplicates') intake.deliver(delivery);
  }
}

const printed = (payload) => (Buffer.isBuffer(payload) ? payload : String(payload));
