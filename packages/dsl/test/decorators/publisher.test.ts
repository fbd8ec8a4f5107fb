import { expect, test } from '@jest/globals';
import { Endpoints, IntegrationFlows, Publisher } from '@millrace/dsl';
import { started } from '#test/context';

const refusal = new Error('no owner');

class Accounts {
  opened = 0;

  @Publisher({ channel: 'audit' })
  async open(owner) {
    if (owner === '') throw refusal;
    return owner && { owner, number: ++this.opened };
  }

  @Publisher({
    channel: 'audit',
    payload: ({ args: [owner], result }) => `${owner}: ${result}`,
    headers: ({ args }) => ({ kind: args[1] }),
    onError: { channel: 'audit', headers: ({ args }) => ({ kind: `failed ${args[1]}` }) },
  })
  async close(owner, kind) {
    if (owner === '') throw refusal;
    return `closed (${kind})`;
  }
}

async function setUp(audit) {
  const heard = [];
  const record = (payload, { kind }) => void heard.push([payload, kind]);
  const context = await started({ audit: IntegrationFlows.from('audit').handle(audit ?? record) });
  const accounts = new Accounts();
  const registration = await Endpoints.register(context, 'accounts', accounts);
  return { context, accounts, registration, heard };
}

test('a call sends its result inline, and returns it unchanged', async () => {
  const { accounts, heard } = await setUp();
  const account = await accounts.open('north');
  expect(account).toEqual({ owner: 'north', number: 1 });
  expect(heard).toHaveLength(1);
  expect(heard[0][0]).toBe(account);
});

test('a call with no result sends nothing, nor does one that throws', async () => {
  const { accounts, heard } = await setUp();
  await accounts.open(undefined);
  await expect(accounts.open('')).rejects.toBe(refusal);
  expect(heard).toEqual([]);
});

test('payload and headers are computed from the arguments, the result or the error', async () => {
  const { accounts, heard } = await setUp();
  expect(await accounts.close('north', 'savings')).toBe('closed (savings)');
  await expect(accounts.close('', 'loan')).rejects.toBe(refusal);
  expect(heard).toEqual([
    ['north: closed (savings)', 'savings'],
    [refusal, 'failed loan'],
  ]);
});

test('a message that cannot be sent fails the call, and hides no error', async () => {
  const { accounts } = await setUp(() => Promise.reject(new Error('audit is down')));
  await expect(accounts.open('north')).rejects.toThrow('audit is down');
  await expect(accounts.close('', 'loan')).rejects.toThrow(/no owner, and .*audit is down/);
});

test('each instance publishes in its own context', async () => {
  const [one, two] = [await setUp(), await setUp()];
  await two.accounts.open('south');
  expect([one.heard.length, two.heard.length]).toEqual([0, 1]);
});

test('a method with nowhere to publish is not run', async () => {
  const { context, accounts, registration } = await setUp();
  await context.stop();
  await expect(accounts.open('north')).rejects.toThrow('not running');
  await registration.destroy();
  await expect(accounts.open('north')).rejects.toThrow("'open' has nowhere to publish");
  expect(accounts.opened).toBe(0);
});

test('a plain function can publish too', async () => {
  const { context, heard } = await setUp();
  const add = Endpoints.publisher(context, (a, b) => a + b, { channel: 'audit' });
  expect(await add(1, 2)).toBe(3);
  expect(heard).toEqual([[3, undefined]]);
});
