import { connect, listen } from 'farcall/node';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { calls, run } from './calls.js';
import { expectNoLeaks } from './harness.js';

/** A listening host for the enclosing suite, with a bystander that no test may disturb. */
export function useListener(platform, options = {}) {
  const state = {
    port: 0,
    token: '',
    pid: 0,
    bystander: undefined,
    attach: (more = {}) => connect({ port: state.port, token: state.token, ...more }),
  };
  let host;
  beforeAll(async () => {
    host = await listen(platform, { onOutput() {}, ...options });
    Object.assign(state, { port: host.port, token: host.token, pid: host.pid });
    state.bystander = await state.attach();
  });
  afterEach(async () => {
    expect(await run(state.bystander, (c) => calls[platform].echo(c, 'alive'))).toBe('alive');
    await expectNoLeaks(state.bystander);
  });
  afterAll(async () => {
    await state.bystander?.close();
    await host?.close();
  });
  return state;
}
