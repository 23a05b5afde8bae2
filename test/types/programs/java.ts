// Calls that must compile against the JDK's types, and give what those types say.
import { type Connection, cast, natural, type Untyped } from 'farcall';
import { gives } from './gives.js';
import type { ArrayList, List, LocalDate, Root } from './jdk.js';

export default async function main(connection: Connection): Promise<string> {
  const { java } = natural<Root>(connection);
  const { lang, util, time } = java;

  // Numbers, and the overload that each kind chooses.
  await gives(lang.Math.max(1, 2)).as<number>(2);
  await gives(lang.Math.max(1, 2.5)).as<number>(2.5);
  await gives(lang.Math.max(1, 2n ** 60n)).as<number | bigint>(2n ** 60n);
  await gives(lang.Math.round(2.5)).as<number | bigint>(3);
  await gives(lang.Math.abs(lang.Long.parseLong('-7'))).as<number | bigint>(7);
  await gives(lang.Math.sqrt(lang.Integer.parseInt('9'))).as<number>(3);
  await gives(lang.Integer.toHexString(255n)).as<string>('ff');
  await gives(lang.Byte.toUnsignedInt(-1)).as<number>(255);
  await gives(lang.Long.MAX_VALUE).as<number | bigint>(2n ** 63n - 1n);

  // Strings, chars and enums.
  const text = new lang.StringBuilder('a').append(1).append(true).append(cast('double', 2));
  await gives(text.toString()).as<string>('a1true2.0');
  await gives(text.charAt(0)).as<string>('a');
  await gives(text.toString().toUpperCase().length()).as<number>(9);
  await gives(lang.Character.isDigit('7')).as<boolean>(true);
  await gives(text.setLength(0)).as<null>(null);
  await gives(time.LocalDate.of(2024, 'FEBRUARY', 29).getDayOfYear()).as<number>(60);
  await gives(time.Month.MAY.plus(1).getValue()).as<number>(6);
  await gives(lang.Thread.State.valueOf('NEW')).as<
    'BLOCKED' | 'NEW' | 'RUNNABLE' | 'TERMINATED' | 'TIMED_WAITING' | 'WAITING'
  >('NEW');

  // Collections, maps, arrays and varargs.
  const list = new util.ArrayList([3, 1, 2]);
  await gives(list.remove(0)).as<Untyped>(3);
  await gives(list.remove('absent')).as<boolean>(false);
  await gives(new util.ArrayList(['x']).remove(cast('int', 0))).as<Untyped>('x');
  await gives(list).as<Untyped[]>([1, 2]);
  await gives(new util.HashSet(list).size()).as<number>(2);
  await gives(util.Collections.unmodifiableSet([1]).size()).as<number>(1);
  await gives(new util.TreeMap({ b: 1, a: 2 }).firstEntry().toString()).as<string>('a=2');
  await gives(new util.HashMap(new Map([[1, 2]])).containsKey(1)).as<boolean>(true);
  await gives(util.Map.entry('k', 1).getKey()).as<Untyped>('k');
  await gives(new lang.String('a,b').split(',')).as<string[]>(['a', 'b']);
  await gives(new lang.String('a,b').split(',').length).as<number>(2);
  await gives(util.Arrays.toString(new lang.String('a,b').split(','))).as<string>('[a, b]');
  await gives(new lang.String('A').getBytes()).as<Uint8Array>(new Uint8Array([65]));
  await gives(util.Arrays.copyOf(new Int32Array([1]), 2)).as<Int32Array>(new Int32Array([1, 0]));
  await gives(util.BitSet.valueOf(cast('long[]', [5])).cardinality()).as<number>(2);
  await gives(lang.String.format('%s=%d', 'n', 1)).as<string>('n=1');
  await gives(lang.String.join('-', ['a', 'b'])).as<string>('a-b');
  await gives(lang.String.join('-', 'a', text)).as<string>('a-');
  await gives(new util.Date(new util.Date(5).getTime())).as<Date>(new Date(5));
  await gives(new util.Date(5).after(new Date(4))).as<boolean>(true);

  // Callbacks, with the parameters that the interface declares.
  await list.sort((a, b) => b - a);
  await gives(list).as<Untyped[]>([2, 1]);
  await list.sort({ compare: async (a, b) => a - b });
  await gives(list.removeIf((item) => item === 1)).as<boolean>(true);
  await util.OptionalInt.of(4).ifPresent((n) => gives(n).as<number>(4));

  // Live objects, handles, classes and null.
  const day: LocalDate = await time.LocalDate.parse('2024-02-28');
  await gives(day.plusDays(1).toString()).as<string>('2024-02-29');
  await gives(day.with(time.DayOfWeek.MONDAY).isBefore(day)).as<boolean>(true);
  await gives(day.isEqual(await day.$.handle())).as<boolean>(true);
  const general: List = list.$.retain<ArrayList>();
  await gives(general.size()).as<number>(1);
  await gives(util.EnumSet.allOf(time.DayOfWeek).size()).as<number>(7);
  await gives(util.ArrayList.class.getSimpleName()).as<string>('ArrayList');
  await gives(util.Objects.toString(null, 'none')).as<string>('none');
  await gives(util.Objects.isNull(undefined)).as<boolean>(true);

  // java.util.stream was not generated: its calls are unchecked, but still run.
  await gives(list.stream().count()).as<Untyped>(1);
  return 'done';
}
