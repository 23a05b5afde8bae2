import { createConnection } from 'node:net';
import * as s from 'superstruct';
import type { Connection } from '../connection/connection.js';
import {
  type ConnectionOptions,
  checkOptions,
  connectionFields,
  token,
  wholeNumber,
} from '../connection/options.js';
import type { Platform } from '../graph/graph.js';
import { argument, type HeaderOptions, headerFields } from './host/options.js';
import { openOver } from './open.js';
import type { Peer } from './stream-transport.js';

/** Where `connect` finds a listening executor, and the token that it asks for. */
export interface ConnectOptions extends ConnectionOptions, HeaderOptions {
  readonly port: number;
  readonly token: string;
  /** Default: `127.0.0.1`. The stream is not encrypted, so reach other machines by a tunnel. */
  readonly host?: string | undefined;
}

const connectShape = s.object({
  ...connectionFields,
  ...headerFields,
  port: wholeNumber(1, 65535),
  token: s.optional(s.define(token.type, (value) => value === '' || token.is(value))),
  host: s.optional(argument),
});

/** Attaches to an executor that listens in a running app, or in `farcall host`. */
export async function connect<P extends Platform = Platform>(
  options: ConnectOptions,
): Promise<Connection<P>> {
  checkOptions(options, connectShape, 'connect');
  const { port, host = '127.0.0.1', token, frameworks, headers, ...rest } = options;
  // Without a token it is still the executor that says no, in its own words.
  return openOver(
    tcpPeer(host, port),
    { ...rest, token: token || undefined },
    { frameworks, headers },
  );
}

function tcpPeer(host: string, port: number): Peer {
  const socket = createConnection({ host, port, noDelay: true, keepAlive: true });
  const address = `${host}:${port}`;
  return {
    input: socket,
    output: socket,
    explain(error: NodeJS.ErrnoException | undefined) {
      if (error?.code === 'ECONNREFUSED') {
        return `Nothing listens on ${address}. Is the app running, and its port forwarded?`;
      }
      return `The connection to ${address} ${error ? `failed: ${error.message}` : 'was closed'}.`;
    },
    close: () => void socket.destroy(),
  };
}
