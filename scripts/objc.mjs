// Sets up, tests and checks the Objective-C executor: setup | fixtures | test | lint | format
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { aptInstall, fail, filesIn, isStale, requireTools, root, run, say } from './lib.mjs';

const onApple = process.platform === 'darwin';
const library = ['native/objc/include', 'native/objc/src'];
const umbrella = 'native/objc/include/Farcall/Farcall.h';
const everything = ['native/objc', 'test/fixtures/objc', 'test/fuzz/objc'];
const plugin = ['native/flutter/darwin/Classes', 'test/flutter/darwin'].filter((path) =>
  existsSync(join(root, path)),
);
const warnings = ['-Wall', '-Wextra', '-Wno-unused-parameter', '-Wshadow', '-Werror'];
const sanitizers = ['-O0', '-g', '-fsanitize=address', '-fno-omit-frame-pointer'];

const sources = (...paths) => filesIn(...paths).filter((file) => /\.[hm]$/.test(file));
const units = (...paths) => sources(...paths).filter((file) => file.endsWith('.m'));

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

async function setup(...morePackages) {
  const { findToolchain, debianPackages } = await loadToolchainModule();
  let toolchain = await findToolchain();
  if (!onApple && ('missing' in toolchain || morePackages.length > 0)) {
    aptInstall([...debianPackages, ...morePackages]);
    toolchain = await findToolchain();
  }
  if ('missing' in toolchain) fail(`${toolchain.missing} is missing. Run:\n  ${toolchain.fix}`);
  return toolchain;
}

/** One file that includes the others, which compiles several times faster than they do apart. */
function unite(name, files) {
  const path = join(root, `build/objc/${name}.m`);
  writeFileSync(path, files.map((file) => `#include "${file}"\n`).join(''));
  return path;
}

function clang({ compiler, compileFlags }, ...args) {
  run(compiler, [...compileFlags, '-I', 'native/objc/include', ...args]);
}

async function fixtures() {
  const output = 'build/fixtures/objc/libfixtures.so';
  if (!isStale(output, ['test/fixtures/objc', 'native/objc/include'])) return;
  const toolchain = await setup();
  say('compiling the Objective-C fixtures');
  mkdirSync(dirname(join(root, output)), { recursive: true });
  // The host provides the executor's classes when it loads the library.
  const link = [...toolchain.linkFlags, ...(onApple ? ['-undefined', 'dynamic_lookup'] : [])];
  const unit = unite('fixtures', units('test/fixtures/objc'));
  clang(toolchain, ...warnings, '-O1', '-g', '-shared', unit, '-o', output, ...link);
}

async function test() {
  const toolchain = await setup('libclang-rt-dev');
  await fixtures();
  const program = 'build/objc/unit-tests';
  if (isStale(program, [...library, 'native/objc/test'])) {
    say("compiling the Objective-C executor's unit tests");
    const unit = unite('unit-tests', units(...library, 'native/objc/test'));
    clang(toolchain, ...sanitizers, unit, '-o', program, ...toolchain.linkFlags);
  }
  // Foundation keeps much until the process ends. The tests count live objects instead.
  const env = { ...process.env, ASAN_OPTIONS: 'detect_leaks=0' };
  run(program, [], { env });
  say('running the Objective-C tests under AddressSanitizer');
  run('node_modules/.bin/vitest', ['run', 'test/objc'], {
    env: { ...env, FARCALL_OBJC_FLAGS: sanitizers.join(' ') },
  });
}

/** Without Apple's SDK, its branches are compiled against GNUstep's declarations of Foundation. */
function forIOS({ compiler, compileFlags }) {
  const target = ['-target', 'arm64-apple-ios13', '-fno-objc-arc'];
  if (onApple)
    return { compiler: 'xcrun', compileFlags: ['-sdk', 'iphoneos', compiler, ...target] };
  const multiarch = run('gcc', ['-print-multiarch'], {
    stdio: 'pipe',
    encoding: 'utf8',
  }).stdout.trim();
  const borrowed = compileFlags.filter((flag) => !/^-f(objc-runtime|constant-string)/.test(flag));
  const host = [
    `-D__${multiarch.split('-')[0]}__`,
    '-U__nonnull',
    '-fno-blocks',
    '-isystem',
    `/usr/include/${multiarch}`,
  ];
  return { compiler, compileFlags: [...target, ...borrowed, ...host, '-isystem', '/usr/include'] };
}

function clangFormat(...args) {
  requireTools({ 'clang-format': 'clang-format' }, 'brew install clang-format');
  run('clang-format', [
    '--style=file:native/objc/.clang-format',
    ...args,
    ...sources(...everything, ...plugin),
    'bench/floor/echo.c',
  ]);
}

/** Reading Foundation's headers would be most of the work for each file, so it is done once. */
function withFoundationRead(toolchain, name) {
  const header = join(root, 'build/objc/foundation.h');
  const precompiled = `build/objc/${name}.pch`;
  writeFileSync(header, '#import <Foundation/Foundation.h>\n');
  clang(toolchain, '-x', 'objective-c-header', header, '-o', precompiled);
  return { ...toolchain, compileFlags: [...toolchain.compileFlags, '-include-pch', precompiled] };
}

async function lint() {
  // The fuzzer's source includes the sanitizers' headers.
  const toolchain = await setup('libclang-rt-dev');
  const ios = forIOS(toolchain);
  clangFormat('--dry-run', '--Werror');
  say('compiling each Objective-C file with warnings as errors');
  clang(
    withFoundationRead(toolchain, 'host'),
    ...warnings,
    '-fsyntax-only',
    ...units(...everything),
  );
  say('compiling the library for iOS, and its public headers under ARC');
  const unit = unite('library', units(...library));
  clang(ios, ...warnings, '-c', unit, '-o', 'build/objc/ios.o');
  // One inline function in GCC's runtime header is not ARC code, so it is given another parameter.
  const arc = onApple ? [] : ['-Dobject_getClass(o)=getClass(struct objc_object *object)'];
  clang(ios, ...warnings, ...arc, '-fobjc-arc', '-fsyntax-only', '-x', 'objective-c', umbrella);
  say("running clang's analyzer");
  const analyze = ['--analyze', '--analyzer-output', 'text', '-Xclang', '-analyzer-werror'];
  const budget = ['-Xanalyzer', '-analyzer-config', '-Xanalyzer', 'max-nodes=20000'];
  clang(
    withFoundationRead(ios, 'ios'),
    ...analyze,
    ...budget,
    ...units(...library, 'native/objc/host'),
  );
}

const commands = { setup, fixtures, test, lint, format: () => clangFormat('-i') };
if (!Object.hasOwn(commands, process.argv[2] ?? '')) {
  fail(`usage: node scripts/objc.mjs ${Object.keys(commands).join('|')}`);
}
await commands[process.argv[2]]();
