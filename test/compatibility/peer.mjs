// One end of a connection, whose messages are plain JSON. It shares no code with the clients, so a
// change in their codec cannot hide itself here. What JSON lacks is {bin}, {int} or {float}.
import { once } from 'node:events';
import { createConnection, createServer } from 'node:net';
import { pack, unpackMultiple } from 'msgpackr';

const [FIXARRAY, FLOAT32, FLOAT64, ARRAY16, ARRAY32] = [0x90, 0xca, 0xcb, 0xdc, 0xdd];

function headed(format, size, write) {
  const bytes = Buffer.alloc(1 + size, format);
  write(bytes);
  return bytes;
}

function encode(value) {
  if (Array.isArray(value)) {
    const { length } = value;
    const head =
      length < 16
        ? Buffer.of(FIXARRAY + length)
        : headed(ARRAY16, 2, (bytes) => bytes.writeUInt16BE(length, 1));
    return Buffer.concat([head, ...value.map(encode)]);
  }
  if (value?.bin !== undefined) return pack(Buffer.from(value.bin, 'hex'));
  if (value?.int) return pack(BigInt(value.int));
  if (value?.float) return headed(FLOAT64, 8, (bytes) => bytes.writeDoubleBE(+value.float, 1));
  return pack(value);
}

function decode(bytes) {
  let at = 0;
  const items = (count, headSize) => {
    at += headSize;
    return Array.from({ length: count }, next);
  };
  function next() {
    const format = bytes[at];
    if (format >> 4 === FIXARRAY >> 4) return items(format - FIXARRAY, 1);
    if (format === ARRAY16) return items(bytes.readUInt16BE(at + 1), 3);
    if (format === ARRAY32) return items(bytes.readUInt32BE(at + 1), 5);
    let value;
    unpackMultiple(bytes.subarray(at), (scalar, start, end) => {
      [value, at] = [scalar, at + end - start];
      return false;
    });
    if (format === FLOAT32 || format === FLOAT64) {
      return { float: Object.is(value, -0) ? '-0' : String(value) };
    }
    if (value instanceof Uint8Array) return { bin: Buffer.from(value).toString('hex') };
    if (typeof value !== 'bigint' && typeof value !== 'number') return value;
    return Math.abs(Number(value)) < 2 ** 31 ? Number(value) : { int: String(value) };
  }
  return next();
}

function peerOn(socket) {
  socket.setNoDelay(true);
  return {
    send(message) {
      const body = encode(message);
      const length = Buffer.alloc(4);
      length.writeUInt32BE(body.length);
      socket.write(Buffer.concat([length, body]));
    },
    close: () => socket.destroy(),
    /** What the other end sends, until the connection ends. */
    messages: (async function* () {
      let unread = Buffer.alloc(0);
      try {
        for await (const chunk of socket) {
          unread = Buffer.concat([unread, chunk]);
          while (unread.length >= 4 && unread.length >= 4 + unread.readUInt32BE()) {
            const end = 4 + unread.readUInt32BE();
            yield decode(unread.subarray(4, end));
            unread = unread.subarray(end);
          }
        }
      } catch (error) {
        if (!['ECONNRESET', 'EPIPE', 'ERR_STREAM_PREMATURE_CLOSE'].includes(error.code))
          throw error;
      }
    })(),
  };
}

/** The client's end of a connection to a host that the caller started. */
export const dial = (port) => peerOn(createConnection({ host: '127.0.0.1', port }));

/** Listens for one client. `accepted` gives the executor's end of its connection. */
export async function serveOne() {
  const server = createServer().listen(0, '127.0.0.1').unref();
  await once(server, 'listening');
  const accepted = once(server, 'connection').then(([socket]) => {
    server.close();
    return peerOn(socket);
  });
  return { port: server.address().port, accepted };
}
