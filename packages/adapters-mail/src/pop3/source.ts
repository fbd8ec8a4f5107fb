import { sourceType, storeOption } from '@millrace/core';
import { accountOf, connectionOf } from '../account.js';
import { MailReader, MAX_UNSETTLED, readerOptions } from '../inbound/reader.js';
import { Ledger } from './ledger.js';
import { Maildrop } from './maildrop.js';

export const pop3Options = readerOptions.extend({
  connection: connectionOf('pop3'),
  store: storeOption.optional(),
});

export const pop3InboundAdapter = sourceType({
  name: 'mail:pop3-inbound-adapter',
  schema: pop3Options,
  polled: 'drains',
  maxUnsettled: MAX_UNSETTLED,
  async create(options, context) {
    const account = accountOf(options.connection);
    const name = `${account.username}@${account.host}`;
    const ledger = new Ledger(await context.metadata(options.store), `pop3:${context.id}:${name}:`);
    const maildrop = new Maildrop(name, account, ledger, options, context);
    const reader = new MailReader(maildrop, options, context);
    await maildrop.check();
    return {
      async poll() {
        const delivery = await reader.next();
        if (!delivery) await maildrop.rest();
        return delivery;
      },
      stop: () => maildrop.close(),
    };
  },
});
