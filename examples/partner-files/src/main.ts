import { once } from 'node:events';
import { Mail } from '@millrace/adapters-mail';
import { Sftp } from '@millrace/adapters-sftp';
import { Sql } from '@millrace/adapters-sql';
import { IntegrationContext } from '@millrace/dsl';
import { z } from 'zod';
import { priceListFlow } from './price-lists.js';
import { CREATE_TABLES } from './tables.js';

const env = z
  .object({
    SFTP_URL: z.string(),
    SFTP_HOST_KEY: z.string(),
    SMTP_URL: z.string(),
    DATABASE_URL: z.string().default('sqlite:prices.db'),
  })
  .parse(process.env);

const partner = Sftp.connection({ url: env.SFTP_URL, hostKey: env.SFTP_HOST_KEY });
const db = Sql.connection(env.DATABASE_URL);
const smtp = Mail.connection(env.SMTP_URL);

await using context = new IntegrationContext();
await context.register('priceLists', priceListFlow(partner, db, smtp));
for (const statement of CREATE_TABLES) await db.update(statement);
await context.start();

console.log('Watching for price lists. Ctrl-C stops.');
await once(process, 'SIGINT');
