import { expect, test } from '@jest/globals';
import { Sql } from '@millrace/adapters-sql';
import { MYSQL } from '#test/servers/mysql';
import { describeWith } from '#test/servers/required';
import { conformanceCases } from './cases/conformance.js';
import { faultCases } from './cases/faults.js';
import { inboundCases } from './cases/inbound.js';
import { outboundCases } from './cases/outbound.js';
import { procedureCases } from './cases/procedures.js';
import { recoveryCases } from './cases/recovery.js';
import { transactionCases } from './cases/transactions.js';
import { column, mysql } from './databases.js';

describeWith('MySQL', MYSQL)('on MySQL', () => {
  const target = mysql();

  conformanceCases(target);
  inboundCases(target);
  outboundCases(target);
  transactionCases(target);
  recoveryCases(target);
  faultCases(target);
  procedureCases(target);

  test("a login without TLS that may not fetch the server's key says what to do", async () => {
    const { url, ca } = target.server;
    // The server lets a user who has been in before take a short cut.
    await Sql.connection(url).update("create user newcomer@'127.0.0.1' identified by 'sesame'");
    const newcomer = url.replace('//test', '//newcomer').replace(/test$/, '');
    const one = (options) => column(Sql.connection(options), 'select 1');
    const wary = `${newcomer}?allowPublicKeyRetrieval=false`;
    await expect(one(wary)).rejects.toThrow('Use the tls option');

    const local = wary.replace('127.0.0.1', 'localhost');
    expect(await one({ url: local, tls: { ca } })).toEqual([1]);
    await Sql.connection(url).update('flush privileges');
    expect(await one(`${newcomer}?allowPublicKeyRetrieval=true`)).toEqual([1]);
  });
});
