// Imports keep to the tables in layers/. CONTRIBUTING.md says how to change one.
import { readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { describe, expect, test } from 'vitest';
import { folderWith } from '../support/cli.js';
import { importsOf, languages } from './imports.mjs';
import { againstLayers, cyclesAtLoad, forbiddenFrom } from './rules.mjs';

const needsNode = (name) => isBuiltin(name) || ['ws', 'esbuild', 'commander'].includes(name);
const needsDartVM = (uri) => ['dart:io', 'dart:ffi', 'dart:mirrors'].includes(uri);

test.each(Object.keys(languages))('imports keep to test/structure/layers/%s.txt', (language) => {
  const table = readFileSync(new URL(`layers/${language}.txt`, import.meta.url), 'utf8');
  expect(againstLayers(importsOf(language), table)).toEqual([]);
});

test('no TypeScript files import each other at run time', () => {
  expect(cyclesAtLoad(importsOf('typescript'))).toEqual([]);
});

test('farcall imports nothing from Node, and farcall.dart nothing from dart:io', () => {
  expect(forbiddenFrom(importsOf('typescript'), 'index.ts', needsNode)).toEqual([]);
  expect(forbiddenFrom(importsOf('dart'), 'farcall.dart', needsDartVM)).toEqual([]);
});

describe('the rules catch', () => {
  const made = (language, files) => importsOf(language, folderWith(files));

  test.each([
    ['typescript', 'ts', "import type { B } from '../high/B.js';"],
    ['typescript', 'ts', "export * from '../high/B.js';"],
    ['typescript', 'ts', "const load = () => import('../high/B.js');"],
    ['dart', 'dart', "import '../high/B.dart' show B;"],
    ['dart', 'dart', "export 'package:farcall/high/B.dart';"],
    ['java', 'java', 'import static dev.farcall.high.B.make;'],
    ['java', 'java', 'class A { char quote = \'"\'; dev.farcall.high.B b; String s = ""; }'],
  ])('an import of a later layer in %s (.%s): %s', (language, extension, line) => {
    const [low, high] = [`low/A.${extension}`, `high/B.${extension}`];
    const imports = made(language, { [low]: line, [high]: '' });
    expect(againstLayers(imports, 'low\nhigh')).toEqual([
      `${low} imports ${high}, which is in a later layer`,
    ]);
    expect(againstLayers(imports, 'high\nlow')).toEqual([]);
  });

  test.each(['"../host/B.h"', '"B.h"', '<Farcall/B.h>'])('the same in objc: #import %s', (name) => {
    const imports = made('objc', {
      'include/C.h': '',
      'src/A.m': `#import ${name}`,
      'host/B.h': '',
    });
    expect(againstLayers(imports, 'include\nsrc\nhost')).toEqual([
      'src/A.m imports host/B.h, which is in a later layer',
    ]);
  });

  test('a cycle between folders, however the table is written', () => {
    const imports = made('dart', {
      'a/a.dart': "import '../b/b.dart';",
      'b/b.dart': "import '../a/a.dart';",
    });
    for (const table of ['a\nb', 'b\na', 'a b', 'a'])
      expect(againstLayers(imports, table)).toHaveLength(1);
  });

  test('a table that is out of date', () => {
    expect(againstLayers(made('dart', { 'a/a.dart': '', 'a/new/b.dart': '' }), 'a\nold')).toEqual([
      'a/new is not in the table',
      'old is in the table, but has no source',
    ]);
  });

  test('a cycle at run time, but not one of types', () => {
    const cyclesWith = (line) =>
      cyclesAtLoad(made('typescript', { 'a.ts': "import './b.js';", 'b.ts': line }));
    expect(cyclesWith("import { type A } from './a.js';")).toEqual(['a.ts → b.ts → a.ts']);
    expect(cyclesWith("import type { A } from './a.js';")).toEqual([]);
  });

  test('Node, reached through another file', () => {
    const imports = made('typescript', { 'a.ts': "import './b.js';", 'b.ts': "import 'fs';" });
    expect(forbiddenFrom(imports, 'a.ts', needsNode)).toEqual(['b.ts imports fs']);
  });
});
