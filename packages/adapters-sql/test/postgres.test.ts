import { POSTGRES } from '#test/servers/postgres';
import { describeWith } from '#test/servers/required';
import { postgres } from './databases.js';
import { storeCases } from './store.cases.js';

describeWith('PostgreSQL', POSTGRES)('on PostgreSQL', () => {
  const target = postgres();

  storeCases(target);
});
