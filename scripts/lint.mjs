// `npm run lint` checks every language's format, lints and types. `npm run format` fixes the format.
import { installPackages, script, tool } from './setup.mjs';

const fix = process.argv.includes('--fix');

installPackages();
tool('biome', 'check', fix ? '--write' : '--error-on-warnings', '.');
if (!fix) tool('tsc', '--noEmit');
for (const language of ['java', 'kotlin', 'objc', 'dart', 'python'])
  script(`${language}.mjs`, fix ? 'format' : 'lint');
