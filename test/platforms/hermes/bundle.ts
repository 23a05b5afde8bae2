// Builds the app as React Native would: one file, with every module passed through its Babel preset.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { build } from 'esbuild';
import { projectPath } from '../../support/harness.js';

const engines = createRequire(projectPath('.cache/engines/'));

/** Writes the manual's first two snippets as the files that it names, and gives their folder. */
function manualFiles(): string {
  const folder = projectPath('build/platforms/manual');
  const page = readFileSync(projectPath('docs/react-native.md'), 'utf8');
  mkdirSync(folder, { recursive: true });
  for (const [, name, code] of page.matchAll(/`(\w+\.ts)`:\n\n```tsx\n(.*?)```/gs))
    writeFileSync(`${folder}/${name}`, code);
  return folder;
}

export async function bundleApp(): Promise<string> {
  const { outputFiles } = await build({
    stdin: {
      contents: "import './environment.js'; import * as app from './app.js'; globalThis.app = app;",
      resolveDir: projectPath('test/platforms/hermes'),
    },
    alias: { farcall: projectPath('src/index.ts'), manual: manualFiles() },
    bundle: true,
    write: false,
    format: 'iife',
    target: 'es2022',
    platform: 'neutral',
    conditions: ['react-native'],
    mainFields: ['react-native', 'browser', 'main'],
  });
  const options = { unstable_transformProfile: 'default', enableBabelRuntime: false };
  return engines('@babel/core').transformSync(outputFiles[0].text, {
    filename: 'app.js',
    presets: [[engines('@react-native/babel-preset'), options]],
    babelrc: false,
    configFile: false,
    compact: false,
  }).code;
}
