// Finds Dart, and keeps a snapshot of the REPL's Dart half, which takes seconds to compile.
import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import * as fs from 'node:fs';
import { constants } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { FarcallError, messageOf } from '../../../graph/error.js';
import { writeCacheFile } from '../../../node/cache-file.js';
import { packagePath } from '../../../node/package-path.js';
import { cacheFolder, isExecutable, onPath } from '../../../node/places.js';
import { InputError, printNote } from '../../output.js';

/** A program and its first arguments. */
export type DartCommand = readonly [program: string, ...args: string[]];

interface Package {
  readonly name: string;
  readonly rootUri: string;
}

const ENDING_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const LIBRARY = packagePath('native/dart/lib');
const SNAPSHOT_ROOT = "import 'package:farcall/src/repl/serve.dart';\nvoid main() {}\n";

/** The command that runs Dart with farcall and the project's packages. It writes in `folder`. */
export function dartCommand(folder: string): DartCommand {
  const packages = join(folder, 'package_config.json');
  const farcall = {
    name: 'farcall',
    rootUri: `${pathToFileURL(dirname(LIBRARY))}/`,
    packageUri: 'lib/',
    languageVersion: '3.7',
  };
  const others = projectPackages().filter(({ name }) => name !== 'farcall');
  fs.writeFileSync(packages, JSON.stringify({ configVersion: 2, packages: [farcall, ...others] }));
  const dart: DartCommand = [findDart(), '--disable-dart-dev', `--packages=${packages}`];
  const emulator = process.env.FARCALL_DART_EMULATOR;
  return emulator ? [emulator, ...dart] : dart;
}

/** The snapshot for this Dart and these sources. It is compiled in `folder` if it is not cached. */
export async function snapshotFor(dart: DartCommand, folder: string): Promise<string> {
  const sources = fs.readdirSync(LIBRARY, { recursive: true, encoding: 'utf8' }).sort();
  const contents = sources
    .filter((name) => name.endsWith('.dart'))
    .map((name) => [name, fs.readFileSync(join(LIBRARY, name), 'utf8')]);
  // Each installation has a folder, which holds only its latest snapshot.
  const cache = join(cacheFolder(), 'dart-repl', digest([LIBRARY, await run(dart, '--version')]));
  const cached = join(cache, `${digest(contents)}.dill`);
  if (fs.existsSync(cached)) return cached;

  if (process.stdin.isTTY) printNote('Compiling the Dart REPL. Later starts are quicker.');
  const [root, snapshot] = [join(folder, 'snapshot.dart'), join(folder, 'snapshot.dill')];
  fs.writeFileSync(root, SNAPSHOT_ROOT);
  await run(dart, '--snapshot-kind=kernel', `--snapshot=${snapshot}`, root);
  try {
    writeCacheFile(cached, fs.readFileSync(snapshot));
    for (const old of fs.readdirSync(cache).map((name) => join(cache, name))) {
      if (!old.startsWith(cached)) fs.rmSync(old, { force: true });
    }
  } catch {
    // Without a cache, the next start is only as slow as this one.
  }
  return snapshot;
}

function findDart(): string {
  const chosen = process.env.FARCALL_DART;
  const found = chosen ? resolve(chosen) : (onPath('dart') ?? onPath('dart.exe') ?? clonesVM());
  if (found && isExecutable(found)) return found;
  throw new FarcallError(
    'HOST_UNAVAILABLE',
    chosen
      ? `FARCALL_DART is ${chosen}, which is not a program.`
      : '--dart needs Dart 3.7 or later, and no dart is on the PATH. Install it from ' +
          'https://dart.dev/get-dart, or set FARCALL_DART to its path.',
  );
}

/** The VM that scripts/dart.mjs fetches into a clone of farcall. */
function clonesVM(): string | undefined {
  const fetched = packagePath('.cache/dart');
  const folders = fs.existsSync(fetched) ? fs.readdirSync(fetched) : [];
  return folders.map((name) => join(fetched, name, 'dart-sass/src/dart')).find(isExecutable);
}

/** The packages of the Dart project that the working folder is in. */
function projectPackages(): Package[] {
  const file = process.env.FARCALL_DART_PACKAGES || nearestConfiguration(process.cwd());
  if (!file) return [];
  try {
    const { packages } = JSON.parse(fs.readFileSync(file, 'utf8')) as { packages: Package[] };
    return packages.map((it) => ({
      ...it,
      rootUri: new URL(it.rootUri, pathToFileURL(file)).href,
    }));
  } catch (error) {
    throw new InputError(`${file}: cannot read its packages: ${messageOf(error)}`);
  }
}

function nearestConfiguration(folder: string): string | undefined {
  const file = join(folder, '.dart_tool/package_config.json');
  if (fs.existsSync(file)) return file;
  return dirname(folder) === folder ? undefined : nearestConfiguration(dirname(folder));
}

/** A signal that comes meanwhile ends Dart too, and lets this process clean up as it exits. */
async function run([program, ...flags]: DartCommand, ...args: string[]): Promise<string> {
  const running = promisify(execFile)(program, [...flags, ...args]);
  const quit = (signal: NodeJS.Signals): never => {
    running.child.kill('SIGKILL');
    process.exit(128 + constants.signals[signal]);
  };
  for (const signal of ENDING_SIGNALS) process.on(signal, quit);
  try {
    const { stdout, stderr } = await running;
    return stdout + stderr;
  } catch (error) {
    const reason = (error as { stderr?: string }).stderr?.trim() || messageOf(error);
    throw new FarcallError(
      'HOST_UNAVAILABLE',
      `The REPL needs Dart 3.7 or later, and ${program} failed:\n${reason}`,
    );
  } finally {
    for (const signal of ENDING_SIGNALS) process.off(signal, quit);
  }
}

function digest(value: unknown): string {
  return createHash('sha256').update(JSON.stringify(value)).digest('hex').slice(0, 16);
}
