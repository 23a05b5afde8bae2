import type { Readable, Writable } from 'node:stream';
import type { Receiver, Transport } from '../connection/io/transport.js';
import { messageOf } from '../graph/error.js';
import { FrameReader, HEADER_BYTES } from '../wire/frames.js';

/** Above this size, writing a message by itself costs less than copying it into a batch. */
const COPY_LIMIT = 16 * 1024;

/** A full batch leaves at once, so that the executor works on it while the next is recorded. */
const BATCH_MESSAGES = 24;

/** What is at the other end of a pair of byte streams. */
export interface Peer {
  readonly input: Readable;
  readonly output: Writable;
  /** Words the end of the streams for the user. */
  explain(error: Error | undefined): string | Promise<string>;
  close(): void | Promise<void>;
}

/** Messages over byte streams. Those sent in one turn of the event loop share one write. */
export class StreamTransport implements Transport {
  #queue: Uint8Array[] = [];
  #queuedBytes = 0;
  /** Resolves when the input has closed, with the first error of either stream. */
  readonly #ended: Promise<Error | undefined>;

  constructor(private readonly peer: Peer) {
    let failure: Error | undefined;
    // A failed write does not end reading: the executor's last message may say why it left.
    for (const stream of new Set([peer.input, peer.output])) {
      stream.on('error', (error: Error) => {
        failure ??= error;
      });
    }
    this.#ended = new Promise((resolve) => peer.input.once('close', () => resolve(failure)));
  }

  open(receiver: Receiver): void {
    const { input } = this.peer;
    const frames = new FrameReader(receiver);
    input.on('data', (chunk: Buffer) => {
      try {
        frames.push(chunk);
      } catch (error) {
        input.pause();
        receiver.closed(
          `The other side does not seem to be a farcall executor. ${messageOf(error)}`,
        );
      }
    });
    void this.#ended.then(async (failure) => {
      const cut = frames.isPartial ? 'A message was cut short. ' : '';
      receiver.closed(cut + (await this.peer.explain(failure)));
    });
  }

  send(message: Uint8Array): void {
    if (message.length > COPY_LIMIT) {
      this.#writeAlone(message);
      return;
    }
    if (this.#queue.push(message) === 1) process.nextTick(this.#flush);
    this.#queuedBytes += HEADER_BYTES + message.length;
    if (this.#queue.length === BATCH_MESSAGES) this.#flush();
  }

  close(): void | Promise<void> {
    this.#flush();
    return this.peer.close();
  }

  #writeAlone(message: Uint8Array): void {
    const { output } = this.peer;
    output.cork();
    this.#flush();
    output.write(headerOf(message));
    output.write(message);
    output.uncork();
  }

  readonly #flush = (): void => {
    if (this.#queue.length === 0) return;
    const batch = Buffer.allocUnsafe(this.#queuedBytes);
    let end = 0;
    for (const message of this.#queue) {
      end = batch.writeUInt32BE(message.length, end);
      batch.set(message, end);
      end += message.length;
    }
    this.#queue = [];
    this.#queuedBytes = 0;
    this.peer.output.write(batch);
  };
}

/** The length that goes before a message. */
export function headerOf(message: Uint8Array): Buffer {
  const header = Buffer.allocUnsafe(HEADER_BYTES);
  header.writeUInt32BE(message.length);
  return header;
}
