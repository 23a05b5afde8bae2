// The two clients mirror each other. This lists whatever only one of them has, with the reason.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { projectPath } from '../support/harness.js';

const read = (path: string) => readFileSync(projectPath(path), 'utf8');

/** What Dart calls the same thing. */
const dartNames = {
  ChainTools: 'LiveTools',
  RootTools: 'LiveRootTools',
  Chain: 'LiveChain',
  Native: 'LiveValue',
  abstract: 'isAbstract',
  final: 'isFinal',
  static: 'isStatic',
  variadic: 'isVariadic',
};

const onlyInTypeScript = {};

const onlyInDart = {};

/** Each export, and each member of a class or an interface as `Type.member`. */
function typeScriptNames(): string[] {
  const listing = read('test/structure/api/typescript.txt');
  return listing.split(/^\/\/ farcall\S*: /m).slice(1).flatMap((entry) => {
    const [name, head] = entry.split('\n');
    const members = /^(abstract )?(class|interface) /.test(head)
      ? [...entry.matchAll(/^ {4}(?:(?:readonly|static|get|set) )*(\w+|\[Symbol\.\w+\])\??[:(<]| {4}readonly (\w+) =/gm)]
      : [];
    const named = members.map(([, member, constant]) => member ?? constant);
    return [name, ...named.filter((it) => it !== 'constructor').map((it) => `${name}.${it}`)];
  });
}

/** Likewise. A record's fields are its members, and the named parameters are all `Options`'. */
function dartExports(): { names: string[]; parameters: Set<string> } {
  const [listing] = read('test/structure/api/dart.txt').split('// package:farcall_flutter');
  const nameIn = (line: string): string => {
    let outline = line.split(/(?<=^typedef .*?) =/)[0].replace(/operator \S+?\(/, 'operator(');
    for (let last = ''; last !== outline; ) {
      last = outline;
      outline = outline.replace(/\([^()]*\)|<[^<>]*>/g, '');
    }
    return (/\b(?:class|enum|extension) (\w+)/.exec(outline) ?? /([\w$]+)\W*$/.exec(outline))[1];
  };
  const entries = listing.split('\n\n').filter((entry) => /^(?!\/\/|export)\S/.test(entry));
  const names = entries.flatMap((entry) => {
    const [head, ...lines] = entry.trim().split('\n');
    const name = nameIn(head);
    const fields = /^typedef .* = \(\{(.*)\}\);/.exec(head)?.[1].split(', ') ?? [];
    const hasMembers = !/^enum |ErrorCode/.test(head);
    const members = hasMembers ? [...fields, ...lines].map(nameIn) : [];
    return [name, ...members.filter((it) => it !== name).map((it) => `${name}.${it}`)];
  });
  const named = listing.match(/\{.*\}\)/g).join();
  return { names, parameters: new Set(named.match(/\w+(?= =|,|\})/g)) };
}

/** The names that the other side lacks. A type that it lacks stands for its members too. */
function lacking(names: string[], has: (name: string) => boolean): string[] {
  const missing = new Set(names.filter((name) => !has(name)));
  return [...missing].filter((it) => !it.includes('.') || !missing.has(it.split('.')[0])).sort();
}

const listed = (reasons: Record<string, string>) =>
  Object.values(reasons).flatMap((names) => names.split(/\s+/)).sort();
const inDart = (name: string) => name.replace(/\w+/g, (word) => (Object.hasOwn(dartNames, word) ? dartNames[word] : word));

const typeScript = typeScriptNames();
const dart = dartExports();

test('Dart has all that TypeScript has, but for these', () => {
  const has = (name: string): boolean => {
    const [type, member] = name.split('.');
    // Options are named parameters in Dart.
    if (type.endsWith('Options')) return !member || dart.parameters.has(member);
    return dart.names.includes(inDart(name));
  };
  expect(lacking(typeScript, has)).toEqual(listed(onlyInTypeScript));
});

test('TypeScript has all that Dart has, but for these', () => {
  const mirrored = new Set(typeScript.map(inDart));
  expect(lacking(dart.names, (name) => mirrored.has(name))).toEqual(listed(onlyInDart));
});

test.each(['java', 'objc'])('each %s script has a Dart twin of the same name', (platform) => {
  const scripts = read(`test/natural/${platform}-scripts.test.ts`);
  const names = [...scripts.matchAll(/^(?:test|both)\('(.*?)(?: \(%s\))?',/gm)].map(([, it]) => it);
  const twins = read(`native/dart/test/natural/${platform}_scripts.dart`);
  expect(names).not.toEqual([]);
  expect(names.filter((name) => !twins.includes(`'${name}'`))).toEqual([]);
});
