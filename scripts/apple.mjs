// Compiles against Apple's own headers, which any clang can read. Nothing is linked or run.
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { clang, generated, library, onApple, unite, units, warnings } from './clang.mjs';
import { checkRecipes } from './cookbook.mjs';
import { fail, root, run, say } from './lib.mjs';

const plugin = 'native/flutter/darwin/farcall_flutter/Sources/farcall_flutter';

/** The oldest systems that the podspecs and packages allow. */
const targets = {
  iOS: ['arm64-apple-ios13'],
  macOS: ['arm64-apple-macos11', 'x86_64-apple-macos10.15'],
};

/** Flutter's own headers are used where CPATH has them, and are then not mixed with the doubles. */
function flutterDoubles({ platform }) {
  const header = platform === 'iOS' ? 'Flutter/Flutter.h' : 'FlutterMacOS/FlutterMacOS.h';
  const folders = process.env.CPATH?.split(delimiter) ?? [];
  const isGiven = folders.some((folder) => existsSync(join(folder, header)));
  return isGiven ? [] : ['-idirafter', 'test/flutter/darwin'];
}

const output = (command, ...args) =>
  run(command, args, { stdio: ['ignore', 'pipe', 2], encoding: 'utf8' }).stdout.trim();

function toolchainFor(path) {
  const has = (framework) => existsSync(join(path, `System/Library/Frameworks/${framework}`));
  if (!has('Foundation.framework')) fail(`${path} is not an SDK: it has no Foundation.framework`);
  const platform = has('AppKit.framework') ? 'macOS' : 'iOS';
  return {
    platform,
    path,
    compiler: 'clang',
    compileFlags: ['-target', targets[platform][0], '-isysroot', path, '-fno-objc-arc'],
  };
}

/** A toolchain for each SDK that SDKROOT lists. On a Mac, Xcode's two are the default. */
export function appleSDKs() {
  const listed = process.env.SDKROOT?.split(delimiter).filter(Boolean) ?? [];
  // clang reads it too, and would mix that SDK into a build that is meant to have another, or none.
  delete process.env.SDKROOT;
  const ofXcode = (name) => output('xcrun', '--sdk', name, '--show-sdk-path');
  const paths = listed.length === 0 && onApple ? ['iphoneos', 'macosx'].map(ofXcode) : listed;
  return paths.map(toolchainFor);
}

/** Compiles the library, the Flutter plugin and, for macOS, the host, with warnings as errors. */
export function compileAgainst(sdk) {
  say(`compiling for ${sdk.platform} against ${sdk.path}`);
  const host = sdk.platform === 'macOS' ? ['native/objc/host'] : [];
  const glue = units(plugin).filter((file) => !file.endsWith('FarcallExecutor.m'));
  const unit = unite(sdk.platform, [...units(...library, ...host), ...glue]);
  for (const target of targets[sdk.platform]) {
    clang(
      sdk,
      '-target',
      target,
      ...warnings,
      ...flutterDoubles(sdk),
      '-c',
      unit,
      '-o',
      `${unit}.o`,
    );
  }
  const umbrella = join(root, 'native/objc/include/Farcall/Farcall.h');
  importModule(sdk, 'Farcall', `umbrella header "${umbrella}"`);
  importModule(sdk, 'farcall_flutter', `umbrella "${join(root, plugin, 'include')}"`);
  if (sdk.platform === 'iOS') checkRecipes(sdk);
}

/** Imports public headers as Swift does: under ARC, by the map that Swift Package Manager writes. */
function importModule(sdk, name, umbrella) {
  const map = generated(`${name}.modulemap`, `module ${name} {\n  ${umbrella}\n  export *\n}\n`);
  const app = generated(
    'app.m',
    `@import ${name};\nid shared(void) { return FCFarcall.shared; }\n`,
  );
  const modules = [
    '-fmodules',
    `-fmodule-map-file=${map}`,
    '-fmodules-cache-path=build/objc/modules',
  ];
  clang(sdk, ...warnings, ...flutterDoubles(sdk), ...modules, '-fobjc-arc', '-fsyntax-only', app);
}

/** Without Apple's SDK, its branches are compiled against GNUstep's declarations of Foundation. */
export function standInForIOS({ compiler, compileFlags }) {
  const multiarch = output('gcc', '-print-multiarch');
  return {
    compiler,
    compileFlags: [
      ...['-target', targets.iOS[0], '-fno-objc-arc'],
      ...compileFlags.filter((flag) => !/^-f(objc-runtime|constant-string)/.test(flag)),
      ...[`-D__${multiarch.split('-')[0]}__`, '-U__nonnull', '-fno-blocks'],
      ...['-isystem', `/usr/include/${multiarch}`, '-isystem', '/usr/include'],
    ],
  };
}
