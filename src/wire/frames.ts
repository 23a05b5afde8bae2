// Messages on a byte stream: each follows its length, in 4 big-endian bytes.
import { tooLarge } from '../graph/limits.js';

export const HEADER_BYTES = 4;

/** Cuts a byte stream into messages. It holds only bytes that arrived, whatever a length claims. */
export class FrameReader {
  #chunks: Uint8Array[] = [];
  #buffered = 0;
  /** How many bytes it takes to get any further. */
  #needed = HEADER_BYTES;

  constructor(
    private readonly receiver: {
      readonly maxMessageBytes: number;
      message(bytes: Uint8Array): void;
    },
  ) {}

  /** Whether the stream has stopped inside a message. */
  get isPartial(): boolean {
    return this.#buffered > 0;
  }

  /** Takes `chunk` over, and delivers each message that it completes. */
  push(chunk: Uint8Array): void {
    this.#chunks.push(chunk);
    this.#buffered += chunk.length;
    if (this.#buffered < this.#needed) return;

    const bytes = this.#chunks.length === 1 ? chunk : join(this.#chunks, this.#buffered);
    let start = 0;
    for (;;) {
      this.#needed = HEADER_BYTES;
      if (bytes.length - start < this.#needed) break;
      this.#needed += this.#lengthAt(bytes, start);
      if (bytes.length - start < this.#needed) break;
      this.receiver.message(bytes.subarray(start + HEADER_BYTES, start + this.#needed));
      start += this.#needed;
    }
    this.#buffered = bytes.length - start;
    this.#chunks = this.#buffered > 0 ? [bytes.subarray(start)] : [];
  }

  #lengthAt(bytes: Uint8Array, start: number): number {
    let length = 0;
    for (let i = 0; i < HEADER_BYTES; i++) length = length * 256 + (bytes[start + i] as number);
    if (length <= this.receiver.maxMessageBytes) return length;
    throw tooLarge(length, this.receiver.maxMessageBytes);
  }
}

function join(chunks: readonly Uint8Array[], length: number): Uint8Array {
  const bytes = new Uint8Array(length);
  let start = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, start);
    start += chunk.length;
  }
  return bytes;
}
