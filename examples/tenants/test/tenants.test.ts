import { expect, test } from '@jest/globals';
import { runExample } from '#test/example';

test('no charge is lost when a tenant changes plans or leaves', async () => {
  expect(await runExample('tenants')).toEqual([
    'bakery joined',
    'florist joined',
    'bakery changed plans',
    'Invoice for bakery: 50 + 100 + 20 cents',
    'Invoice for florist: 70 cents',
    'florist left',
    'bakery left',
  ]);
}, 100_000);
