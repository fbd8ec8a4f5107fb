// Left to start late, one of these would still be running when all the others are done.
const SLOW = /adapters-(sftp|ftp|amqp|sql|mongodb|stomp|jms|kafka)[\\/]|chaos/;

/** Jest's sequencer: the order in which test files are started. */
export default class SlowFirst {
  sort(tests) {
    const rank = ({ path }) => (path.includes('sftp') ? 0 : SLOW.test(path) ? 1 : 2);
    return tests.toSorted((a, b) => rank(a) - rank(b) || a.path.localeCompare(b.path));
  }

  cacheResults() {}
}
