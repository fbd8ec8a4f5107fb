import { describe, expect, test } from '@jest/globals';
import { Mail } from '@millrace/adapters-mail';
import { Codecs, decodePayload } from '@millrace/core';
import { started } from '#test/context';
import { DOVECOT } from '#test/servers/dovecot';
import { describeWith } from '#test/servers/required';
import { until } from '#test/waiting';
import { flowFrom, mailbox, multipart, raw, reading, useDovecot } from './post-office.js';

const sourceOf = (lines) => Mail.imapInboundAdapter(mailbox(raw(...lines)).over('imap'));
const utf8 = (text) => Buffer.from(text).toString('latin1');

/** The message that a mail becomes. It throws the error that the mail is parked with. */
async function read(lines, configure = (source) => source) {
  const run = await reading(configure(sourceOf(lines)));
  await until(() => run.messages.length + run.parked.length);
  if (run.parked[0]) throw run.parked[0];
  return run.messages[0];
}

const file = (disposition, type = 'application/pdf', content = '%PDF') => [
  `Content-Type: ${type}`,
  `Content-Disposition: ${disposition}`,
  'Content-Transfer-Encoding: base64',
  '',
  Buffer.from(content, 'latin1').toString('base64'),
];

const INVOICE = [
  'From: =?iso-8859-1?Q?M=FCller=2C_J=F6rg?= <joerg@example.com>',
  'To: Billing: ann@example.com, "Lee, Bob" <bob@example.com>;',
  'Cc: cy@example.com',
  'Reply-To: help@example.com',
  'Subject: =?utf-8?B?UmVjaG51bmcgw7xiZXI=?=',
  ' =?utf-8?Q?_12_=E2=82=AC?=',
  'Date: Tue, 1 Apr 2025 12:00:00 +0200',
  'Message-ID: <1@example.com>',
  'X-Tag: one',
  'X-Tag: two',
  'mail_to: other@example.com',
  ...multipart(
    'mixed',
    multipart(
      'alternative',
      ['Content-Type: text/plain', '', 'Hello'],
      multipart(
        'related',
        ['Content-Type: text/html', '', '<img src="cid:logo">'],
        ['Content-ID: <logo>', ...file('inline; filename=logo.png', 'image/png')],
      ),
    ),
    file(
      "attachment; filename*=utf-8''M%C3%A4rz.csv",
      'text/csv; charset=windows-1250',
      '\xa3\xf3d\x9f\r\n',
    ),
    file(
      'inline; filename="=?utf-8?Q?Gr=C3=BC=C3=9Fe.txt?="',
      'text/plain; charset=us-ascii',
      'Hi',
    ),
    ['Content-Type: message/rfc822', '', 'Subject: inner', '', 'Forwarded'],
  ),
];

async function attachmentsOf(lines, splitter = Mail.attachmentSplitter()) {
  const parts = [];
  const flow = flowFrom(sourceOf(lines))
    .split(splitter)
    .handle((payload, headers) => parts.push({ payload, ...headers }));
  await started({ flow });
  return until(() => parts.length === parts[0].sequenceSize && parts);
}

