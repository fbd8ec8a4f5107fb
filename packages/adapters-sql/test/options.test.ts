import { expect, test } from '@jest/globals';
import { Sql } from '@millrace/adapters-sql';
import { IntegrationFlows } from '@millrace/dsl';
import { started } from '#test/context';
import { step } from './databases.js';

// Nothing here gets as far as opening it.
const db = Sql.connection('sqlite:unopened.db');
const select = Sql.inboundAdapter(db, 'select * from t');
const marking = select.updateSql('delete from t where id = :id');

test.each([
  [
    'an update that names no rows',
    select.updateSql("update t set a = :a where state = 'new'"),
    'would also change rows that came after',
  ],
  ['eachRow without an update', select.eachRow(), 'eachRow: it needs updateSql'],
  [
    'parkSql without an update',
    select.parkSql('delete from t where id = :id'),
    'parkSql: it needs updateSql',
  ],
  ['a claim of any number of rows', marking.maxRows(0), 'expected 1 to 10000'],
  ['a parameter without a value', Sql.inboundAdapter(db, 'select :a'), ':a has no value'],
  [
    'a select that deletes, beside an update',
    Sql.inboundAdapter(db, 'with gone as (delete from t returning *) select * from gone').updateSql(
      'delete from u where id = :id',
    ),
    'it must change nothing',
  ],
  [
    'a limit that would drop deleted rows',
    Sql.inboundAdapter(db, 'delete from t returning *').maxRows(1),
    'it would drop rows',
  ],
  [
    'a procedure on SQLite',
    Sql.storedProcInboundAdapter(db, 'p'),
    'SQLite has no stored procedures',
  ],
])('a source with %s does not start', async (_, source, reason) => {
  await expect(
    started({ flow: IntegrationFlows.from(source).handle(() => undefined) }),
  ).rejects.toThrow(reason);
});

test.each([
  [
    'a URL for a connection',
    Sql.outboundAdapter('sqlite:a.db', 'select 1'),
    'expected an SQL connection',
  ],
  ['an empty statement', Sql.outboundAdapter(db, ' -- nothing'), 'The statement is empty'],
  ['two statements', Sql.outboundAdapter(db, 'delete from t; delete from u'), 'Only one statement'],
  [
    'a parameter by position',
    Sql.outboundAdapter(db, 'insert into t values (?)'),
    'Parameters go by name',
  ],
  [
    'a parameter outside the message',
    Sql.outboundAdapter(db, 'insert into t values (:id)'),
    'write :payload.id',
  ],
  [
    'an index that may mean a batch',
    Sql.outboundAdapter(db, 'insert into t values (:payload[0])'),
    'say batch(false) or batch(true)',
  ],
  ['keys of a select', Sql.outboundGateway(db, 'select 1').keysGenerated(), 'it needs an insert'],
])('a step with %s does not start', async (_, spec, reason) => {
  await expect(step(spec)).rejects.toThrow(reason);
});

test.each([
  ['another scheme', 'oracle://user:hunter2@127.0.0.1/db', 'begins with sqlite:'],
  ['a password that is not encoded', 'postgres://user:hunter2/x@127.0.0.1/db', 'percent-encode'],
  ['a database in memory', 'sqlite::memory:', 'MemoryStore'],
  ['a pool for a file', { url: 'sqlite:a.db', poolSize: 2 }, 'SQLite has no use for'],
  ['a prefix that is no name', { url: 'sqlite:a.db', tablePrefix: 'a; --' }, 'tablePrefix'],
])('a connection with %s is refused, and no password is shown', (_, options, reason) => {
  expect(() => Sql.connection(options)).toThrow(reason);
  expect(() => Sql.connection(options)).not.toThrow('hunter2');
});
