import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const source = (path: string): string => fileURLToPath(new URL(`src/${path}`, import.meta.url));

export default defineConfig({
  resolve: {
    alias: [
      { find: /^farcall$/, replacement: source('index.ts') },
      { find: /^farcall\/(\w+)$/, replacement: source('$1/index.ts') },
    ],
  },
  // Node 20 does not parse `using`.
  oxc: { target: 'es2022' },
  test: {
    include: ['test/**/*.test.ts'],
    execArgv: ['--expose-gc'],
    maxWorkers: 2,
    // These only catch a hang. No test is timed.
    testTimeout: 120_000,
    hookTimeout: 300_000,
    expect: { poll: { timeout: 30_000, interval: 20 } },
  },
});
