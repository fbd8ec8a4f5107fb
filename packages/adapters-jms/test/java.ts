import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { afterAll, beforeAll } from '@jest/globals';
import { JAVA_ARGS } from '#test/servers/activemq';

const PEER = fileURLToPath(new URL('Peer.java', import.meta.url));

/** Runs Peer.java for the cases of a `describe`. It takes one command at a time. */
export function useJavaPeer(broker) {
  let child, lines, ended;
  let errors = '';
  const command = (what) => async (destination, details) => {
    child.stdin.write(`${JSON.stringify({ do: what, destination, ...details })}\n`);
    const { value, done } = await lines.next();
    if (done) throw new Error(`The Java peer has ended:\n${errors}`);
    return JSON.parse(value);
  };
  const names = ['send', 'receive', 'request', 'respond'];
  const java = Object.fromEntries(names.map((name) => [name, command(name)]));

  beforeAll(async () => {
    const { openWirePort, username, password } = broker.server;
    const url = `tcp://127.0.0.1:${openWirePort}?jms.prefetchPolicy.queuePrefetch=1`;
    child = spawn('java', [...JAVA_ARGS, PEER, url, username, password]);
    ended = once(child, 'exit');
    child.stderr.on('data', (text) => (errors += text));
    lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
    await java.send('ready');
  }, 120_000);
  afterAll(async () => {
    child?.kill('SIGKILL');
    await ended;
  });
  return java;
}
