import { execFile } from 'node:child_process';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { afterAll, beforeAll, describe, expect, test } from '@jest/globals';
import { IntegrationFlows, Scripts } from '@millrace/dsl';
import { started } from '#test/context';

const folder = await mkdtemp(join(tmpdir(), 'millrace-'));
afterAll(() => rm(folder, { recursive: true }));

async function written(name, code) {
  await writeFile(join(folder, name), code);
  return join(folder, name);
}

describe('a script', () => {
  test('gets the payload, the headers, its variables and the scope', async () => {
    const path = await written(
      'gross.mjs',
      'export default (net, { unit }, { rate }, { signal }) => [net * rate + unit, signal.aborted];',
    );
    const gross = Scripts.processor(pathToFileURL(path), { variables: { rate: 2 } });
    const context = await started({ flow: IntegrationFlows.from('in').transform(gross) });
    expect(await context.sendAndReceive('in', 21, { unit: '€' })).toEqual(['42€', false]);
  });

  test('gets the group as a strategy', async () => {
    const pair = Scripts.processor(await written('pair.mjs', 'export default (g) => g.size > 1;'));
    const flow = IntegrationFlows.from('in')
      .split()
      .aggregate((a) => a.releaseStrategy(pair));
    const context = await started({ flow });
    expect(await context.sendAndReceive('in', [1, 2])).toEqual([1, 2]);
  });

  test('that throws fails its message, as any callback does', async () => {
    const path = await written('throws.mjs', 'export default () => { throw new Error("no"); };');
    const flow = IntegrationFlows.from('in').handle(Scripts.processor(path), (e) => e.id('rule'));
    await expect((await started({ flow })).send('in', 1)).rejects.toThrow('[rule] no');
  });

  test('that is missing is named when the flow is written', () => {
    expect(() => Scripts.processor(join(folder, 'absent.mjs'))).toThrow(/absent\.mjs.*ENOENT/);
  });

  test('that is never checked cannot have a listener for broken edits', async () => {
    const path = await written('fixed.mjs', 'export default () => 1;');
    expect(() => Scripts.processor(path, { onBrokenEdit: () => {} })).toThrow('never checked');
  });
});

describe('an edit', () => {
  let seen;
  beforeAll(async () => {
    const program = fileURLToPath(new URL('edits.js', import.meta.url));
    seen = JSON.parse((await promisify(execFile)(process.execPath, [program, folder])).stdout);
  });

  test('is never seen by default', () => expect(seen.never).toEqual(['a', 'a']));

  test('is seen at the next use with a delay of 0', () =>
    expect(seen.always).toEqual(['a', 'b', 'a']));

  test('is seen in a CommonJS module too', () => expect(seen.commonJs).toEqual([1, 2]));

  test('is seen once the delay has passed', () => expect(seen.delayed).toEqual(['a', 'a', 'b']));

  test('that changes nothing keeps the state of the module', () =>
    expect(seen.unchanged).toEqual([1, 2]));

  test('that breaks, empties or deletes the file names it, until it is mended', () =>
    expect(seen.broken).toEqual([
      'a',
      expect.stringMatching(/broken\.mjs' cannot be loaded: Unexpected end of input/),
      expect.stringContaining('its default export is not a function'),
      expect.stringContaining('ENOENT'),
      'b',
    ]));

  test('mends a script that never loaded, whatever the delay', () =>
    expect(seen.brokenAtFirst).toEqual([expect.stringContaining('cannot be loaded'), 'a']));

  test('that is broken leaves the last good version at work, if someone listens for it', () => {
    expect(seen.tolerated).toEqual(['a', 'a', 'a', 'b']);
    expect(seen.reported).toEqual(['INVALID_SCRIPT']);
  });

  test('that is broken loses no message: each is parked, and can be replayed', () =>
    expect(seen.flow).toEqual({ parked: Array(3).fill('INVALID_SCRIPT'), handled: [10, 20, 30] }));
});
