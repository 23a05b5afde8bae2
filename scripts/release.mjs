// The last release, which today's code must keep working with: node scripts/release.mjs build|record
// `build` makes it from git history, in .cache/release. `record` writes its test/compatibility fixtures.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { fail, requireTools, root, run, say } from './lib.mjs';

const COMMIT = '7a044ecaa18e899fdfd405a0a5dc9d2f11cfd701';

export const releaseFolder = join(root, '.cache/release');

/** Written last, so a build that was interrupted starts again. */
const stamp = join(releaseFolder, `.built-${COMMIT}`);

export const isReleaseBuilt = () => existsSync(stamp);

function build() {
  if (isReleaseBuilt()) return;
  requireTools({ git: 'git' });
  if (spawnSync('git', ['cat-file', '-e', `${COMMIT}^{commit}`], { cwd: root }).status !== 0) {
    fail(
      `the compatibility tests build the last release from commit ${COMMIT}, which this copy lacks. ` +
        'They need a git clone with its history. In a shallow one, run:\n  git fetch --unshallow',
    );
  }
  say('building the last release into .cache/release');
  rmSync(releaseFolder, { recursive: true, force: true });
  mkdirSync(releaseFolder, { recursive: true });
  const archive = join(releaseFolder, 'source.tar');
  run('git', ['archive', `--output=${archive}`, COMMIT]);
  run('tar', ['-xf', archive], { cwd: releaseFolder });
  rmSync(archive);
  run(process.execPath, ['scripts/build.mjs'], { cwd: releaseFolder });
  writeFileSync(stamp, '');
}

async function record() {
  build();
  const { recordRelease } = await import('../test/compatibility/record.mjs');
  await recordRelease(releaseFolder);
}

if (process.argv[1] && realpathSync(process.argv[1]) === fileURLToPath(import.meta.url)) {
  const commands = new Map(Object.entries({ build, record }));
  await (commands.get(process.argv[2]) ?? fail('usage: node scripts/release.mjs build|record'))();
}
