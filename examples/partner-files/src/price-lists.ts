import { Csv } from '@millrace/adapters-csv';
import { Mail, type MailConnection } from '@millrace/adapters-mail';
import { type RemoteConnection, Sftp } from '@millrace/adapters-sftp';
import { Sql, type SqlConnection } from '@millrace/adapters-sql';
import { IntegrationFlows, type MessagingError, Pollers } from '@millrace/dsl';
import { z } from 'zod';
import { SAVE_PRICE, SAVE_REJECT, summaryOf } from './tables.js';

/** A row of a price list. Its headings may be spelled `SKU`, `Unit price` or `valid_from`. */
const Price = z.object({
  sku: z.string().min(1),
  unitPrice: z.number().positive(),
  validFrom: z.iso.date(),
});

export function priceListFlow(partner: RemoteConnection, db: SqlConnection, smtp: MailConnection) {
  const priceLists = Sftp.inboundAdapter(partner)
    .remoteDirectory('prices')
    .patternFilter('*.csv')
    .minimumAge('1m')
    .localDirectory('downloads')
    .deleteLocalFiles()
    .moveRemoteFiles('done');

  // A fault of the whole file, such as a missing column, has no line.
  const saveReject = Sql.outboundAdapter<MessagingError>(db, SAVE_REJECT).parameters(
    ({ reason }, { upload, file_lineNumber: line = 0 }) => ({ upload, line, reason }),
  );

  const mailToBuyers = Mail.outboundAdapter(smtp)
    .from('Price lists <prices@example.com>')
    .to('buyers@example.com');

  return IntegrationFlows.from(priceLists, (e) => e.id('partner').poller(Pollers.fixedDelay('1m')))
    .enrichHeaders((h) => h.headerFunction('upload', (_, { id }) => id))
    .publishSubscribeChannel((inTurn) =>
      inTurn
        .subscribe((load) =>
          load
            .split(Csv.splitter(Price), (s) => s.errorFlow((f) => f.handle(saveReject)))
            .handle(Sql.outboundAdapter(db, SAVE_PRICE)),
        )
        .subscribe((report) =>
          report
            .transform((file, { upload }) => summaryOf(db, upload, file.name))
            .handle(mailToBuyers),
        ),
    )
    .get();
}
