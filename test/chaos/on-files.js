import { existsSync } from 'node:fs';
import { mkdir, mkdtemp, readdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createLedger } from './ledger.js';

export const onFiles = {
  title: 'One process on files and SQLite',
  workers: 1,
  servers: [],

  async setUp(atEnd) {
    const folder = await mkdtemp(join(tmpdir(), 'millrace-chaos-'));
    atEnd(() => rm(folder, { recursive: true, force: true, maxRetries: 10 }));
    const [inbox, outbox] = [join(folder, 'inbox'), join(folder, 'outbox')];
    const invoices = join(outbox, 'invoices.jsonl');
    const database = `sqlite:${join(folder, 'state.db')}`;
    await mkdir(inbox);
    const ledger = await createLedger(database);

    return {
      settings: { inbox, outbox, database },
      async send(order) {
        const path = join(inbox, `${String(order.number).padStart(9, '0')}.json`);
        await writeFile(`${path}.writing`, JSON.stringify(order));
        await rename(`${path}.writing`, path);
      },
      ledger,
      waiting: async () => (await readdir(inbox)).length,
      async read() {
        const text = existsSync(invoices) ? await readFile(invoices, 'utf8') : '';
        const lines = text.split('\n').filter(Boolean);
        return { ...(await ledger.read()), delivered: lines.map((line) => JSON.parse(line)) };
      },
    };
  },
};
