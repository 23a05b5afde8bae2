// Brings a clone, fresh or not, to the point where it runs.
import { chmodSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { isStale, root, run, say } from './lib.mjs';

/** Runs another of the project's scripts. */
export function script(name, ...args) {
  run(process.execPath, [join('scripts', name), ...args]);
}

/** Runs a command that a development dependency provides. */
export function tool(name, ...args) {
  run(join(root, 'node_modules/.bin', name), args);
}

export function installPackages() {
  if (!isStale('node_modules/.package-lock.json', ['package-lock.json'])) return;
  say('installing the npm packages in package-lock.json');
  const flags = ['--include=dev', '--ignore-scripts', '--no-audit', '--no-fund'];
  run('npm', ['ci', ...flags], { stdio: ['ignore', 2, 2] });
}

export function build() {
  installPackages();
  if (isStale('dist/cli/main.js', ['src', 'tsconfig.json'])) {
    say('compiling the TypeScript client');
    for (const folder of readdirSync(join(root, 'src'))) {
      rmSync(join(root, 'dist', folder), { recursive: true, force: true });
    }
    tool('tsc', '--noEmitOnError');
    chmodSync(join(root, 'dist/cli/main.js'), 0o755);
  }
  script('java.mjs', 'build');
}
