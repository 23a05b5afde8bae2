// Brings a clone, fresh or not, to the point where it runs.
import { copyFileSync, existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { isStale, root, run, say } from './lib.mjs';

const PUBLIC = [
  'src/index.ts',
  'src/node/index.ts',
  'src/cli/main.ts',
  'src/node/print-headers.ts',
];
/**
 * Modules that the Dart client and these scripts load by path. Released Dart clients know their
 * places in dist/, so those stay when a source moves.
 */
const FOR_TOOLS = {
  'node/archive-classes': 'src/node/java/archive-classes.ts',
  'node/attach': 'src/node/attach/agent.ts',
  'node/maven': 'src/node/maven/resolve.ts',
  'node/objc-build': 'src/node/objc/build.ts',
  'node/objc-toolchain': 'src/node/objc/toolchain.ts',
  'wire/protocol': 'src/wire/protocol.ts',
};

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

export async function build() {
  installPackages();
  if (isStale('dist/cli/main.js', ['src', 'tsconfig.json', 'scripts/setup.mjs']))
    await compileClient();
  script('java.mjs', 'build');
  await (await import('../dist/node/archive-classes.js')).archiveClasses();
}

/** tsc checks the types and declares them. esbuild joins the modules, which then load much sooner. */
async function compileClient() {
  say('compiling the TypeScript client');
  const dist = join(root, 'dist');
  for (const name of existsSync(dist) ? readdirSync(dist) : []) {
    if (name !== 'java') rmSync(join(dist, name), { recursive: true });
  }
  tool('tsc', '--noEmitOnError', '--emitDeclarationOnly');
  // superstruct checks the options before a host can start, so it is bundled too. Finding and loading
  // it as a package took a tenth of the time to a first result.
  const { dependencies } = JSON.parse(readFileSync(join(root, 'package.json')));
  const external = Object.keys(dependencies).filter((name) => name !== 'superstruct');
  copyFileSync(
    join(root, 'node_modules/superstruct/License.md'),
    join(dist, 'LICENSE-superstruct.md'),
  );
  const { buildSync } = await import('esbuild');
  const bundle = (entryPoints, options) =>
    buildSync({
      absWorkingDir: root,
      entryPoints,
      outbase: 'src',
      outdir: 'dist',
      bundle: true,
      external: ['node:*', ...external],
      mainFields: ['module'],
      format: 'esm',
      platform: 'neutral',
      target: 'es2022',
      ...options,
    });
  // These share their classes. Their chunks are two folders deep, as `packagePath` expects.
  bundle(PUBLIC, { splitting: true, chunkNames: 'chunks/[name]-[hash]' });
  bundle(FOR_TOOLS);
}
