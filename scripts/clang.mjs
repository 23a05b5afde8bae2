// What the scripts that build Objective-C share.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { aptInstall, fail, filesIn, root, run } from './lib.mjs';

export const onApple = process.platform === 'darwin';
export const library = ['native/objc/include', 'native/objc/src'];
export const warnings = ['-Wall', '-Wextra', '-Wno-unused-parameter', '-Wshadow', '-Werror'];

export const sources = (...paths) => filesIn(...paths).filter((file) => /\.[hm]$/.test(file));
export const units = (...paths) => sources(...paths).filter((file) => file.endsWith('.m'));

/** The launcher's own module, so that the scripts and `launch` agree on the compiler and its flags. */
async function loadToolchainModule() {
  const { build } = await import('esbuild');
  const outfile = join(root, `build/objc/toolchain-${process.argv[2]}.mjs`);
  await build({
    entryPoints: [join(root, 'src/node/objc/toolchain.ts')],
    outfile,
    bundle: true,
    platform: 'node',
    format: 'esm',
  });
  return import(pathToFileURL(outfile));
}

/** Gives the compiler and its flags. On Debian it first installs them, and `morePackages`. */
export async function requireClang(...morePackages) {
  const { findToolchain, debianPackages } = await loadToolchainModule();
  let toolchain = await findToolchain();
  if (!onApple && ('missing' in toolchain || morePackages.length > 0)) {
    aptInstall([...debianPackages, ...morePackages]);
    toolchain = await findToolchain();
  }
  if ('missing' in toolchain) fail(`${toolchain.missing} is missing. Run:\n  ${toolchain.fix}`);
  return toolchain;
}

/** Writes a file below build/objc, and gives its path. */
export function generated(name, text) {
  const path = join(root, 'build/objc', name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
  return path;
}

/** One file that includes the others, which compiles several times faster than they do apart. */
export function unite(name, files) {
  return generated(`${name}.m`, files.map((file) => `#include "${file}"\n`).join(''));
}

export function clang({ compiler, compileFlags }, ...args) {
  run(compiler, [...compileFlags, '-I', 'native/objc/include', ...args]);
}
