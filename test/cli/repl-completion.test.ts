import { expect, test } from 'vitest';
import { chainAtEnd } from '../../src/cli/repl/expression.js';
import { fixtures } from '../support/harness.js';
import { openRepl } from '../support/terminal.js';

test.each([
  ['foo(1, a.b', 'a b'],
  ['x = a.b(1, [2, 3], ")").c()', 'a b/3 c/0'],
  ['new a.B(f(1, 2)).c', 'a new B/1 c'],
  ['(await a.b()).c', 'a b/0 c'],
  ['await (new A()).b', 'new A/0 b'],
  ["a['b:c:'](1, 2)\n  ?.d", 'a b:c:/2 d'],
  ['[...a', 'a'],
  ['a[0].b', undefined],
  ['"text"', undefined],
])('the chain at the end of %j is %s', (code, expected) => {
  const links = chainAtEnd(code)?.map(({ name, argumentCount: count, constructs }) =>
    [constructs ? 'new ' : '', name, count === undefined ? '' : `/${count}`].join(''),
  );
  expect(links?.join(' ')).toBe(expected);
});

test('Java: Tab completes packages, classes and members, and goes on after calls', async () => {
  const { enter, completes } = await openRepl();
  await completes('java.uti', 'java.util');
  await completes('java.util.concurrent.ConcurrentHashM', 'ConcurrentHashMap');
  await completes('java.lang.Integer.MAX_', 'MAX_VALUE');
  await completes('java.lang.Thread.State.RUNN', 'RUNNABLE');
  await completes('java.lang.System.out.printl', 'println');
  await completes('new java.lang.StringBuilder().append("a.b(").toString().toUpp', 'toUpperCase');
  await completes(
    'console.log(1, java.time.LocalDate.now().getMonth().firstDayOfY',
    'firstDayOfYear',
  );
  await enter('const numbers = new java.util.ArrayList(), box = { numbers }');
  await completes('numb', 'numbers');
  expect(await completes('box.numbers.re', /removeIf.*retainAll/s)).not.toMatch(/trimToSize/);
  await completes('numbers.$.snap', 'snapshot');
  await completes('connection.traver', 'traversingNative');
  await completes('.si', '.sig');
});

/** Tab gives up on headers that take long to read the first time, and `.sig` waits for them. */
async function openWithHeaders(...flags: string[]) {
  const repl = await openRepl(['--objc', ...flags]);
  await repl.enter('.sig NSLog');
  return repl;
}

test('Objective-C: Tab completes classes and selectors, and goes on after calls', async () => {
  const { enter, completes } = await openWithHeaders();
  await completes('NSProcessIn', 'NSProcessInfo');
  await completes('NSProcessInfo.processInfo().processIdent', 'processIdentifier');
  await completes('NSMutableString.alloc().init().appendForm', 'appendFormat');
  await enter('const list = NSMutableArray.arrayWithArray([1])');
  await completes(
    'list.removeAllObjects(); list.exchangeObj',
    'exchangeObjectAtIndex$withObjectAtIndex',
  );
  expect(await enter('list')).toBe('[ 1 ]');
});

test('Objective-C: Tab and .sig know what the headers declare', async () => {
  const { enter, completes } = await openWithHeaders('--framework', 'Foundation');
  await completes('NSUTF8StringEnc', 'NSUTF8StringEncoding');
  await completes(
    'NSProcessInfo.processInfo().arguments().componentsJ',
    'componentsJoinedByString',
  );
  expect(await enter('.sig NSStringFromClass')).toBe('NSString *NSStringFromClass(Class aClass)');
  expect(await enter('.sig NSString.hasPrefix')).toBe('- (BOOL)hasPrefix:(NSString *)  // aString');
  expect(await enter('ldexp(1.5, NSUTF8StringEncoding | 1)')).toBe('48');
});

test('completion runs nothing: no native call, class initialiser, function or getter', async () => {
  const { enter, completes } = await openRepl(['--classpath', ...fixtures.java.classpath]);
  await enter('const { Awkward } = fixtures, object = new Awkward(); let ran = 0');
  await enter(
    'const box = { get getter() { ran++; return object }, make() { ran++; return object } }',
  );
  await completes('Awkward.counted().countedText().reve', 'reverse');
  await completes('object.countedText().append(Awkward.counted()).setLen', 'setLength');
  await completes('Awkward.Lazy.VAL', 'VALUE');
  await completes('box.getter.gro', 'gro');
  await completes('box.make().gro', 'gro');
  await enter('.sig Awkward.counted().countedText');
  expect(await enter('[Awkward.calls, ran]')).toBe('[ 0, 0 ]');
  // The counters do count.
  expect(await enter('box.getter.countedText(); [Awkward.Lazy.VALUE, ran]')).toBe('[ 2, 1 ]');
});
