// The packets of which there is one for each message. The codec makes a dozen buffers and an event
// emitter for every packet, which cost a relay more than all the rest of its flow.
import type { IPublishPacket } from 'mqtt-packet';

/** The type of each packet, and the length of the id that follows. */
const ACKNOWLEDGEMENTS = { puback: 0x4002, pubrec: 0x5002, pubrel: 0x6202, pubcomp: 0x7002 };
const PUBLISH = 0x30;
const CONTENT_TYPE = 0x03;

export type Acknowledgement = keyof typeof ACKNOWLEDGEMENTS;

/** A success, which is the same in both versions. */
export function acknowledgementOf(cmd: Acknowledgement, id: number): Buffer {
  const bytes = Buffer.allocUnsafe(4);
  bytes.writeUInt16BE(id, bytes.writeUInt16BE(ACKNOWLEDGEMENTS[cmd]));
  return bytes;
}

const sizeOfLength = (length: number): number =>
  length < 0x80 ? 1 : 1 + sizeOfLength(length >>> 7);

function writeLength(bytes: Buffer, length: number, at: number): number {
  if (length < 0x80) return bytes.writeUInt8(length, at);
  return writeLength(bytes, length >>> 7, bytes.writeUInt8((length & 0x7f) | 0x80, at));
}

function writeText(bytes: Buffer, text: string, at: number): number {
  const size = bytes.write(text, at + 2);
  return bytes.writeUInt16BE(size, at) + size;
}

/** A first publication with no property but a content type, or `undefined` for any other. */
export function plainPublicationOf(
  { topic, qos, retain, messageId = 0, payload, properties = {} }: IPublishPacket,
  protocolVersion: 4 | 5,
): Buffer | undefined {
  const hasProperties = protocolVersion === 5;
  const { contentType = '' } = properties;
  if (typeof payload === 'string') return undefined;
  if (hasProperties && (!contentType || Object.keys(properties).length > 1)) return undefined;

  const propertiesSize = 3 + Buffer.byteLength(contentType);
  const headSize = 2 + Buffer.byteLength(topic) + (qos > 0 ? 2 : 0);
  const size =
    headSize + (hasProperties ? sizeOfLength(propertiesSize) + propertiesSize : 0) + payload.length;
  const bytes = Buffer.allocUnsafe(1 + sizeOfLength(size) + size);
  let at = writeLength(bytes, size, bytes.writeUInt8(PUBLISH | (qos << 1) | Number(retain)));
  at = writeText(bytes, topic, at);
  if (qos > 0) at = bytes.writeUInt16BE(messageId, at);
  if (hasProperties) {
    at = bytes.writeUInt8(CONTENT_TYPE, writeLength(bytes, propertiesSize, at));
    at = writeText(bytes, contentType, at);
  }
  bytes.set(payload, at);
  return bytes;
}
