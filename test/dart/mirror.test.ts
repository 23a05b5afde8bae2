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

const onlyInTypeScript = {
  'Dart has no unions or mapped types, and spells these out':
    'Arguments ContextOf GraphJSON KeyValueChange Natural Platform Untyped',
  'Dart has no `using`. It has close(), release() and $.using()': `Connection.[Symbol.asyncDispose]
    Native.[Symbol.asyncDispose] Native.[Symbol.dispose] NativeHandle.[Symbol.dispose]
    NativeStream.[Symbol.asyncDispose]`,
  "JavaScript's iterator protocol. Dart's is a Stream":
    'NativeStream.[Symbol.asyncIterator] NativeStream.next NativeStream.return',
  "JavaScript's own conventions": 'FarcallError.name NativeObject.toJSON',
  "It only narrows the type of Native's": 'Chain.$',
  'In Dart they are on NativeContext, so that connection.context() has them': `ObjCContext.out
    ObjCContext.cConstant ObjCContext.cFunction JavaContext.newJavaObjectFromConstructor
    JAVAContext.newJavaObjectFromConstructor`,
  'Dart has it by way of a typedef': 'JAVAContext.fromJSON',
  "In Dart it is the extension NativeCall, so that a program's own still wins": 'NativeObject.call',
  'Only Node reads headers. Dart gets what they declare from `farcall types`': `DeclarationSource
    Declarations DeclaredName DeclaredParameter HeaderOptions.frameworks HeaderOptions.headers
    OpenOptions.declarations`,
  'Dart has zones': 'OpenOptions.callScope',
  'No Dart program can run the collector': 'OpenOptions.collectGarbage',
  'It is kept for released TypeScript programs. Dart has live() and $.copy()': 'natural',
  'They serve the command line, which runs on Node': 'listen ListeningHost ScriptTools',
  'They are for React Native and browsers. Flutter has its own transport':
    'webSocketTransport WebSocketLike',
};

const onlyInDart = {
  'JavaScript has these built in':
    'AbortController AbortSignal FarcallError.cause FarcallError.message FarcallError.toString',
  'TypeScript writes them as unions, literals or function types':
    'CallbackEvent StreamEvent Overflow RequestKind Tracer',
  "dna's Dart code and Flutter need a default connection, and to know when to open it again":
    'Farcall defaultLive Connection.isClosed',
  "Dart's Future, Stream, Object and JSON protocols": `LiveChain.asStream LiveChain.catchError
    LiveChain.timeout LiveChain.whenComplete LiveChain.hashCode LiveChain.operator NativeStream.listen
    NativeError.toString NativeContext.toJson`,
  "They do the work of JavaScript's Proxy": `LiveValue.noSuchMethod LiveValue.operator
    LiveValue.toString NativeObject.noSuchMethod NativeCall`,
  'A generated file calls it with what the headers declare': 'useDeclarations',
  'Awaiting a Future cannot give a Future, so a live object is no chain': 'LiveObject',
  'They stand for new, for await, instanceof and await using':
    'LiveTools.construct LiveTools.elements LiveTools.isInstance LiveTools.using',
  'Generated wrappers need them, and TypeScript generates only types':
    'LiveRootTools.lookup LiveTools.set NativeObject.context',
  'A Dart method cannot have both optional arguments and the option `self`':
    'LiveRootTools.subclassWithSelf NativeContext.subclassWithSelf',
  'In TypeScript they are on JavaContext and ObjCContext': `NativeContext.out NativeContext.cConstant
    NativeContext.cFunction NativeContext.newJavaObjectFromConstructor`,
};

/** Each export, and each member of a class or an interface as `Type.member`. */
function typeScriptNames(): string[] {
  const listing = read('test/structure/api/typescript.txt');
  const entries = listing.split(/^\/\/ /m).filter((it) => /^(farcall|.*Options\n)/.test(it));
  return entries.flatMap((entry) => {
    const [name, head] = entry.replace(/^.*?: /, '').split('\n');
    const members = /^(abstract )?(class|interface) /.test(head)
      ? [
          ...entry.matchAll(
            /^ {4}(?:(?:readonly|static|get|set) )*([\w$]+|\[Symbol\.\w+\])\??[:(<]| {4}readonly (\w+) =/gm,
          ),
        ]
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
    return (/\b(?:class|enum|extension) (\w+)/.exec(outline) ??
      /([\w$]+)[^\w$]*$/.exec(outline))[1];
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
  Object.values(reasons)
    .flatMap((names) => names.split(/\s+/))
    .sort();
const inDart = (name: string) =>
  name.replace(/\w+/g, (word) => (Object.hasOwn(dartNames, word) ? dartNames[word] : word));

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
