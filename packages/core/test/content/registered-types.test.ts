import { expect, it } from '@jest/globals';
import { FileRef } from '@millrace/adapters-file';
import { Codecs, decodePayload, encodePayload } from '@millrace/core';

const MSGPACK = 'application/msgpack';
// { $type: 'File', value: 'notes.txt' }, which is how a store keeps a file.
const packed = Buffer.from('\x82\xa5$type\xa4File\xa5value\xa9notes.txt', 'latin1');

it("makes no reference to a local file of a peer's data", () => {
  const refusal = "'File', which is not an allowed type";
  expect(() => decodePayload(packed, MSGPACK)).toThrow(refusal);
  expect(() => Codecs.messagePack().decode(packed)).toThrow(refusal);
  expect(() => Codecs.json().decode(Buffer.from('{"$type":"File","value":"notes.txt"}'))).toThrow(
    refusal,
  );
});

it('sends such a reference as plain data', () => {
  const { body } = encodePayload(new FileRef('notes.txt'), MSGPACK);
  expect(decodePayload(body, MSGPACK)).not.toBeInstanceOf(FileRef);
});
