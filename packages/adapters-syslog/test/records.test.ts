import { describe, expect, test } from '@jest/globals';
import { Syslog } from '@millrace/adapters-syslog';
import fc from 'fast-check';

const [old, modern, either] = ['rfc3164', 'rfc5424', 'auto'].map((f) =>
  Syslog.toMap({ format: f }),
);
const seeded = { seed: 8, numRuns: 300 };

describe('RFC 3164', () => {
  test('is the default, and its message keeps the process id', () => {
    expect(Syslog.toMap()(Buffer.from('<157>JUL  6 22:08:35 till4 pos[707]: Zoë\npaid'))).toEqual({
      FACILITY: 19,
      SEVERITY: 5,
      TIMESTAMP: 'JUL  6 22:08:35',
      HOST: 'till4',
      TAG: 'pos',
      MESSAGE: '[707]: Zoë\npaid',
    });
  });

  test.each([
    ['no tag', 'Jul 16 22:08:35 till4 [7] up', { HOST: 'till4', MESSAGE: '[7] up' }],
    [
      'a long tag',
      `Jul 16 22:08:35 h ${'a'.repeat(33)}`,
      { HOST: 'h', TAG: 'a'.repeat(32), MESSAGE: 'a' },
    ],
    ['no host', 'Jul 16 22:08:35 cron[7]: up', { TAG: 'cron', MESSAGE: '[7]: up' }],
    ['an IPv6 host', 'Jul 6 22:08:35 fe80:: a: up', { HOST: 'fe80::', TAG: 'a', MESSAGE: ': up' }],
    [
      'a full time',
      '2030-07-16T22:08:35.1+02:00 h a: up',
      { HOST: 'h', TAG: 'a', MESSAGE: ': up' },
    ],
    ['a line end', 'Jul 16 22:08:35 h a: up\r\n', { HOST: 'h', TAG: 'a', MESSAGE: ': up' }],
    ['a NUL', 'Jul 16 22:08:35 h a: up\0', { HOST: 'h', TAG: 'a', MESSAGE: ': up' }],
  ])('reads a record with %s', (_, text, fields) => {
    const TIMESTAMP = /^.*?:35\S*/.exec(text)[0];
    expect(old(`<0>${text}`)).toStrictEqual({ FACILITY: 0, SEVERITY: 0, TIMESTAMP, ...fields });
  });

  test.each([
    '',
    'hello',
    '<192>Jul 16 22:08:35 h a',
    '<1>fifteen letters h a',
    '<1>1 - h a - - - x',
  ])('leaves %j undecoded', (text) => expect(old(text)).toEqual({ UNDECODED: text }));
});

