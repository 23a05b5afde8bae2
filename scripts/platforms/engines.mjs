// Installs Hermes, React Native's Babel preset, Bun and Deno, which are too large for `npm ci`.
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { isStale, root, run, say } from '../lib.mjs';

const manifests = 'test/platforms/engines';
const folder = '.cache/engines';

export function installEngines() {
  if (!isStale(`${folder}/node_modules/.package-lock.json`, [manifests])) return;
  say(`installing Hermes, Bun and Deno into ${folder}`);
  cpSync(join(root, manifests), join(root, folder), { recursive: true });
  // The preset asks for a later Node than it needs, which would be a page of warnings.
  const flags = ['--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error'];
  run('npm', ['ci', '--prefix', folder, ...flags], { stdio: ['ignore', 2, 2] });
}
