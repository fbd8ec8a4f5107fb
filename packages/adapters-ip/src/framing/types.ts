/** Marks where a payload ends in a stream. */
export interface TcpSerializer {
  /** The frame for a payload. It throws if the payload cannot be framed. */
  serialize(payload: Buffer): Buffer;
  /** The end of the stream ends the frame, so a connection carries just one. */
  readonly endsStream?: boolean;
}

/** What a deserializer is told besides the bytes. */
export interface FrameScan {
  /** How many of the bytes it was shown before, without finding a frame. */
  readonly seen: number;
  /** Whether the peer has ended the stream, so that no more bytes will come. */
  readonly ended: boolean;
  /** Throws if a payload of this size is over the limit. Call it as soon as a size is known. */
  readonly checkSize: (size: number) => void;
}

/** A frame at the start of some bytes. */
export interface Frame {
  /** How many bytes it takes, with its framing. */
  readonly size: number;
  /** Without one, the bytes are skipped. */
  readonly payload?: Buffer;
}

/** Finds frames in a stream. It keeps no state, as it serves many connections. */
export interface TcpDeserializer {
  /** The frame that the bytes begin with, or `undefined` until it is whole. It throws if they begin with none. */
  deserialize(bytes: Buffer, scan: FrameScan): Frame | undefined;
}

/** A framing, both ways. */
export type TcpCodec = TcpSerializer & TcpDeserializer;
