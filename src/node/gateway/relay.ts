import { createConnection } from 'node:net';
import type { WebSocket } from 'ws';
import { messageOf } from '../../graph/error.js';
import { defaultLimits } from '../../graph/limits.js';
import { FrameReader } from '../../wire/frames.js';
import { headerOf } from '../stream-transport.js';

/** Output that a client may leave unread before the executor is made to wait. */
const HIGH_WATER_BYTES = 1024 * 1024;
const INTERNAL_ERROR = 1011;

/**
 * Moves one client's messages to an executor and back, until either leaves. A side that does not
 * read slows the other down, so the gateway does not grow.
 */
export function relay(
  client: WebSocket,
  hello: Buffer,
  executor: { host: string; port: number },
): void {
  const socket = createConnection({ ...executor, noDelay: true });
  const toExecutor = (message: Buffer): void => {
    if (!socket.write(Buffer.concat([headerOf(message), message]))) client.pause();
  };
  const resume = (): void => {
    if (client.bufferedAmount <= HIGH_WATER_BYTES) socket.resume();
  };
  const frames = new FrameReader({
    maxMessageBytes: defaultLimits.messageBytes,
    message(bytes) {
      client.send(bytes, resume);
      if (client.bufferedAmount > HIGH_WATER_BYTES) socket.pause();
    },
  });

  let reason = 'the executor closed the connection';
  socket.on('data', (chunk) => {
    try {
      frames.push(chunk);
    } catch (error) {
      socket.destroy(error as Error);
    }
  });
  socket.on('drain', () => client.resume());
  socket.on('error', (error) => {
    // A close frame has room for 123 bytes.
    reason = `the executor failed: ${messageOf(error)}`.replace(/[^ -~]/g, '?').slice(0, 123);
  });
  socket.on('close', () => {
    client.resume();
    client.close(INTERNAL_ERROR, reason);
  });
  client.on('message', toExecutor);
  client.on('close', () => socket.destroy());
  toExecutor(hello);
}
