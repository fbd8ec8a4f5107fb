// Jute is ZooKeeper's encoding: big-endian numbers, and bytes or text after their length.

export function int(value: number): Buffer {
  const encoded = Buffer.alloc(4);
  encoded.writeInt32BE(value);
  return encoded;
}

export function long(value: bigint): Buffer {
  const encoded = Buffer.alloc(8);
  encoded.writeBigInt64BE(value);
  return encoded;
}

export const flag = (value: boolean): Buffer => Buffer.of(Number(value));

export const record = (...fields: Buffer[]): Buffer => Buffer.concat(fields);

export const bytes = (value: Buffer): Buffer => record(int(value.length), value);

export const text = (value: string): Buffer => bytes(Buffer.from(value));

/** Reads the fields of a record in turn, and throws if it is too short. */
export class Fields {
  #at = 0;

  constructor(private readonly source: Buffer) {}

  int(): number {
    return this.take(4).readInt32BE();
  }

  long(): bigint {
    return this.take(8).readBigInt64BE();
  }

  flag(): boolean {
    return this.take(1)[0] === 1;
  }

  /** Java's `null`, whose length is -1, comes as no bytes. */
  bytes(): Buffer {
    return this.take(Math.max(0, this.int()));
  }

  take(length: number): Buffer {
    if (this.#at + length > this.source.length) throw new Error('its answer is cut short');
    return this.source.subarray(this.#at, (this.#at += length));
  }
}
