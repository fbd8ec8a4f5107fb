import { handlerType } from '@millrace/core';
import { accountOf, connectionOf } from '../account.js';
import { compose, fieldOptions } from './compose.js';
import { smtpConnection } from './relay.js';

export const outboundOptions = fieldOptions.extend({ connection: connectionOf('smtp') });

export const outboundAdapter = handlerType({
  name: 'mail:outbound-adapter',
  schema: outboundOptions,
  oneWay: true,
  async create(options, context) {
    const lease = await context.connect(smtpConnection(accountOf(options.connection)));
    return {
      async handle(message) {
        const { mail, recipients } = await compose(message, options);
        await (
          await lease.get()
        ).send({ ...mail, date: new Date(context.clock.now()) }, recipients);
      },
    };
  },
});
