import { expect, test, vi } from 'vitest';
import { foundation, jdk, project, withFixtures } from './project.js';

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
  await made.farcall('types', ...jdk, 'java.nio.file.Path', '--lang', 'dart', '--out', 'jdk.dart');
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
    "c.Path.of('/tmp').toString_()": '/tmp',
    "c.Path.of$1n('/', ['tmp']).toString_()": '/tmp',
    "c.newArrayList().stream().$.invoke(method: 'count')": '0',
  };
  const typed = `
    final c = connection.context();
    final List_ list = c.newArrayList$1(['a']);
    final int size = await list.size().$execute();
    final List<Object?>? items = await list.$execute();
    final NativeHandle? handle = await c.newStringBuilder$1('ab').$execute();
    final String? text = await StringBuilder(c.use(handle!)).toString_().$execute();
    final java = $Root(live(connection)).java;
    final Path$Live path = (await java.nio.file.Path.of('/tmp', 'a', 'b'))!;
    final ArrayList$Live numbers = await java.util.ArrayList([3, 1, 2]);
    final List$Live same = numbers..sort((a, b) => b - a);
    final day = java.time.LocalDate.of(2024, java.time.Month.FEBRUARY, 28).plusDays(1);
    final (int, String?, num, BigInt?, bool) typed = (
      await path.getNameCount(),
      await java.nio.file.Path.of('/tmp').resolve(path.getFileName()).$toString(),
      await java.lang.Math.max$(java.lang.Integer.MAX_VALUE, 2),
      await java.lang.Long.valueOf(1),
      await day.isLeapYear(),
    );
    final natural = [
      typed,
      await same.$.copy(),
      await (await day.getDayOfWeek())!.name(),
      await java.lang.String('farcall').substring(3).substring(0, 2),
      await java.lang.String.format('%s %s', null, 1),
      await java.util.AbstractMap.SimpleEntry('k', 1).getKey().length(),
      await java.lang.Thread.State.NEW.ordinal(),
      java.util.List.$.isInstance(same),
    ].join(' ');
    final isNatural = natural == '(3, /tmp/b, 2147483647, 1, true) [3, 2, 1] THURSDAY ca null 1 1 0 true';
    print(size == 1 && items!.single == 'a' && text == 'ab' && isNatural ? 'typed' : natural);`;
  await expectResults(made, 'jdk.dart', "'java'", cases, typed);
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
    final native = $Root(live(connection));
    final NSMutableArray$Live list = await native.NSMutableArray();
    list..addObject('b')..insertObject$atIndex(native.NSString.stringWithFormat('%@%d', 'a', 1), 0);
    final int count = await list.count();
    final natural = '$count \${await list.$.copy()} \${await list.isKindOfClass(native.NSArray)}';
    print(found && date!.millisecondsSinceEpoch == 1000 && natural == '2 [a1, b] true' ? 'typed' : natural);`;
  await expectResults(made, 'foundation.dart', "'objc'", cases, typed);
});

test('each mistake is a compile error, and the right lines are none', async () => {
  const { farcall, write, dart } = project();
  const classes = ['java.lang.Math', 'types.Shape', 'types.Square', 'types.Shapes'];
  await farcall('types', ...withFixtures, ...classes, '--out', 'some.dart');
  const right = [
    'c.Shapes.nameOf(c.newSquare());',
    'c.Shapes.twice((n) => n.abs(), 1);',
    'n.types.Shapes.nameOf(n.types.Square());',
    'n.types.Shapes.twice((n) => n.abs(), 1);',
  ];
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
    'n.java.lang.Math.maxx(1, 2);',
    'n.java.lang.Math.max(1);',
    "n.java.lang.Math.abs('1');",
    'n.java.lang.Nothing;',
    'n.types.Shape();',
    'n.types.Square().corner();',
    'n.types.Shapes.nameOf(n.types.Shapes.Size(1, 1));',
    'String text = await n.java.lang.Math.absExact(1);',
  ];
  const start =
    "import 'package:farcall/farcall.dart'; import 'some.dart'; void main() async { final c = JavaContext(); final n = $Root(defaultLive('java'));";
  write('main.dart', [start, ...right, ...wrong, '}'].join('\n'));
  const { stderr } = await dart('main.dart');
  const failing = [...stderr.matchAll(/^(\S+\.dart:\d+):\d+: Error/gm)].map(([, place]) => place);
  expect(new Set(failing)).toEqual(
    new Set(wrong.map((_, index) => `main.dart:${index + right.length + 2}`)),
  );
});
