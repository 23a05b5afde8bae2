// `npm test`: installs what the tests need, and runs them all. Other arguments go to vitest.
import { requireTools } from './lib.mjs';
import { build, script, tool } from './setup.mjs';

const QUICK = [
  'test/client',
  'test/vectors.test.ts',
  'test/executors/contexts',
  'test/executors/values',
];
const args = process.argv.slice(2);
/** Unless they are asked for, they are left to `npm run test:platforms`. */
const wantsAndroid = args.some((arg) => arg.startsWith('test/android'));

await build();
script('java.mjs', 'fixtures');
script('objc.mjs', 'setup');
script('objc.mjs', 'fixtures');

if (args.includes('--quick')) {
  tool('vitest', 'run', ...QUICK);
} else {
  requireTools({ ps: 'procps', ss: 'iproute2', git: 'git', script: 'bsdutils' });
  if (!process.env.CHROMIUM) requireTools({ chromium: 'chromium' });
  script('dart.mjs', 'setup');
  script('kotlin.mjs', 'fixtures');
  if (wantsAndroid) script('android.mjs');
  script('release.mjs', 'build');
  if (args.length === 0) {
    script('java.mjs', 'test');
    script('objc.mjs', 'test');
  }
  const leftOut = ['test/platforms/**', ...(wantsAndroid ? [] : ['test/android/**'])];
  tool('vitest', 'run', ...leftOut.map((files) => `--exclude=${files}`), ...args);
}
