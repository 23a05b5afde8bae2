// Relays WebSocket clients to a listening executor, one TCP connection each.
import { createHash, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo, Socket } from 'node:net';
import { type WebSocket, WebSocketServer } from 'ws';
import { type ErrorCode, FarcallError, messageOf } from '../../graph/error.js';
import { defaultLimits } from '../../graph/limits.js';
import { pack } from '../../wire/encode.js';
import { unpack } from '../../wire/messages.js';
import { HANDSHAKE_BYTES, Incoming, Outgoing } from '../../wire/protocol.js';
import { refusalOf } from './origin.js';
import { relay } from './relay.js';
import { Strangers } from './strangers.js';

export interface GatewayOptions {
  readonly executor: { readonly host: string; readonly port: number };
  readonly token: string;
  /** The pages that may connect. */
  readonly origins: readonly string[];
  readonly port: number;
  readonly bind?: string | undefined;
}

export async function startGateway(
  options: GatewayOptions,
): Promise<{ port: number } & AsyncDisposable> {
  const { bind = '127.0.0.1' } = options;
  const strangers = new Strangers();
  const sockets = new WebSocketServer({ noServer: true, maxPayload: defaultLimits.messageBytes });
  const server = createServer((_, response) => {
    response.writeHead(426, { Connection: 'close', Upgrade: 'websocket' });
    response.end('This is a farcall gateway. Connect with a WebSocket.\n');
  });
  server.on('connection', (socket) => strangers.add(socket));
  server.on('upgrade', (request, socket: Socket, head) => {
    socket.on('error', () => socket.destroy());
    const refusal = refusalOf(request.headers, options.origins);
    if (refusal) {
      console.error(`farcall: ${refusal}`);
      // The status line is the only part of a refusal that React Native passes on.
      socket.end(`HTTP/1.1 403 Forbidden: the gateway ${refusal}\r\nConnection: close\r\n\r\n`);
      return;
    }
    sockets.handleUpgrade(request, socket, head, (client) => {
      greet(client, socket, options.token, (hello) => {
        strangers.admit(socket);
        relay(client, hello, options.executor);
      });
    });
  });

  await once(server.listen(options.port, bind), 'listening').catch((error) => {
    throw new FarcallError('HOST_UNAVAILABLE', `The gateway cannot listen: ${messageOf(error)}`);
  });
  const { port, address } = server.address() as AddressInfo;
  if (!/^(127\.|::1$)/.test(address)) {
    console.error(`farcall: warning: listening on ${address}, and the stream is not encrypted`);
  }
  return {
    port,
    async [Symbol.asyncDispose]() {
      strangers.dropAll();
      for (const client of sockets.clients) client.terminate();
      await once(server.close(), 'close');
    },
  };
}

/** Waits for a hello with the right token. Until then the executor sees nothing of this client. */
function greet(
  client: WebSocket,
  socket: Socket,
  token: string,
  admit: (hello: Buffer) => void,
): void {
  // ws buffers a whole message before it tells of it, so a stranger's bytes are counted here.
  const start = socket.bytesRead;
  const guard = (): void => {
    if (socket.bytesRead - start > HANDSHAKE_BYTES) socket.destroy();
  };
  socket.prependListener('data', guard);
  client.on('error', () => client.terminate());
  client.once('message', (hello: Buffer) => {
    if (socket.destroyed) return;
    if (sameSecret(tokenIn(hello), token)) {
      socket.off('data', guard);
      admit(hello);
    } else {
      refuse(client, 'UNAUTHORIZED', 'The token is missing or wrong.');
    }
  });
}

function refuse(client: WebSocket, code: ErrorCode, message: string): void {
  client.send(pack([Incoming.error, 0, code, null, message, null]));
  client.close();
}

function tokenIn(hello: Buffer): string {
  try {
    const [type, , token] = unpack(hello) as unknown[];
    return type === Outgoing.hello && typeof token === 'string' ? token : '';
  } catch {
    return '';
  }
}

/** Compares digests, so that the time taken shows neither the content nor the length. */
function sameSecret(a: string, b: string): boolean {
  const digest = (text: string): Buffer => createHash('sha256').update(text).digest();
  return timingSafeEqual(digest(a), digest(b));
}
