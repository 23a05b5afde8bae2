// Sets up, tests and checks the Objective-C executor: setup | fixtures | test | lint | sdk | format
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { appleSDKs, compileAgainst, standInForIOS } from './apple.mjs';
import {
  clang,
  library,
  onApple,
  requireClang,
  sources,
  unite,
  units,
  warnings,
} from './clang.mjs';
import { fail, isStale, requireTools, root, run, say } from './lib.mjs';

const umbrella = 'native/objc/include/Farcall/Farcall.h';
const everything = ['native/objc', 'test/fixtures/objc', 'test/fuzz/objc'];
const plugin = ['native/flutter/darwin', 'test/flutter/darwin'];
const sanitizers = ['-O0', '-g', '-fsanitize=address', '-fno-omit-frame-pointer'];

/** GNUstep's AppKit, with a display and a font, for the tests of a host that has windows. */
const appKit = ['libgnustep-gui-dev', 'gnustep-back0.29', 'xvfb', 'xauth', 'fonts-dejavu-core'];

/** @param folder Takes the place of the project's root for the output. */
async function fixtures(folder = root) {
  const output = join(folder, 'build/fixtures/objc/libfixtures.so');
  if (!isStale(output, ['test/fixtures/objc', 'native/objc/include'])) return;
  const toolchain = await requireClang();
  say('compiling the Objective-C fixtures');
  mkdirSync(dirname(output), { recursive: true });
  // The host provides the executor's classes when it loads the library.
  const link = [...toolchain.linkFlags, ...(onApple ? ['-undefined', 'dynamic_lookup'] : [])];
  const unit = unite('fixtures', units('test/fixtures/objc'));
  clang(toolchain, ...warnings, '-O1', '-g', '-shared', unit, '-o', output, ...link);
}

async function test() {
  const toolchain = await requireClang('libclang-rt-dev', ...appKit);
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

function compileForStandIn(toolchain) {
  say("compiling the library for iOS against GNUstep's headers, since SDKROOT names no iOS SDK");
  const ios = standInForIOS(toolchain);
  clang(ios, ...warnings, '-c', unite('library', units(...library)), '-o', 'build/objc/ios.o');
  // One inline function in GCC's runtime header is not ARC code, so it is given another parameter.
  const arc = ['-fobjc-arc', '-Dobject_getClass(o)=getClass(struct objc_object *object)'];
  clang(ios, ...warnings, ...arc, '-fsyntax-only', '-x', 'objective-c', umbrella);
  return ios;
}

/** The part of `lint` that reads Apple's headers. */
function sdk() {
  const sdks = appleSDKs();
  if (sdks.length === 0) fail('set SDKROOT to an iOS or macOS SDK, or to both with ":" between');
  sdks.forEach(compileAgainst);
}

async function lint() {
  // The fuzzer's source includes the sanitizers' headers.
  const toolchain = await requireClang('libclang-rt-dev');
  clangFormat('--dry-run', '--Werror');
  say('compiling each Objective-C file with warnings as errors');
  clang(
    withFoundationRead(toolchain, 'host'),
    ...warnings,
    '-fsyntax-only',
    ...units(...everything),
  );
  const sdks = appleSDKs();
  sdks.forEach(compileAgainst);
  const ios = sdks.find(({ platform }) => platform === 'iOS') ?? compileForStandIn(toolchain);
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

const setup = () => requireClang(...appKit);
const commands = { setup, fixtures, test, lint, sdk, format: () => clangFormat('-i') };
if (!Object.hasOwn(commands, process.argv[2] ?? '')) {
  fail(`usage: node scripts/objc.mjs ${Object.keys(commands).join('|')}`);
}
await commands[process.argv[2]](...process.argv.slice(3));