describeWith('Dovecot', DOVECOT)('reading mail', () => {
  useDovecot();

  test('a mail gives its people, bodies and attachments', async () => {
    const { payload } = await read(INVOICE);
    expect(payload).toMatchObject({
      from: { name: 'Müller, Jörg', address: 'joerg@example.com' },
      to: [{ address: 'ann@example.com' }, { name: 'Lee, Bob', address: 'bob@example.com' }],
      subject: 'Rechnung über 12 €',
      date: new Date('2025-04-01T10:00:00Z'),
      text: 'Hello',
      html: '<img src="cid:logo">',
      headers: { 'x-tag': ['one', 'two'] },
      attachments: [
        { filename: 'logo.png', embedded: true, contentId: 'logo' },
        { filename: 'März.csv', embedded: false, contentType: 'text/csv; charset=windows-1250' },
        { filename: 'Grüße.txt', contentType: 'text/plain', content: Buffer.from('Hi') },
        { contentType: 'message/rfc822', content: Buffer.from('Subject: inner\r\n\r\nForwarded') },
      ],
    });
    const codec = Codecs.messagePack();
    expect(codec.decode(codec.encode(payload))).toEqual(payload);
  });

  test('its headers describe it, and none of them addresses the next mail', async () => {
    const { headers } = await read(INVOICE);
    expect(headers).toMatchObject({
      mail_receivedFrom: 'joerg@example.com',
      mail_receivedTo: ['ann@example.com', 'bob@example.com'],
      mail_receivedCc: ['cy@example.com'],
      mail_receivedReplyTo: ['help@example.com'],
      mail_messageId: '<1@example.com>',
      mail_size: raw(...INVOICE).length,
      mail_raw: { mail_to: ['other@example.com'] },
    });
    expect(Object.keys(headers).join(' ')).not.toMatch(
      /mail_(to|cc|bcc|from|replyTo|subject|contentType)/,
    );
  });

  describe('charsets', () => {
    const plain = (parameters, body, encoding = '8bit') => [
      `Content-Type: text/plain; ${parameters}`,
      `Content-Transfer-Encoding: ${encoding}`,
      '',
      body,
    ];

    test.each([
      ['quoted-printable', plain('charset="UTF-8"', 'Zo=C3=\r\n=AB', 'Quoted-Printable'), 'Zoë\n'],
      ['a byte order mark', plain('charset=utf-8', utf8('\ufeffZoë')), 'Zoë\n'],
      [
        'UTF-16',
        plain('charset=utf-16', Buffer.from('\ufeffZoë', 'utf16le').toString('base64'), 'base64'),
        'Zoë',
      ],
      ['Windows-1252 that is called Latin-1', plain('charset=ISO-8859-1', '12 \x80'), '12 €\n'],
      ['UTF-8 that is called ASCII', plain('charset=us-ascii', utf8('Zoë')), 'Zoë\n'],
      ['UTF-8 that is called Latin-1', plain('charset=iso-8859-1', utf8('Zoë')), 'Zoë\n'],
      ['undeclared Windows-1252', ['Subject: x', '', 'Gr\xfcn'], 'Grün\n'],
      ['KOI8-R', plain('charset=koi8-r', '\xde\xc1\xca'), 'чай\n'],
      ['ISO-2022-JP', plain('charset=iso-2022-jp', '\x1b$B<w;J\x1b(B', '7bit'), '寿司\n'],
      ['ASCII under an unknown name', plain('charset=x-none', 'Hi'), 'Hi\n'],
      ['lines of an old Mac', plain('charset=utf-8', 'a=0Db', 'quoted-printable'), 'a\nb\n'],
      ['flowed lines', plain('format=flowed', 'one \r\ntwo\r\nthree'), 'one two\nthree'],
    ])('a body in %s is read', async (_, lines, text) => {
      expect((await read(lines)).payload.text).toBe(text);
    });

    test.each([
      ['UTF-8', [`Subject: ${utf8('Łódź')}`, '', 'x']],
      [
        "the body's charset",
        ['Subject: \xa3\xf3d\x9f', 'X-Relay: \x81', ...plain('charset=windows-1250', 'x')],
      ],
    ])('a subject in bare %s is read', async (_, lines) => {
      expect((await read(lines)).payload.subject).toBe('Łódź');
    });

    test.each([
      ['declares no charset', ['Subject: x', '', '\xf7\xe0\xe9'], /body.*ambiguous/],
      ['does not fit its charset', plain('charset=utf-8', '\xf7\xe0\xe9'), /body.*not valid UTF-8/],
      [
        'has an unknown charset',
        plain('charset=x-none', '\xf7\xe0\xe9'),
        /cannot be read as 'x-none'/,
      ],
      ['is in a subject', ['Subject: \xf7\xe0\xe9', '', '\xf7\xe0\xe9'], /'subject'.*ambiguous/],
    ])('doubtful text that %s fails until the charset is given', async (_, lines, message) => {
      await expect(read(lines)).rejects.toThrow(message);
      expect((await read(lines, (source) => source.charset('windows-1251'))).payload.text).toBe(
        'чай\n',
      );
    });
  });

  test.each([
    ['is cut short', INVOICE.slice(0, -1), /cut short/],
    [
      'has an unknown encoding',
      ['Content-Transfer-Encoding: x-uuencode', '', 'begin'],
      /x-uuencode/,
    ],
    [
      'has too many parts',
      multipart('mixed', ...Array(1001).fill(['', 'x'])),
      /may have 1000 parts/,
    ],
  ])('a mail that %s fails for good, with its bytes', async (_, lines, message) => {
    await expect(read(lines)).rejects.toMatchObject({
      message: expect.stringMatching(message),
      permanent: true,
      failedMessage: { payload: raw(...lines) },
    });
  });

  test('the content of a multipart mail is its bytes', async () => {
    const { payload, headers } = await read(multipart('mixed', ['', 'x']), (source) =>
      source.contentAsPayload(),
    );
    expect(String(payload)).toBe('--mixed\r\n\r\nx\r\n--mixed--\r\n');
    expect(headers.contentType).toBe('application/octet-stream');
  });

  test('the transformer gives the plain text, or else the HTML', async () => {
    const textOf = async (lines) => Mail.toStringTransformer()((await read(lines)).payload, {});
    expect(await textOf(INVOICE)).toBe('Hello');
    expect(await textOf(['Content-Type: text/html', '', '<p>'])).toBe('<p>\n');
    await expect(textOf(file('attachment'))).rejects.toThrow(/neither text nor HTML/);
  });

  describe('the attachment splitter', () => {
    test('leaves out embedded pictures, and passes on each charset', async () => {
      const parts = await attachmentsOf(INVOICE);
      expect(parts.map(({ file_name }) => file_name)).toEqual([
        'März.csv',
        'Grüße.txt',
        'attachment-3',
      ]);
      expect(decodePayload(parts[0].payload, parts[0].contentType)).toBe('Łódź\r\n');
      expect(parts[0].mail_receivedFrom).toBe('joerg@example.com');
    });

    test('is done with a mail that has no attachments', async () => {
      const box = mailbox('bare');
      const source = Mail.imapInboundAdapter(box.over('imap'));
      await started({
        flow: flowFrom(source)
          .split(Mail.attachmentSplitter())
          .handle(() => {}),
      });
      expect(await until(async () => (await box.flags()).bare)).toContain('millrace-done');
    });

    test('takes what its filter selects', async () => {
      const pictures = Mail.attachmentSplitter().filter(
        ({ contentType }) => contentType === 'image/png',
      );
      expect(await attachmentsOf(INVOICE, pictures)).toMatchObject([{ file_name: 'logo.png' }]);
    });

    test('gives names that cannot leave a directory', async () => {
      const names = ['../out.txt', '/box/out.txt', 'C:\\\\box\\\\out.txt', '..', 'v1..2.txt'];
      const parts = await attachmentsOf(
        multipart('mixed', ...names.map((name) => file(`attachment; filename="${name}"`))),
      );
      expect(parts.map(({ file_name }) => file_name).join()).toBe(
        'out.txt,out.txt,out.txt,attachment-4,v1..2.txt',
      );
    });
  });
});
