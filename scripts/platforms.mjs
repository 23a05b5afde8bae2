// `npm run test:platforms`: the tests on other engines, processors and toolchains.
// node scripts/platforms.mjs [CHECK [arguments for vitest, in place of the check's own files]]
import { spawnSync } from 'node:child_process';
import { fail, root, say } from './lib.mjs';
import { switchToArm64 } from './platforms/arm64.mjs';
import { installEngines } from './platforms/engines.mjs';
import { switchToNewestJdk } from './platforms/newest-jdk.mjs';
import { buildSpringApp } from './platforms/spring.mjs';
import { build, script, tool } from './setup.mjs';

function prepareEngines() {
  installEngines();
  script('java.mjs', 'fixtures');
  script('objc.mjs', 'fixtures');
}

function prepareApps() {
  script('java.mjs', 'fixtures');
  buildSpringApp();
}

function prepareJdk() {
  prepareApps();
  script('kotlin.mjs', 'fixtures');
  script('release.mjs', 'build');
  switchToNewestJdk();
}

const checks = {
  hermes: { prepare: prepareEngines, files: ['test/platforms/hermes'] },
  runtimes: { prepare: prepareEngines, files: ['test/platforms/runtimes'] },
  attach: { prepare: prepareApps, files: ['test/platforms/spring', 'test/platforms/attach'] },
  jdk: {
    prepare: prepareJdk,
    // These compare with the default JDK's javac, or test the launcher and not the executor.
    files: [
      'test/platforms/jdk',
      'test/platforms/spring',
      'test/java',
      '--exclude',
      'test/java/{javac,host}*',
    ],
  },
  android: { prepare: () => script('android.mjs'), files: ['test/android'] },
  arm64: { prepare: switchToArm64, files: ['test/platforms/arm64', 'test/objc'] },
};

/** Each has a process of its own, since it may change the environment. A failure stops no other. */
function runAll() {
  const failed = Object.keys(checks).filter((name) => {
    say(`checking ${name}`);
    const options = { cwd: root, stdio: 'inherit' };
    return spawnSync(process.execPath, [process.argv[1], name], options).status !== 0;
  });
  if (failed.length > 0) fail(`these checks failed: ${failed.join(', ')}`);
}

async function runOne(name, args) {
  if (!Object.hasOwn(checks, name)) fail(`${name} is not one of ${Object.keys(checks).join(', ')}`);
  await build();
  await checks[name].prepare();
  tool('vitest', 'run', ...(args.length > 0 ? args : checks[name].files));
}

const [name, ...args] = process.argv.slice(2);
if (name === undefined) runAll();
else await runOne(name, args);
