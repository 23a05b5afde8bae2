// Each package manager reads a manifest of its own, so these facts are repeated, and must agree.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { projectPath } from '../support/harness.js';

const read = (path) => readFileSync(projectPath(path), 'utf8');
const { version, engines } = JSON.parse(read('package.json'));

test.each([
  ['package-lock.json', /"version": "(.*)"/],
  ['native/dart/pubspec.yaml', /^version: (.*)/m],
  ['native/flutter/pubspec.yaml', /^version: (.*)/m],
  ['native/flutter/android/build.gradle.kts', /^version = "(.*)"/m],
  ['native/flutter/darwin/farcall_flutter.podspec', /s\.version = '(.*)'/],
  ['native/java/pom.xml', /^ {2}<version>(.*)</m],
  ['native/objc/Farcall.podspec', /s\.version = '(.*)'/],
])('%s has the version of package.json', (path, pattern) => {
  expect(pattern.exec(read(path))?.[1]).toBe(version);
});

test("the README states package.json's oldest Node", () => {
  expect(`>=${/Node ([\d.]+) or later/.exec(read('README.md'))?.[1]}`).toBe(engines.node);
});
