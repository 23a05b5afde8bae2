// What the set-up scripts share: running tools, installing them, and skipping work that is done.
import { spawnSync } from 'node:child_process';
import { accessSync, constants, existsSync, readdirSync, statSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));

/** Reports progress. Stdout is left to results, which `npm pack --json` relies on. */
export function say(message) {
  console.error(`farcall: ${message}`);
}

export function fail(message) {
  say(message);
  process.exit(1);
}

/** Runs a command in the project's root, with no shell, and ends the script if it fails. */
export function run(command, args = [], options = {}) {
  const result = spawnSync(command, args, { cwd: root, stdio: 'inherit', ...options });
  if (result.error) fail(`cannot run ${command}: ${result.error.message}`);
  if (result.status !== 0) fail(`${command} failed (${result.signal ?? `exit ${result.status}`})`);
  return result;
}

export function isOnPath(command) {
  return (process.env.PATH ?? '').split(delimiter).some((folder) => {
    try {
      accessSync(join(folder, command), constants.X_OK);
      return true;
    } catch {
      return false;
    }
  });
}

/** Every file at or below the given paths, which are relative to the project's root. */
export function filesIn(...paths) {
  return paths.flatMap((path) => {
    const full = resolve(root, path);
    if (!statSync(full).isDirectory()) return [full];
    return filesIn(...readdirSync(full).map((name) => join(full, name)));
  });
}

/** Whether `output` is missing, or older than any file in `inputs`. */
export function isStale(output, inputs) {
  const full = resolve(root, output);
  if (!existsSync(full)) return true;
  const built = statSync(full).mtimeMs;
  return filesIn(...inputs).some((file) => statSync(file).mtimeMs > built);
}

/** Installs the Debian packages that are missing, or prints the command where it may not. */
export function aptInstall(packages) {
  const missing = packages.filter((name) => {
    const status = spawnSync('dpkg-query', ['--status', name], { encoding: 'utf8' });
    return !status.stdout?.includes('ok installed');
  });
  if (missing.length === 0) return;
  if (!isOnPath('apt-get') || process.getuid?.() !== 0) {
    const command = `sudo apt-get update && sudo apt-get install ${missing.join(' ')}`;
    fail(`system packages are missing. On Debian or Ubuntu, run:\n  ${command}`);
  }
  say(`installing ${missing.join(', ')} with apt-get`);
  const options = {
    stdio: ['ignore', 'ignore', 'inherit'],
    env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' },
  };
  run('apt-get', ['update', '-qq'], options);
  run('apt-get', ['install', '-y', '-qq', '--no-install-recommends', ...missing], options);
}

/**
 * Makes sure that commands are on the PATH.
 * @param tools For each command, the Debian package that has it: `{ mvn: 'maven' }`.
 * @param onMacOS The command that installs them there.
 */
export function requireTools(tools, onMacOS) {
  const missing = Object.keys(tools).filter((command) => !isOnPath(command));
  if (missing.length === 0) return;
  if (process.platform === 'darwin' && onMacOS) {
    fail(`${missing.join(', ')} not found. Run:\n  ${onMacOS}`);
  }
  aptInstall([...new Set(missing.map((command) => tools[command]))]);
  const still = missing.filter((command) => !isOnPath(command));
  if (still.length > 0) fail(`${still.join(', ')} is installed, but not on the PATH`);
}

/** Makes a Python virtual environment with these packages in it. */
export function pythonWith(folder, packages) {
  // Debian's Python cannot make one until a second package is installed.
  if (spawnSync('python3', ['-c', 'import ensurepip']).status !== 0) aptInstall(['python3-venv']);
  const options = { stdio: ['ignore', 2, 2] };
  run('python3', ['-m', 'venv', folder], options);
  run(
    join(folder, 'bin/pip'),
    ['install', '--quiet', '--disable-pip-version-check', ...packages],
    options,
  );
}
