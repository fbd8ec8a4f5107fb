import { spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  chmodSync,
  existsSync,
  mkdirSync,
  readdirSync,
  rmSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from '@jest/globals';
import { Sql } from '@millrace/adapters-sql';
import { AIOSMTPD, startSmtp } from '#test/servers/aiosmtpd';
import { OPENSSH, startOpenSsh } from '#test/servers/openssh';
import { POSTGRES, startPostgres } from '#test/servers/postgres';
import { describeWith } from '#test/servers/required';
import { until } from '#test/waiting';

const FILES = {
  'a-german.csv': Buffer.from(
    'Preisliste für Januar\r\n\r\nSKU;Unit price;Valid from\r\nA-1;1.234,50;31.01.2025\r\nB-2;on request;31.01.2025\r\nC-3;-1,5;31.01.2025\r\n',
    'latin1',
  ),
  'b-correction.csv': 'sku,unit_price,valid_from\nA-1,1200.5,2025-01-31\nB-2,7,2025-01-31\n',
  'c-wrong.csv': 'sku,valid_from\nA-1,2025-01-31\n',
};

const isInstalled = [OPENSSH, POSTGRES, AIOSMTPD].every((file) => existsSync(file));

describeWith(
  'OpenSSH, PostgreSQL or aiosmtpd',
  undefined,
  isInstalled,
)('partner files', () => {
  const example = new URL('..', import.meta.url);
  let sftp, postgres, smtp, program;

  beforeAll(async () => {
    [sftp, postgres, smtp] = await Promise.all([startOpenSsh(), startPostgres(), startSmtp()]);
  }, 150_000);

  afterAll(async () => {
    program?.kill('SIGKILL');
    rmSync(new URL('downloads', example), { recursive: true, force: true });
    await Promise.all([sftp, postgres, smtp].map((server) => server?.dispose()));
  });

  test('each price list is loaded, summed up in a mail, and moved away', async () => {
    const prices = join(sftp.home, 'prices');
    mkdirSync(prices);
    chmodSync(prices, 0o777);
    for (const [name, content] of Object.entries(FILES)) {
      writeFileSync(join(prices, name), content);
      utimesSync(join(prices, name), 1e9, 1e9);
    }

    program = spawn(process.execPath, ['--no-warnings', '--loader', 'ts-node/esm', 'src/main.ts'], {
      cwd: example,
      stdio: ['ignore', 'ignore', 'inherit'],
      env: {
        ...process.env,
        SFTP_URL: `sftp://${sftp.user}:${sftp.password}@127.0.0.1:${sftp.port}`,
        SFTP_HOST_KEY: sftp.hostKey,
        SMTP_URL: smtp.url,
        DATABASE_URL: postgres.url,
      },
    });
    const exit = once(program, 'exit');
    await until(() => readdirSync(prices).length === 0 || program.exitCode !== null, {
      timeout: 90_000,
    });
    program.kill('SIGINT');
    expect(await exit).toEqual([0, null]);

    expect(readdirSync(join(sftp.home, 'done')).sort()).toEqual(Object.keys(FILES));
    expect(smtp.mails().map(({ headers, text }) => [headers.subject, text])).toEqual([
      [
        'a-german.csv: 1 saved, 2 rejected',
        expect.stringMatching(/line 5.*'on request'.*\n.*line 6/),
      ],
      ['b-correction.csv: 2 saved, 0 rejected', 'Nothing was wrong with it.\n'],
      ['c-wrong.csv: 0 saved, 1 rejected', expect.stringContaining('unitPrice')],
    ]);
    expect(
      await Sql.connection(postgres.url).query('select sku, unit_price from prices order by sku'),
    ).toEqual([
      { sku: 'A-1', unit_price: '1200.5' },
      { sku: 'B-2', unit_price: '7' },
    ]);
  }, 120_000);
});
