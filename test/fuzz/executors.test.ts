import { expect, test } from 'vitest';
import { start } from '../support/cli.js';
import { platforms, projectPath } from '../support/harness.js';

const node = (script, ...args) => start(process.execPath, [projectPath(script), ...args]).ended;

// The first run fetches Jazzer or compiles the fuzzer.
const patience = { timeout: 600_000 };

test.for(platforms)(
  '%s: its decoders withstand past findings and a seeded run',
  patience,
  async (platform) => {
    const { status, stderr } = await node('scripts/fuzz.mjs', platform, '--runs', '10000');
    expect(status, stderr.slice(-6000)).toBe(0);
    expect(stderr).toMatch(/Done 10000 runs/);
  },
);
