// Flutter's tools cannot run here, so this checks that the plugin's build files name what exists.
import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { expect, test } from 'vitest';
import { standInForIOS } from '../../scripts/apple.mjs';
import { warnings } from '../../scripts/clang.mjs';
import { filesIn } from '../../scripts/lib.mjs';
import { folderWith } from '../support/cli.js';
import { projectPath } from '../support/harness.js';
import { glueIn, gradleFile, gradlePath, linkedPod, objcToolchain, tool } from './build.js';

const classes = projectPath('native/flutter/darwin/farcall_flutter/Sources/farcall_flutter');
const read = (path: string) => readFileSync(projectPath(path), 'utf8');

test('the pod includes every source of the executor (`vitest -u` updates it)', async () => {
  const sources = filesIn('native/objc/src').filter((file) => file.endsWith('.m'));
  const lines = [
    '// The executor, which neither a pod nor a package can list since it lies outside their folder.',
    '// To update this file: npx vitest run test/flutter/packaging -u',
    '// clang-format off',
    ...sources.sort().map((file) => `#include "${relative(classes, file)}"`),
  ];
  await expect(`${lines.join('\n')}\n`).toMatchFileSnapshot(`${classes}/FarcallExecutor.m`);
});

// Flutter may build a copy of the plugin alone, in which links to them would lead nowhere.
test('the plugin has a copy of each public header of the executor (`vitest -u` too)', async () => {
  const copies = `${classes}/include/farcall_flutter`;
  const names = readdirSync(projectPath('native/objc/include/Farcall'));
  for (const name of names) {
    const original = read(`native/objc/include/Farcall/${name}`);
    await expect(original).toMatchFileSnapshot(`${copies}/${name}`);
  }
  expect(readdirSync(copies).sort()).toEqual(
    [...names, 'FarcallEvents.h', 'FarcallPlugin.h'].sort(),
  );
});

test('a copy of the plugin alone finds the executor by the flag that Package.swift adds', async () => {
  const copy = join(folderWith(), 'app/build/ios/SourcePackages/flutter');
  cpSync(projectPath('native/flutter'), copy, { recursive: true, verbatimSymlinks: true });
  const manifest = read('native/flutter/darwin/farcall_flutter/Package.swift');
  const [, flag, folder] = manifest.match(/\["(-\w+)", "\\\(plugin.path\)(.+?)"\]/);
  const { compiler, compileFlags } = await objcToolchain();
  const sources = filesIn(copy + folder).filter((file) => file.endsWith('.m'));
  const listIncludes = (...flags: string[]) =>
    tool(compiler, ...compileFlags, '-I', 'test/flutter/darwin', ...flags, '-MM', ...sources);
  await expect(listIncludes()).rejects.toThrow('file not found');
  expect(await listIncludes(flag, projectPath('native/flutter') + folder)).toContain('FCRun.m');
});

test.each([
  ['native/objc/Package.swift', 'native/objc/Farcall.podspec'],
  [
    'native/flutter/darwin/farcall_flutter/Package.swift',
    'native/flutter/darwin/farcall_flutter.podspec',
  ],
])('%s and its podspec agree on the module, the systems and ARC', (packageFile, podFile) => {
  const [manifest, podspec] = [read(packageFile), read(podFile)];
  const setting = (name: string) => podspec.match(new RegExp(`s.${name} = '(.+)'`))[1];
  const [name, ios, macos] = ['name', 'ios.deployment_target', 'osx.deployment_target'].map(
    setting,
  );
  expect(manifest).toContain(`.library(name: "${name.replace('_', '-')}", targets: ["${name}"])`);
  expect(manifest).toContain(`[.iOS("${ios}"), .macOS("${macos}")]`);
  expect(manifest).toContain('"-fno-objc-arc"');
  expect(podspec).toContain('requires_arc = false');
  expect(podspec).toContain("'DEFINES_MODULE' => 'YES'");
});

test("Gradle has the executor's dependencies, at its versions", () => {
  const [listed] = read('native/java/pom.xml').match(/<dependencies>.*?<\/dependencies>/s);
  const pattern = /<groupId>(.+?)<.*\s*<artifactId>(.+?)<.*\s*<version>(.+?)<.*\s*<\/dependency>/g;
  const wanted = [...listed.matchAll(pattern)].map((match) => match.slice(1).join(':'));
  const given = [...gradleFile.matchAll(/implementation\("(.+?)"\)/g)].map((match) => match[1]);
  expect(given).toEqual(wanted);
});

test("Gradle ships the executor's rules for shrinkers", () => {
  expect(existsSync(gradlePath('consumerProguardFiles'))).toBe(true);
});

test('the build files state one version', () => {
  const { version } = JSON.parse(read('package.json'));
  expect(read('native/flutter/pubspec.yaml')).toContain(`version: ${version}\n`);
  expect(read('native/flutter/darwin/farcall_flutter.podspec')).toContain(`version = '${version}'`);
  expect(gradleFile).toContain(`version = "${version}"`);
});

test.each([
  ['arm64-apple-ios13', 0],
  ['arm64-apple-macos11', 1],
])("the pod compiles for %s, and passes clang's analyzer", async (target, isMacOS) => {
  const pod = linkedPod(folderWith());
  const { compiler, compileFlags } = standInForIOS(await objcToolchain());
  const flags = [
    ...compileFlags,
    ...['-target', target, `-DTARGET_OS_OSX=${isMacOS}`, '-fblocks', '-I', 'test/flutter/darwin'],
  ];
  const glue = glueIn(pod);
  await tool(compiler, ...flags, ...warnings, '-fsyntax-only', ...glue, `${pod}/FarcallExecutor.m`);
  const analyze = ['--analyze', '--analyzer-output', 'text', '-Xclang', '-analyzer-werror'];
  await tool(compiler, ...flags, ...analyze, ...glue);
});
