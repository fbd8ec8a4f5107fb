import { describe, test } from '@jest/globals';
import { Sql } from '@millrace/adapters-sql';
import {
  outboundConformance,
  sourceConformance,
  storeConformance,
} from '@millrace/testing/conformance';
import { breakable, cannot, column } from '../databases.js';

export function conformanceCases(target) {
  const runner = { describe, test };
  const subject = { cannot: cannot(target), quietPeriod: 50, timeout: '20s' } as const;

  async function mailbox() {
    const way = await breakable(target);
    const own = Sql.connection(way.url);
    await own.update(`create table mail (id ${target.types.serial}, body ${target.types.bytes})`);
    return { ...way, own, db: Sql.connection(way.options) };
  }

  storeConformance(runner, {
    ...subject,
    name: 'Sql.store',
    async setUp() {
      const way = await breakable(target);
      return { ...way, store: Sql.store(way.options) };
    },
  });

  sourceConformance(runner, {
    ...subject,
    name: 'Sql.inboundAdapter',
    async setUp() {
      const { own, db, ...way } = await mailbox();
      return {
        ...way,
        source: Sql.inboundAdapter(db, 'select * from mail order by id')
          .updateSql('delete from mail where id in (:id)')
          .eachRow(),
        send: (content) =>
          own.update('insert into mail (body) values (:body)', { body: Buffer.from(content) }),
        read: (row) => row.body,
        remaining: async () => (await column(own, 'select id from mail')).length,
      };
    },
  });

  const insert = 'insert into mail (body) values (:body)';
  const parameters = (payload) => ({
    body: typeof payload === 'string' ? Buffer.from(payload) : payload,
  });
  for (const kind of ['outboundAdapter', 'outboundGateway'])
    outboundConformance(runner, {
      ...subject,
      name: `Sql.${kind}`,
      async setUp() {
        const { own, db, ...way } = await mailbox();
        return {
          ...way,
          adapter: Sql[kind](db, insert).parameters(parameters),
          received: () => column(own, 'select body from mail'),
        };
      },
    });
}
