// The client on React Native's engine, through the gateway, against real executors.
import { readdirSync, readFileSync } from 'node:fs';
import { listen } from 'farcall/node';
import { beforeAll, describe, expect, test } from 'vitest';
import { startGateway } from '../../../src/node/gateway/gateway.js';
import { fixtures, platforms, projectPath } from '../../support/harness.js';
import { scenariosOf } from '../scenarios.js';
import { bundleApp } from './bundle.js';
import { startHermes } from './vm.js';

const token = 'YOUR_TOKEN';
const bundle = await bundleApp();

describe.each(platforms)('%s', (platform) => {
  let hermes: ReturnType<typeof startHermes>;

  beforeAll(async () => {
    const host = await listen(platform, { ...fixtures[platform], token });
    const executor = { host: '127.0.0.1', port: host.port };
    const gateway = await startGateway({ executor, token, origins: [], port: 0 });
    hermes = startHermes(bundle, gateway.port);
    return async () => {
      hermes.stop();
      await gateway[Symbol.asyncDispose]();
      await host.close();
    };
  });

  test('the engine is Hermes', async () => {
    expect(await hermes.call('engine')).toBe('0.12.0');
  });

  test("the manual's first call, and the same after the connection has ended", async () => {
    const version = await hermes.call('systemVersion');
    expect(version).toMatch(/\d+\.\d+/);
    await hermes.call('disconnect');
    expect(await hermes.call('systemVersion')).toBe(version);
  });

  const folder = projectPath(`test/vectors/${platform}`);
  describe.each(readdirSync(folder))('vectors in %s', (file) => {
    const vectors = JSON.parse(readFileSync(`${folder}/${file}`, 'utf8'));
    test.each(vectors)('$name', async ({ graph, value, error }) => {
      const outcome = await hermes.call('vector', JSON.stringify(graph));
      if (!error) return expect(outcome).toStrictEqual({ value });
      expect(outcome).toHaveProperty('code', expect.toBeOneOf(error.codes));
      if (error.thrown) expect(outcome).toHaveProperty('thrown', error.thrown);
    });
  });

  test.each(scenariosOf(platform))('$name', async ({ name, gives }) => {
    expect(await hermes.call('scenario', name)).toEqual(gives);
  });
});
