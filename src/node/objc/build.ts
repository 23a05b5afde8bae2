// Builds the Objective-C host from the shipped sources, once for each user and toolchain.
import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { mkdir, mkdtemp, readdir, rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { FarcallError } from '../../graph/error.js';
import { packagePath } from '../package-path.js';
import { cacheFolder } from '../places.js';
import { findToolchain, splitFlags, toolchainFingerprint } from './toolchain.js';

const optimization = '-O2';
const scratchPrefix = 'building-';

/** No build takes this long, so a scratch folder of this age was left by one that was killed. */
const abandonedAfterMs = 60 * 60 * 1000;

const builds = new Map<string, Promise<void>>();

export async function checkObjCToolchain(): Promise<
  { found: string } | { missing: string; fix: string }
> {
  const toolchain = await findToolchain();
  return 'missing' in toolchain ? toolchain : { found: toolchain.description };
}

/** The path of the host's executable, which is built first if the cache lacks it. */
export async function buildObjCHost(): Promise<string> {
  const root = packagePath('native/objc');
  const files = ['include', 'src', 'host'].flatMap((folder) => sourcesIn(root, folder));
  const flags = [optimization, ...splitFlags(process.env.FARCALL_OBJC_FLAGS)];
  const hash = createHash('sha256').update(JSON.stringify([toolchainFingerprint(), flags, files]));
  for (const file of files) hash.update(readFileSync(join(root, file))).update('\0');
  const host = join(cacheFolder(), `objc-host-${hash.digest('hex').slice(0, 20)}`);
  if (existsSync(host)) return host;

  const build =
    builds.get(host) ?? compile(root, files, flags, host).finally(() => builds.delete(host));
  builds.set(host, build);
  await build;
  return host;
}

function sourcesIn(root: string, folder: string): string[] {
  const entries = readdirSync(join(root, folder), { withFileTypes: true });
  return entries
    .flatMap((entry) => {
      const path = `${folder}/${entry.name}`;
      if (entry.isDirectory()) return sourcesIn(root, path);
      return /^\w+\.[hm]$/.test(entry.name) ? [path] : [];
    })
    .sort();
}

/**
 * Each build has a scratch folder of its own and ends with a rename, so there is no lock to go stale:
 * racing builds replace the host with an equal one, and a killed build leaves no half of one.
 */
async function compile(
  root: string,
  files: string[],
  flags: string[],
  host: string,
): Promise<void> {
  const toolchain = await findToolchain();
  if ('missing' in toolchain) {
    const message = `Cannot build the Objective-C host without ${toolchain.missing}. To fix that: ${toolchain.fix}`;
    throw new FarcallError('HOST_UNAVAILABLE', message);
  }
  const scratch = await makeScratch(dirname(host));
  process.stderr.write('farcall: building the Objective-C host, which happens once\n');
  try {
    // As one unit, Foundation's headers are read once and not for every file.
    const unit = files.filter((file) => file.endsWith('.m')).map((file) => `#include "${file}"\n`);
    await writeFile(join(scratch, 'host.m'), unit.join(''));
    const { compiler, compileFlags, linkFlags } = toolchain;
    const args = [...compileFlags, ...flags, '-iquote', root, 'host.m', '-o', 'host', ...linkFlags];
    await promisify(execFile)(compiler, args, { cwd: scratch, maxBuffer: 64 << 20 });
    await rename(join(scratch, 'host'), host);
  } catch (error) {
    const { stderr, message } = error as Error & { stderr?: string };
    const cause = (stderr || message).trim().slice(-4000);
    throw new FarcallError('HOST_UNAVAILABLE', `The Objective-C host did not build:\n${cause}`);
  } finally {
    await rm(scratch, { recursive: true, force: true });
  }
}

async function makeScratch(cache: string): Promise<string> {
  try {
    await mkdir(cache, { recursive: true, mode: 0o700 });
    const others = (await readdir(cache)).filter((name) => name.startsWith(scratchPrefix));
    await Promise.allSettled(others.map((name) => removeIfAbandoned(join(cache, name))));
    return await mkdtemp(join(cache, scratchPrefix));
  } catch (error) {
    const message = `Cannot write to the cache ${cache} (${(error as Error).message}). Set FARCALL_CACHE_DIR to a folder that can be written.`;
    throw new FarcallError('HOST_UNAVAILABLE', message);
  }
}

async function removeIfAbandoned(scratch: string): Promise<void> {
  if (Date.now() - (await stat(scratch)).mtimeMs < abandonedAfterMs) return;
  await rm(scratch, { recursive: true, force: true });
}
