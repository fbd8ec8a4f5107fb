import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';

export const ZEEP = '/usr/lib/python3/dist-packages/zeep';
export const GRPCIO = '/usr/lib/python3/dist-packages/grpc_tools';

// It ends with its input, so that not even a test run that is killed leaves it behind.
const LOOP = `
import json, os, runpy, sys, traceback
scope = runpy.run_path(sys.argv[1])
for line in sys.stdin:
    try:
        answer = json.dumps({"value": eval("(" + json.loads(line) + ")", scope)}, default=repr)
    except Exception:
        answer = json.dumps({"error": traceback.format_exc()})
    print(answer, flush=True)
os._exit(0)
`;

/** Runs a script in Debian's Python. `evaluate` then gives the value of an expression in its scope. */
export function startPython(script, ...args) {
  const child = spawn('/usr/bin/python3', ['-B', '-c', LOOP, fileURLToPath(script), ...args], {
    env: { LANG: 'C.UTF-8' },
  });
  const closed = once(child, 'close');
  const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
  let output = '';
  child.stderr.on('data', (text) => (output += text));
  child.stdin.on('error', () => {});
  return {
    async evaluate(expression) {
      child.stdin.write(`${JSON.stringify(expression)}\n`);
      const { done, value: line } = await lines.next();
      if (done) throw new Error(`Python has ended:\n${(await closed, output)}`);
      const { value, error } = JSON.parse(line);
      if (error) throw new Error(error);
      return value;
    },
    stop: () => (child.kill('SIGKILL'), closed),
  };
}
