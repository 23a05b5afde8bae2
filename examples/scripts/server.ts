// The JDK's HTTP server, with its handler in TypeScript. Change the greeting and save.
//   farcall run examples/scripts/server.ts --watch
import { type Connection, live, type Untyped } from 'farcall';
import type { ScriptTools } from 'farcall/node';

export default async (connection: Connection, { onDispose }: ScriptTools) => {
  const { java, com } = live(connection);
  const address = new java.net.InetSocketAddress('127.0.0.1', Number(process.env.PORT ?? 8080));
  const server = await com.sun.net.httpserver.HttpServer.create(address, 0);
  // Frees the port for the next version of this script.
  onDispose(() => server.stop(0));

  server.createContext('/', async (exchange: Untyped) => {
    const path = await exchange.getRequestURI().getPath();
    const body = new TextEncoder().encode(`Hello from ${path}\n`);
    exchange.sendResponseHeaders(200, body.length);
    exchange.getResponseBody().write(body);
    await exchange.close();
  });
  server.start();
  return `Serving http://127.0.0.1:${await server.getAddress().getPort()}/`;
};
