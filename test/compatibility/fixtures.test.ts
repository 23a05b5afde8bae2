// Holds today's code to what each release saved and said. README.md explains the fixtures.
import { readdirSync, readFileSync } from 'node:fs';
import * as core from 'farcall';
import * as node from 'farcall/node';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { compiling } from '../dart/support.js';
import { platforms, projectPath } from '../support/harness.js';
import { clientsOf } from './clients.mjs';
import { serveOne } from './peer.mjs';
import { meaningOf, readRecording, TOKEN } from './recording.mjs';
import { playClient, playExecutor } from './replay.js';
import { spelled } from './scenarios.mjs';

const releases = projectPath('test/compatibility/releases');
const clients = clientsOf({ ...core, ...node }, 'native/dart');

describe.each(platforms)('%s', (platform) => {
  const Context = platform === 'java' ? core.JavaContext : core.ObjCContext;
  let host;
  beforeAll(async () => {
    host = await node.listen(platform, { token: TOKEN });
  });
  afterAll(() => host?.close());

  test('a replay fails when the executor answers otherwise', async () => {
    const { messages } = readRecording(`${releases}/0.1.0/${platform}-typescript.txt`);
    const changed = JSON.parse(JSON.stringify(messages).replace('"farcall"]', '"nearcall"]'));
    await expect(playClient(changed, host.port)).rejects.toThrow('nearcall');
  });

  describe.each(readdirSync(releases))('release %s', (version) => {
    const prefix = `${releases}/${version}/${platform}`;
    const graphs = JSON.parse(readFileSync(`${prefix}-graphs.json`, 'utf8'));

    test.each(graphs)('the saved graph $name opens whole and gives its answer', async (saved) => {
      const context = Context.fromJSON(saved.graph);
      expect(context.toJSON()).toEqual(saved.graph);
      await using connection = await node.connect({ port: host.port, token: TOKEN });
      expect(spelled(core, await connection.execute(context))).toEqual(saved.value);
    });

    describe.each(Object.keys(clients))('recorded with the %s client', (client) => {
      const { messages, outcomes } = readRecording(`${prefix}-${client}.txt`);

      test("today's executor answers as the released one did", () =>
        playClient(messages, host.port));

      test("today's client asks and understands as the released one did", compiling, async () => {
        const { port, accepted } = await serveOne();
        const [unplayed, understood] = await Promise.all([
          accepted.then((peer) => playExecutor(messages, peer)),
          clients[client]({ port, graphs, names: Object.keys(outcomes) }),
        ]);
        expect(understood).toEqual(outcomes);
        expect(unplayed).toEqual([]);
      });
    });
  });
});

test('a replay fails when the client asks otherwise', async () => {
  const { messages } = readRecording(`${releases}/0.1.0/java-typescript.txt`);
  const { port, accepted } = await serveOne();
  const [played] = await Promise.allSettled([
    accepted.then((peer) => playExecutor(messages, peer)),
    node.connect({ port, token: TOKEN, limits: { depth: 9 } }),
  ]);
  expect(played.reason.message).toContain('line 1 of the recording');
});

test('a replay allows for the ways in which the protocol may grow, and no others', () => {
  const welcome = [16, 1, 'java', 'a JVM', 1024, 8, 100];
  const native = ['A', 'why', 'at a', ['B', null, 'at b', null, null], null];
  const grown = ['A', 'because', 'at c', [...native[3], ['Base']], null, ['Base']];
  const error = [18, 1, 'NATIVE_EXCEPTION', 0, 'A: why', native];
  expect(meaningOf([...welcome, ['feature']])).toEqual(meaningOf(welcome));
  expect(meaningOf(error.with(4, 'A: because').with(5, grown))).toEqual(meaningOf(error));
  for (const [before, after] of [
    [welcome, welcome.with(1, 2)],
    [error, error.with(2, 'DENIED')],
    [error, error.with(5, native.with(0, 'C'))],
    [error, [...error, 'more']],
    [
      [17, 1, null],
      [17, 1, null, 'more'],
    ],
  ]) {
    expect(meaningOf(after)).not.toEqual(meaningOf(before));
  }
});
