import type { OutgoingMail } from '@millrace/adapters-mail';
import type { SqlConnection } from '@millrace/adapters-sql';

export const CREATE_TABLES = [
  `create table if not exists prices (
     sku text, valid_from date, unit_price numeric not null, upload text not null,
     primary key (sku, valid_from))`,
  `create table if not exists rejects (
     upload text, line integer, reason text not null,
     primary key (upload, line))`,
];

// A file comes again if its work is cut short, so both statements are safe to repeat.
export const SAVE_PRICE = `
  insert into prices values (:payload.sku, :payload.validFrom, :payload.unitPrice, :headers[upload])
  on conflict (sku, valid_from) do update set unit_price = excluded.unit_price, upload = excluded.upload`;

export const SAVE_REJECT = `
  insert into rejects values (:upload, :line, :reason) on conflict do nothing`;

export async function summaryOf(
  db: SqlConnection,
  upload: string,
  name: string,
): Promise<OutgoingMail> {
  const [saved] = await db.query<{ count: number }>(
    'select count(*) as count from prices where upload = :upload',
    { upload },
  );
  const rejects = await db.query<{ reason: string }>(
    'select reason from rejects where upload = :upload order by line',
    { upload },
  );
  return {
    subject: `${name}: ${saved?.count ?? 0} saved, ${rejects.length} rejected`,
    text: rejects.map(({ reason }) => reason).join('\n') || 'Nothing was wrong with it.',
  };
}
