// Builds the plugin into the doubles' apps, from what its build files name.
import { execFile } from 'node:child_process';
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { delimiter, join } from 'node:path';
import { promisify } from 'node:util';
import { warnings } from '../../scripts/clang.mjs';
import { compileDart, dartCommand } from '../../scripts/dart.mjs';
import { filesIn, isStale } from '../../scripts/lib.mjs';
import { findToolchain } from '../../src/node/objc/toolchain.js';
import { projectPath } from '../support/harness.js';

export const gradleFile = readFileSync(
  projectPath('native/flutter/android/build.gradle.kts'),
  'utf8',
);

export async function tool(program: string, ...args: string[]): Promise<string> {
  return (await promisify(execFile)(program, args, { cwd: projectPath('') })).stdout.trim();
}

/** A path that the Gradle file gives as `executor.resolve(...)` in a call of `method`. */
export function gradlePath(method: string): string {
  const base = gradleFile.match(/val executor = .*resolve\("(.+?)"\)/)[1];
  const path = gradleFile.match(new RegExp(`${method}\\(executor.resolve\\("(.+?)"\\)`))[1];
  return join(projectPath('native/flutter/android'), base, path);
}

/** Writes the manual's whole programs and libraries, as flutter-1.dart and so on. */
function extractSnippets(folder: string): void {
  mkdirSync(folder, { recursive: true });
  for (const page of ['flutter', 'flutter-events']) {
    const text = readFileSync(projectPath(`docs/${page}.md`), 'utf8');
    for (const [index, [, code]] of [...text.matchAll(/```dart\n(import .*?)```/gs)].entries()) {
      const file = `${folder}/${page}-${index + 1}.dart`;
      if (!isStale(file, [`docs/${page}.md`])) continue;
      // Another test worker may be compiling it.
      writeFileSync(`${folder}/${process.pid}`, code);
      renameSync(`${folder}/${process.pid}`, file);
    }
  }
}

/** Gives the command that runs the Dart app, which includes the manual's snippets. */
export function buildDart(): string[] {
  const manual = projectPath('build/flutter/manual');
  extractSnippets(`${manual}/lib`);
  const packages = {
    farcall_cookbook: 'examples/cookbook',
    farcall_example: 'native/flutter/example',
    farcall_flutter: 'native/flutter',
    flutter: 'test/flutter/dart/flutter',
    manual,
  };
  return [...dartCommand(packages), compileDart('test/flutter/dart/app.dart', packages)];
}

/** Gives the command that runs the Android double. */
export async function buildAndroid(): Promise<string[]> {
  const folder = projectPath('build/flutter/android');
  const libraries = [];
  for (const [, artifact] of gradleFile.matchAll(/implementation\("(.+?)"\)/g)) {
    const library = join(folder, `${artifact.split(':').slice(1).join('-')}.jar`);
    libraries.push(library);
    if (existsSync(library)) continue;
    const goal = 'org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy';
    await tool('mvn', '-q', '-B', goal, `-Dartifact=${artifact}`, `-DoutputDirectory=${folder}`);
  }
  const classes = join(folder, 'classes');
  const classpath = [classes, ...libraries].join(delimiter);
  const roots = [
    gradlePath('directories.add'),
    'native/flutter/android/src',
    'test/flutter/android',
  ];
  if (isStale(join(classes, '.built'), [...roots, ...libraries])) {
    rmSync(classes, { recursive: true, force: true });
    mkdirSync(classes);
    const sources = filesIn(...roots).filter((file) => file.endsWith('.java'));
    const flags = ['-J-XX:TieredStopAtLevel=1', '-encoding', 'UTF-8', '-Xlint:all', '-Werror'];
    await tool('javac', ...flags, '--release', '17', '-cp', classpath, '-d', classes, ...sources);
    writeFileSync(join(classes, '.built'), '');
  }
  return ['java', '-XX:TieredStopAtLevel=1', '-cp', classpath, 'doubles.App'];
}

/** The pod's sources by way of a link to the plugin's folder, which is how Flutter shows it one. */
export function linkedPod(folder: string): string {
  const link = join(folder, 'farcall_flutter');
  mkdirSync(folder, { recursive: true });
  rmSync(link, { force: true });
  symlinkSync(projectPath('native/flutter'), link);
  return `${link}/darwin/farcall_flutter/Sources/farcall_flutter`;
}

/** The plugin's own sources, without the executor. */
export const glueIn = (pod: string): string[] =>
  readdirSync(pod)
    .filter((name) => name.endsWith('.m') && name !== 'FarcallExecutor.m')
    .map((name) => `${pod}/${name}`);

export async function objcToolchain() {
  const toolchain = await findToolchain();
  if ('missing' in toolchain) throw new Error(`${toolchain.missing} is missing: ${toolchain.fix}`);
  return toolchain;
}

/** Gives the command that runs the iOS or macOS double. */
export async function buildDarwin(platform: string): Promise<string[]> {
  const folder = projectPath('build/flutter/darwin');
  const pod = linkedPod(folder);
  const { compiler, compileFlags, linkFlags } = await objcToolchain();
  const clang = (...args: string[]) => tool(compiler, ...compileFlags, ...warnings, ...args);
  const executor = join(folder, 'executor.o');
  if (isStale(executor, ['native/objc', `${pod}/FarcallExecutor.m`])) {
    await clang('-c', `${pod}/FarcallExecutor.m`, '-o', executor);
  }
  const app = join(folder, platform);
  if (isStale(app, [executor, pod, 'test/flutter/darwin'])) {
    const doubles = filesIn('test/flutter/darwin').filter((file) => file.endsWith('.m'));
    const sources = [...glueIn(pod), ...doubles];
    const flags = ['-fblocks', `-DTARGET_OS_OSX=${Number(platform === 'macOS')}`];
    const includes = ['-I', 'test/flutter/darwin', '-I', `${pod}/include/farcall_flutter`];
    await clang(...flags, ...includes, ...sources, executor, '-o', app, '-rdynamic', ...linkFlags);
  }
  return [app];
}
