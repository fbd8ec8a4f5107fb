import { describe, test } from '@jest/globals';
import { TypeOrm } from '@millrace/adapters-typeorm';
import { define } from '@millrace/core';
import { outboundConformance, sourceConformance } from '@millrace/testing/conformance';
import { POSTGRES } from '#test/servers/postgres';
import { describeWith } from '#test/servers/required';
import { add, fragile, Mail, shop, useShop } from './shop.js';

/** The suite sends text and bytes, which this makes entities of. */
function takingBodies(spec) {
  const definition = spec[define]();
  const asMail = (message) => ({ ...message, payload: { body: Buffer.from(message.payload) } });
  const create = (options, step) =>
    definition.type.create(
      options,
      new Proxy(step, {
        get(_, key) {
          if (key !== 'perform') return step[key]?.bind?.(step) ?? step[key];
          return (work, then) =>
            step.perform((message, scope) => work(asMail(message), scope), then);
        },
      }),
    );
  return { [define]: () => ({ ...definition, type: { ...definition.type, create } }) };
}

describeWith('PostgreSQL', POSTGRES)('TypeORM on PostgreSQL', () => {
  useShop();

  const subject = (name, fixtureOf) => ({
    name,
    quietPeriod: 50,
    timeout: 20_000,
    async setUp() {
      const { proxy, db } = await fragile();
      return { ...fixtureOf(db), disrupt: proxy.refuse, restore: proxy.restore };
    },
  });

  sourceConformance(
    { describe, test },
    subject('TypeOrm.inboundAdapter', (db) => ({
      source: TypeOrm.inboundAdapter(db, Mail).maxResults(1).expectSingleResult().deleteAfterPoll(),
      send: (content) => add(Mail, { body: Buffer.from(content) }),
      read: (mail) => mail.body,
      remaining: () => shop.own.manager.count(Mail),
    })),
  );

  for (const kind of ['outboundAdapter', 'updatingGateway'])
    outboundConformance(
      { describe, test },
      subject(`TypeOrm.${kind}`, (db) => ({
        adapter: takingBodies(TypeOrm[kind](db, Mail)),
        received: async () => (await shop.own.manager.find(Mail)).map(({ body }) => body),
      })),
    );
});
