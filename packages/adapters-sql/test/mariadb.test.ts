import { MARIADB } from '#test/servers/mariadb';
import { describeWith } from '#test/servers/required';
import { mariadb } from './databases.js';
import { storeCases } from './store.cases.js';

describeWith('MariaDB', MARIADB)('on MariaDB', () => {
  const target = mariadb();

  storeCases(target);
});
