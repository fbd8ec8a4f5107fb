import { describe, test } from '@jest/globals';

const url = process.env.MILLRACE_MONGODB_URL;
const NAME = 'MongoDB on a real replica set';

if (url) {
  const { commonCases } = await import('./cases.js');
  const { canCutOff, useMongo } = await import('./mongo.js');
  const reconnect = 'the URL is not for one member on this machine, with directConnection=true';
  describe(NAME, () =>
    commonCases(
      useMongo(() => ({ url })),
      canCutOff(url) ? {} : { cannot: { reconnect } },
    ),
  );
} else {
  process.stderr.write(`Skipping "${NAME}": name one in MILLRACE_MONGODB_URL.\n`);
  test.skip(NAME, () => {});
}
