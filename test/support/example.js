import { execFile } from 'node:child_process';
import { promisify } from 'node:util';

/** Runs an example as its README says, and gives the lines it printed. It must end by itself. */
export async function runExample(name) {
  const { stdout } = await promisify(execFile)(
    process.execPath,
    ['--loader', 'ts-node/esm', 'src/main.ts'],
    { cwd: new URL(`../../examples/${name}`, import.meta.url), timeout: 90_000 },
  );
  return stdout.trimEnd().split('\n');
}
