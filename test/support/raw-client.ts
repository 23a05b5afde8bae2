import { once } from 'node:events';
import { createConnection } from 'node:net';
import { Packr, unpack } from 'msgpackr';
import { expect, onTestFinished } from 'vitest';
import { FrameReader } from '../../src/wire/frames.js';
import { Incoming, Outgoing, PROTOCOL_VERSION } from '../../src/wire/protocol.js';

const packr = new Packr({ useRecords: false });

export const hello = (token, version = PROTOCOL_VERSION) => [
  Outgoing.hello,
  version,
  token,
  2 ** 26,
  128,
];
export const runMessage = (id, steps, result = null) => [
  Outgoing.run,
  id,
  steps,
  result,
  0,
  0,
  false,
];

/** A message with its length. Bytes are taken as they are. */
export function frame(message) {
  const body = message instanceof Uint8Array ? message : packr.pack(message);
  const header = Buffer.alloc(4);
  header.writeUInt32BE(body.length);
  return Buffer.concat([header, body]);
}

/** A bare socket to a test's own listener, for what the real client would never send. */
export async function rawClient(port: number, token?: string) {
  const socket = createConnection({ host: '127.0.0.1', port }).on('error', () => {});
  onTestFinished(() => void socket.destroy());
  const replies = [];
  const reader = new FrameReader({
    maxMessageBytes: 2 ** 26,
    message: (m) => replies.push(unpack(m)),
  });
  const raw = {
    socket,
    text: '',
    closed: new Promise((resolve) => socket.once('close', resolve)),
    send: (message) => socket.write(frame(message)),
    async reply() {
      await expect.poll(() => replies.length, { interval: 2 }).toBeGreaterThan(0);
      return replies.shift();
    },
  };
  socket.on('data', (chunk) => {
    if (raw.text || chunk.toString('latin1', 0, 5) === 'HTTP/') raw.text += chunk;
    else reader.push(chunk);
  });
  await once(socket, 'connect');
  if (token) {
    raw.send(hello(token));
    expect((await raw.reply())[0]).toBe(Incoming.welcome);
  }
  return raw;
}
