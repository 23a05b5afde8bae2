import { expect, test, vi } from 'vitest';
import { documented, foundation, jdk, project, withFixtures } from './project.js';

// Compiling a megabyte of Dart on a busy machine takes minutes. This only catches a hang.
vi.setConfig({ testTimeout: 600_000 });

/** Runs each expression in a context of its own, and compares what it prints. */
async function expectResults(
  made,
  file: string,
  launch: string,
  cases: Record<string, string>,
  typed: string,
) {
  const shown = Object.keys(cases).map((expression) => `await show((c) => ${expression});`);
  const output = await made.runStatements(file, launch, `${shown.join('\n')}\n${typed}`);
  expect(output).toEqual([...Object.values(cases), 'typed']);
}

test('wrappers for java.lang, java.util and java.time compile and run', async () => {
  const made = project();
  await made.farcall('types', ...jdk, '--lang', 'dart', '--out', 'jdk.dart');
  const cases = {
    'c.Math.max(1, 2.5)': '2.5',
    "c.Math.max$(c.Integer.parseInt('7'), 2)": '7',
    'c.Integer.MAX_VALUE': '2147483647',
    "c.newStringBuilder$1('a').append(1).append(cast('double', 2)).toString_()": 'a12.0',
    "c.newString_$1('farcall').substring$2(0, 3).toUpperCase()": 'FAR',
    "c.String_.format('%s=%d', ['n', 1])": 'n=1',
    'c.newArrayList$1([3, 1, 2])..sort((a, b) => b - a)': '[3, 2, 1]',
    'c.Collections.max$(c.List_.of$2(1, 2))': '2',
    "c.LocalDate.of(2024, 'FEBRUARY', 28).plusDays(1).getDayOfWeek()": 'THURSDAY',
    'c.LocalDate.ofEpochDay(0).atTime$LocalTime(c.LocalTime.NOON).toString_()': '1970-01-01T12:00',
    "{'sizes': [c.EnumSet.allOf(c.DayOfWeek).size()]}": '{sizes: [7]}',
    'c.Thread_State.NEW.ordinal()': '0',
    "c.newArrayList().stream().$.invoke(method: 'count')": '0',
  };
  const typed = `
    final c = connection.context();
    final List_ list = c.newArrayList$1(['a']);
    final int size = await list.size().$execute();
    final List<Object?>? items = await list.$execute();
    final NativeHandle? handle = await c.newStringBuilder$1('ab').$execute();
    final String? text = await StringBuilder(c.use(handle!)).toString_().$execute();
    if (size == 1 && items!.single == 'a' && text == 'ab') print('typed');`;
  await expectResults(made, 'jdk.dart', "'java'", cases, typed);
});

test('the example in the manual runs', async () => {
  const { farcall, write, dart } = project();
  await farcall('types', 'java.lang.StringBuilder', 'java.lang.Math', '--out', 'jdk.dart');
  write('main.dart', documented('dart'));
  expect(await dart('main.dart')).toEqual({ status: 0, stdout: 'max: 2\n', stderr: '' });
});

test('wrappers for Foundation compile and run', async () => {
  const made = project();
  await made.farcall('types', '--objc', ...foundation, '--out', 'foundation.dart');
  const cases = {
    "c.NSString.alloc().initWithString('far').stringByAppendingString('call').length()": '7',
    "c.newNSMutableArray()..addObject('b')..insertObject$atIndex('a', 0)": '[a, b]',
    "c.NSString.stringWithFormat('%@ %d', ['n', 1])": 'n 1',
    "c.NSString.stringWithString('abc').substringWithRange({'location': 1, 'length': 1})": 'b',
    'c.NSArray.arrayWithArray([1, 2]).sortedArrayUsingComparator((a, b) => b - a)': '[2, 1]',
    'c.NSProcessInfo.processInfo().isKindOfClass(c.NSObject)': 'true',
    "NSArray(c.NSFileManager.defaultManager().contentsOfDirectoryAtPath$error('.').$).containsObject('main.dart')":
      'true',
  };
  const typed = `
    final c = connection.context();
    final NSString text = c.NSMutableString.stringWithString('a');
    final bool found = await text.hasPrefix('a').$execute();
    final DateTime? date = await c.NSDate.dateWithTimeIntervalSince1970(1).$execute();
    if (found && date!.millisecondsSinceEpoch == 1000) print('typed');`;
  await expectResults(made, 'foundation.dart', "'objc'", cases, typed);
});

test('each mistake is a compile error, and the right lines are none', async () => {
  const { farcall, write, dart } = project();
  const classes = ['java.lang.Math', 'types.Shape', 'types.Square', 'types.Shapes'];
  await farcall('types', ...withFixtures, ...classes, '--out', 'some.dart');
  const right = ['c.Shapes.nameOf(c.newSquare());', 'c.Shapes.twice((n) => n.abs(), 1);'];
  const wrong = [
    'c.Math.maxx(1, 2);',
    'c.Math.max(1);',
    "c.Math.abs('1');",
    'c.Math.absExact(null);',
    'c.newSquare().corner();',
    'c.newShape();',
    'c.Shapes.nameOf(c.newShapes_Size(1, 1));',
    'c.Shapes.twice((n) => n.toUpperCase(), 1);',
    'Square square = Shape(c.newSquare().$);',
  ];
  const start =
    "import 'package:farcall/farcall.dart'; import 'some.dart'; void main() { final c = JavaContext();";
  write('main.dart', [start, ...right, ...wrong, '}'].join('\n'));
  const { stderr } = await dart('main.dart');
  const failing = [...stderr.matchAll(/^(\S+\.dart:\d+):\d+: Error/gm)].map(([, place]) => place);
  expect(new Set(failing)).toEqual(
    new Set(wrong.map((_, index) => `main.dart:${index + right.length + 2}`)),
  );
});
