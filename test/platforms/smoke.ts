// A program for Bun and Deno. It plays the scenarios with a launched host and with an attached one.
import { connect, launch, listen } from 'farcall/node';
import { play, scenariosOf } from './scenarios.js';

async function playAll(connection) {
  const results = {};
  for (const { name } of scenariosOf(connection.platform))
    results[name] = await play(connection, name).catch((error) => error.stack);
  await connection.close();
  return results;
}

const host = await listen('java');
const attached = await playAll(await connect({ port: host.port, token: host.token }));
await host.close();
const java = await playAll(await launch('java'));
const objc = await playAll(await launch('objc'));
console.log(JSON.stringify({ attached, java, objc }));
