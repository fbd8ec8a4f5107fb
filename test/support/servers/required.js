import { existsSync } from 'node:fs';
import { describe } from '@jest/globals';

/**
 * `describe` for tests that need a server, of which `file` is a part. Without the server they are
 * skipped and named, except under CI, where they fail.
 */
export function describeWith(server, file, isUsable = existsSync(file)) {
  if (isUsable) return describe;
  const mend = `${server} is not available. Install the test servers with scripts/install-servers.`;
  if (process.env.CI) throw new Error(mend);
  return (name, body) => {
    process.stderr.write(`Skipping "${name}": ${mend}\n`);
    describe.skip(name, body);
  };
}
