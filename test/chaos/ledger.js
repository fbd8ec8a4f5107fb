import { Sql } from '../../packages/adapters-sql/dist/index.js';

/** The database of a run, as the checker sees it. It is open only while it is asked something. */
export async function createLedger(url) {
  const database = Sql.connection(url);
  const count = async (table) =>
    Number((await database.query(`select count(*) as n from millrace_${table}`))[0].n);

  // It has no unique key, so that only the idempotent receiver keeps a second row out.
  await database.update('create table invoices (invoice text not null)');
  return {
    /** How many aggregates wait to be sent on, as those do that a killed worker had claimed. */
    released: () => count('queue'),
    async read() {
      const rows = await database.query('select invoice from invoices');
      return {
        booked: rows.map(({ invoice }) => JSON.parse(invoice)),
        parked: await count('dead_letter'),
        strayParts: await count('group_member'),
      };
    },
  };
}
