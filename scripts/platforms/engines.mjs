// Installs Hermes, React Native's Babel preset, Bun and Deno, which are too large for `npm ci`.
import { cpSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root, run, say } from '../lib.mjs';

const manifests = 'test/platforms/engines';
const folder = '.cache/engines';

export function installEngines() {
  // Compared by content, since a checkout renews a file's time.
  const wanted = readFileSync(join(root, manifests, 'package-lock.json'));
  const installed = join(root, folder, 'node_modules/.installed');
  if (existsSync(installed) && readFileSync(installed).equals(wanted)) return;
  say(`installing Hermes, Bun and Deno into ${folder}`);
  cpSync(join(root, manifests), join(root, folder), { recursive: true });
  // The preset asks for a later Node than it needs, which would be a page of warnings.
  const flags = ['--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error'];
  run('npm', ['ci', '--prefix', folder, ...flags], { stdio: ['ignore', 2, 2] });
  writeFileSync(installed, wanted);
}
