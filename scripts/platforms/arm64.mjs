// A Linux for arm64 that has GNUstep, unpacked into .cache, and a compiler that builds for it.
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readlinkSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { delimiter, join } from 'node:path';
import { aptInstall, root, run, say } from '../lib.mjs';
import { script } from '../setup.mjs';

const cache = join(root, '.cache/arm64');
const sysroot = join(cache, 'root');
const packages = ['libgnustep-gui-dev', 'gnustep-back', 'libobjc-12-dev'];

/** apt gets a state of its own, so nothing is installed on this machine. */
function download(folder) {
  for (const name of ['lists', 'cache/archives'])
    mkdirSync(join(folder, name, 'partial'), { recursive: true });
  writeFileSync(join(folder, 'status'), '');
  const options = [
    `Dir::State::lists=${folder}/lists`,
    `Dir::State::status=${folder}/status`,
    `Dir::Cache=${folder}/cache`,
    'APT::Architecture=arm64',
    'APT::Architectures::=arm64',
    'Debug::NoLocking=1',
  ].flatMap((option) => ['-o', option]);
  const apt = (...args) =>
    run('apt-get', [...options, '-qq', ...args], { stdio: ['ignore', 2, 2] });
  apt('update');
  apt('install', '--download-only', '--no-install-recommends', ...packages);
  const archives = join(folder, 'cache/archives');
  return readdirSync(archives)
    .filter((name) => name.endsWith('.deb'))
    .map((name) => join(archives, name));
}

function pointLinksInside(folder) {
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) pointLinksInside(path);
    if (!entry.isSymbolicLink()) continue;
    const target = readlinkSync(path);
    if (!target.startsWith('/')) continue;
    rmSync(path);
    symlinkSync(join(sysroot, target), path);
  }
}

function unpack() {
  const stamp = join(cache, packages.join('+'));
  if (existsSync(stamp)) return;
  say('unpacking GNUstep for arm64 into .cache/arm64');
  rmSync(cache, { recursive: true, force: true });
  const downloads = join(cache, 'apt');
  for (const archive of download(downloads)) run('dpkg-deb', ['--extract', archive, sysroot]);
  pointLinksInside(sysroot);
  rmSync(downloads, { recursive: true });
  writeFileSync(stamp, '');
}

/**
 * From now on `clang` builds for arm64, and the programs that it makes run under qemu. A test needs
 * to know nothing of that.
 */
export async function switchToArm64() {
  script('objc.mjs', 'setup');
  aptInstall(['qemu-user', 'lld']);
  unpack();
  const folder = join(root, 'build/arm64');
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  symlinkSync(join(root, 'scripts/platforms/cross-clang.mjs'), join(folder, 'clang'));
  Object.assign(process.env, {
    ARM64_SYSROOT: sysroot,
    ARM64_PROGRAMS: folder,
    FARCALL_CACHE_DIR: folder,
    PATH: folder + delimiter + process.env.PATH,
  });
  // qemu looks for each path below the sysroot first, so these hide this machine's own fixtures.
  script('objc.mjs', 'fixtures', join(sysroot, root));
  // Built now, or else each of the tests' workers would build it.
  await (await import('../../dist/node/objc-build.js')).buildObjCHost();
}
