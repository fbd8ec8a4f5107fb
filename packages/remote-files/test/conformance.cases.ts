import { readFileSync } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { describe, test } from '@jest/globals';
import { outboundConformance, sourceConformance } from '@millrace/testing/conformance';

export function conformanceCases(site) {
  const outage = (line) => ({ disrupt: line.refuse, restore: line.restore });
  const source = (name, make, read) =>
    sourceConformance(
      { describe, test },
      {
        name,
        quietPeriod: 50,
        async setUp() {
          const { line, connection } = await site.overLine();
          let count = 0;
          return {
            ...outage(line),
            source: make(connection),
            send: (content) => site.remote.write({ [`${1000 + count++}.msg`]: content }),
            read,
          };
        },
      },
    );

  source('The inbound adapter', site.inbound, (file) => file.bytes());
  source(
    'The streaming adapter that deletes',
    (connection) => site.streaming(connection).deleteRemoteFiles(),
    (stream) => buffer(stream),
  );
  outboundConformance(
    { describe, test },
    {
      name: 'The outbound adapter',
      quietPeriod: 50,
      async setUp() {
        const { line, connection } = await site.overLine();
        const finished = () => site.remote.names().filter((name) => name.endsWith('.msg'));
        return {
          ...outage(line),
          adapter: site.outbound(connection),
          received: () => finished().map((name) => readFileSync(site.remote.at(name))),
        };
      },
    },
  );
}
