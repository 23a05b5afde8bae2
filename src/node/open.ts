import type { Connection } from '../connection/connection.js';
import type { OpenOptions } from '../connection/options.js';
import type { Platform } from '../graph/graph.js';
import { newCallScope } from './call-scope.js';
import { collectGarbage } from './collect-garbage.js';
import type { HeaderOptions } from './host/options.js';
import { type Peer, StreamTransport } from './stream-transport.js';

/** Opens a connection over byte streams. Most of the client loads here, while a host is starting. */
export async function openOver<P extends Platform>(
  peer: Peer,
  options: OpenOptions,
  headers?: HeaderOptions,
): Promise<Connection<P>> {
  const transport = new StreamTransport(peer);
  const { Connection } = await import('../connection/connection.js');
  const declarations = headers && new (await import('./headers/headers.js')).Headers(headers);
  const callScope = newCallScope();
  return Connection.open(transport, { ...options, callScope, collectGarbage, declarations });
}
