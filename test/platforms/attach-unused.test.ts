// It is here because it has to wait for the agent's 30 seconds.
import { expect, test } from 'vitest';
import { startAgent } from '../../src/node/attach/agent.js';
import { startPlainApp } from '../support/app.js';

test('an attach whose client never comes ends by itself', async () => {
  const app = await startPlainApp();
  await startAgent({ pid: app.pid });
  expect(await app.ask('traces')).toContain('farcall-listener');
  await expect.poll(() => app.ask('traces'), { interval: 1000, timeout: 90_000 }).toBe('[]');
  expect(await app.listeners()).toEqual([]);
});
