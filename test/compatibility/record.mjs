// Has a built release write its fixtures. `node scripts/release.mjs record` calls this.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { fail, root, say } from '../../scripts/lib.mjs';
import { tool } from '../../scripts/setup.mjs';
import { clientsOf } from './clients.mjs';
import { graphs as builders } from './graphs.mjs';
import { dial, serveOne } from './peer.mjs';
import { isLatePull, steady, TOKEN, writeRecording } from './recording.mjs';
import { spelled } from './scenarios.mjs';

async function saveGraphs(farcall, platform) {
  const connection = await farcall.launch(platform);
  const saved = [];
  try {
    for (const [name, build] of Object.entries(builders[platform])) {
      const context = connection.context();
      build(context, farcall);
      saved.push({
        name,
        graph: context.toJSON(),
        value: spelled(farcall, await context.execute()),
      });
    }
  } finally {
    await connection.close();
  }
  return saved;
}

/** Stands between a client and a new host, and notes what passes. */
async function overhear(farcall, platform, client, graphs) {
  const host = await farcall.listen(platform, { token: TOKEN });
  const messages = [];
  const relay = async (from, to) => {
    for await (const message of from.messages) {
      if (!isLatePull(message, messages)) messages.push(steady(message));
      to.send(message);
    }
    to.close();
  };
  try {
    const { port, accepted } = await serveOne();
    const relaying = accepted.then((near) => {
      const far = dial(host.port);
      return Promise.all([relay(near, far), relay(far, near)]);
    });
    const [outcomes] = await Promise.all([client({ port, graphs }), relaying]);
    return { messages, outcomes };
  } finally {
    await host.close();
  }
}

/** The messages, steps and value tags of the release's protocol that no recording holds. */
function uncovered(messages, { Outgoing, Incoming, Op, Tag }) {
  const requests = messages.filter(([type]) => type === Outgoing.run || type === Outgoing.stream);
  const steps = requests.flatMap((request) => request[2]);
  const within = (array) => array.filter(Array.isArray).flatMap((item) => [item, ...within(item)]);
  const results = requests.map((request) => [request[3]]);
  const absent = (numbers, arrays) =>
    Object.keys(numbers).filter((name) => !arrays.some(([first]) => first === numbers[name]));
  return [
    ...absent({ ...Outgoing, ...Incoming }, messages),
    ...absent(Op, steps),
    ...absent(Tag, [...steps, ...results].flatMap(within)),
  ];
}

export async function recordRelease(release) {
  const load = (path) => import(pathToFileURL(join(release, path)));
  const farcall = { ...(await load('dist/index.js')), ...(await load('dist/node/index.js')) };
  const { version } = JSON.parse(readFileSync(join(release, 'package.json')));
  const folder = join(root, 'test/compatibility/releases', version);
  mkdirSync(folder, { recursive: true });
  const heard = [];
  for (const platform of Object.keys(builders)) {
    const graphs = await saveGraphs(farcall, platform);
    writeFileSync(join(folder, `${platform}-graphs.json`), JSON.stringify(graphs));
    for (const [name, client] of Object.entries(clientsOf(farcall, join(release, 'native/dart')))) {
      say(`recording ${version}: the ${name} client with the ${platform} executor`);
      const recording = await overhear(farcall, platform, client, graphs);
      writeRecording(join(folder, `${platform}-${name}.txt`), recording);
      heard.push(...recording.messages);
    }
  }
  tool('biome', 'format', '--write', folder);
  const missing = uncovered(heard, await load('dist/wire/protocol.js'));
  if (missing.length > 0) fail(`no scenario uses ${missing.join(', ')}. Add one that does.`);
}
