import { describe, test } from '@jest/globals';
import { Files } from '@millrace/adapters-file';
import { outboundConformance, sourceConformance } from '@millrace/testing/conformance';
import { folder } from './folders.js';

const runner = { describe, test };
const local = { reconnect: 'a file has no connection' };
const quietPeriod = '50ms';

const inbound = {
  'that leaves files in place': (spec) => spec,
  'that deletes files': (spec) => spec.deleteAfterProcessing(),
  'that watches, and moves files': (spec) => spec.watch().moveAfterProcessing(folder().path),
};

for (const [how, configure] of Object.entries(inbound)) {
  sourceConformance(runner, {
    name: `Files.inboundAdapter ${how}`,
    cannot: local,
    quietPeriod,
    setUp() {
      const inbox = folder();
      let count = 1000;
      return {
        source: configure(Files.inboundAdapter(inbox.path)),
        send: (content) => inbox.put(`${count++}.msg`, content),
        read: (file) => file.bytes(),
        remaining: how.includes('in place') ? undefined : () => inbox.names().length,
      };
    },
  });
}

sourceConformance(runner, {
  name: 'Files.tailAdapter',
  cannot: { ...local, binary: 'it reads lines of text' },
  quietPeriod,
  setUp() {
    const logs = folder({ 'app.log': '' });
    return {
      source: Files.tailAdapter(logs.at('app.log')).delay(5),
      send: (line) => logs.append('app.log', `${line}\n`),
    };
  },
});

outboundConformance(runner, {
  name: 'Files.outboundAdapter',
  cannot: local,
  quietPeriod,
  setUp() {
    const outbox = folder();
    return {
      adapter: Files.outboundAdapter(outbox.path),
      received: () =>
        outbox
          .names()
          .filter((name) => name.endsWith('.msg'))
          .map(outbox.bytes),
    };
  },
});

outboundConformance(runner, {
  name: 'Files.outboundAdapter that appends',
  cannot: { ...local, binary: 'a line cannot hold a line feed' },
  quietPeriod,
  setUp() {
    const outbox = folder({ all: '' });
    return {
      adapter: Files.outboundAdapter(outbox.path)
        .fileNameGenerator('all')
        .fileExistsMode('APPEND')
        .appendNewLine(),
      received: () => outbox.text('all').split('\n').slice(0, -1),
    };
  },
});