describe('RFC 5424', () => {
  test('gives each field, and the elements of structured data as they were written', () => {
    const elements = ['[order@1 id="7" note="a \\"b\\] [c\\\\"]', '[empty]'];
    const text = `<165>1 2030-10-11T22:14:15.003Z till4 pos 707 PAID ${elements.join('')} \ufeff[é]`;
    expect(modern(Buffer.from(text))).toEqual({
      syslog_FACILITY: 20,
      syslog_SEVERITY: 5,
      syslog_SEVERITY_TEXT: 'NOTICE',
      syslog_VERSION: 1,
      syslog_TIMESTAMP: '2030-10-11T22:14:15.003Z',
      syslog_HOST: 'till4',
      syslog_APP_NAME: 'pos',
      syslog_PROCID: '707',
      syslog_MSGID: 'PAID',
      syslog_STRUCTURED_DATA: elements,
      syslog_MESSAGE: '[é]',
      syslog_DECODE_ERRORS: 'false',
    });
  });

  test('leaves out a nil time and nil data, and keeps other nil fields', () => {
    const record = modern('<0>1 - - - - - -');
    expect(record).toMatchObject({ syslog_HOST: '-', syslog_MSGID: '-', syslog_MESSAGE: '' });
    expect(Object.keys(record).join()).not.toMatch(/TIMESTAMP|STRUCTURED_DATA/);
  });

  test('names the severities', () => {
    const names = [...Array(8).keys()].map(
      (n) => modern(`<${n}>1 - - - - - -`).syslog_SEVERITY_TEXT,
    );
    expect(names.join(' ')).toBe('EMERGENCY ALERT CRITICAL ERRORS WARN NOTICE INFO DEBUG');
  });

  test.each([
    ['hello', 'priority'],
    ['<1>1 - h a', 'lacks'],
    ['<1>Jul 16 22:08:35 h a: one two three', 'lacks'],
    ['<1>1 today h a - - - x', 'RFC 3339'],
    ['<1>1 - h a - - [a b="c] x', 'structured data'],
    ['<1>1 - h a - - [a][b x', 'structured data'],
    ['<1>1 - h a - - x', 'structured data'],
  ])('says what is wrong with %j', (text, reason) => {
    expect(modern(text)).toEqual({
      syslog_DECODE_ERRORS: 'true',
      syslog_ERRORS: expect.stringContaining(reason),
      syslog_UNDECODED: text,
    });
  });

  test('reads back any record that is written by its rules', () => {
    const word = fc.stringMatching(/^[!-~]{1,12}$/);
    const name = fc.stringMatching(/^[a-z@\d[]{1,8}$/);
    const text = fc.string({ unit: fc.constantFrom(...'"\\][ =-é😀a') });
    const parameter = fc
      .tuple(name, text)
      .map(([k, v]) => ` ${k}="${v.replace(/["\\\]]/g, '\\$&')}"`);
    const element = fc
      .tuple(name, fc.array(parameter))
      .map(([id, all]) => `[${id}${all.join('')}]`);
    const property = fc.property(
      fc.nat(191),
      word,
      fc.array(element),
      text,
      (pri, host, data, message) => {
        const record = either(
          Buffer.from(`<${pri}>1 - ${host} - - - ${data.join('') || '-'} ${message}`),
        );
        expect(record.syslog_FACILITY * 8 + record.syslog_SEVERITY).toBe(pri);
        expect(record).toMatchObject({ syslog_HOST: host, syslog_MESSAGE: message });
        expect(record.syslog_STRUCTURED_DATA ?? []).toEqual(data);
      },
    );
    fc.assert(property, { ...seeded, numRuns: 100 });
  });
});

describe('text', () => {
  const latin = Buffer.from('<1>1 - h a - - - Zoë', 'latin1');

  test('is read in the charset, unless the record is marked as UTF-8', () => {
    expect(Syslog.toMap({ format: 'auto', charset: 'latin1' })(latin).syslog_MESSAGE).toBe('Zoë');
    const marked = Buffer.from('<1>1 - h a - - - \ufeffчай');
    expect(Syslog.toMap({ format: 'auto', charset: 'koi8-r' })(marked).syslog_MESSAGE).toBe('чай');
  });

  test('that is not in the charset stays undecoded, with every byte', () => {
    expect(modern(latin).syslog_ERRORS).toContain('is not valid UTF-8');
    expect(Buffer.from(modern(latin).syslog_UNDECODED, 'latin1')).toEqual(latin);
    expect(Buffer.from(old(latin).UNDECODED, 'latin1')).toEqual(latin);
  });
});

test('a damaged record is either undecoded, or its fields spell it out', () => {
  const whole = fc.constantFrom(
    '<13>Jul 16 22:08:35 h a[1]: b',
    '<13>1 - h a 1 m [x y="\\""][z] b c',
  );
  const junk = fc.string({ unit: fc.constantFrom(...'<>[]"\\ -:1a'), maxLength: 3 });
  const property = fc.property(whole, fc.nat(35), fc.nat(3), junk, (text, at, cut, put) => {
    const damaged = text.slice(0, at) + put + text.slice(at + cut);
    const r = either(Buffer.from(damaged));
    const undecoded = r.UNDECODED ?? r.syslog_UNDECODED;
    const fields = r.syslog_VERSION
      ? [r.syslog_VERSION, '-', r.syslog_HOST, r.syslog_APP_NAME, r.syslog_PROCID, r.syslog_MSGID]
      : [r.TIMESTAMP, r.HOST, (r.TAG ?? '') + r.MESSAGE].filter(Boolean);
    if (r.syslog_VERSION) fields.push(r.syslog_STRUCTURED_DATA?.join('') ?? '-', r.syslog_MESSAGE);
    if (undecoded !== undefined) expect(undecoded).toBe(damaged);
    else expect(fields.join(' ').trimEnd()).toBe(damaged.replace(/^<\d+>/, '').trimEnd());
  });
  fc.assert(property, { ...seeded, numRuns: 1000 });
});

test.each(['\\"', '[a]', ' b="', '[', '\n', ' '])('a megabyte of %j does not hang it', (piece) => {
  const text = `<1>1 - h a - - [a b="${piece.repeat(2 ** 20 / piece.length)}x`;
  expect(either(text).syslog_DECODE_ERRORS).toBe('true');
});
