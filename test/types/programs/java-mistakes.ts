// Each line after a directive must be a compile error. Nothing here runs.
import { type Connection, natural } from 'farcall';
import { gives } from './gives.js';
import type { ArrayList, List, Map_, Root } from './jdk.js';

export async function mistakes(connection: Connection, list: ArrayList, general: List) {
  const { java } = natural<Root>(connection);
  const { lang, util, time } = java;
  return [
    // @ts-expect-error a misspelt class
    util.ArayList,
    // @ts-expect-error a misspelt static method
    lang.Math.maxx(1, 2),
    // @ts-expect-error a misspelt method, further down a chain
    new lang.StringBuilder().append('a').revers(),
    // @ts-expect-error a misspelt method of a primitive result
    list.size().lenght(),
    // @ts-expect-error an instance method on the class
    util.ArrayList.size(),
    // @ts-expect-error an interface has no constructor
    new util.List(),
    // @ts-expect-error too few arguments
    lang.Math.max(1),
    // @ts-expect-error too many arguments
    list.size(1),
    // @ts-expect-error a string for a number
    lang.Math.abs('1'),
    // @ts-expect-error a string result for a number
    lang.Math.abs(list.toString()),
    // @ts-expect-error a double result for an int
    list.get(lang.Math.random()),
    // @ts-expect-error null for a primitive
    list.get(null),
    // @ts-expect-error a number for a string
    lang.Integer.parseInt(1),
    // @ts-expect-error no such constant
    time.LocalDate.of(2024, 'FEBRUARI', 1),
    // @ts-expect-error another enum
    time.LocalDate.of(2024, time.DayOfWeek.MONDAY, 1),
    // @ts-expect-error an unrelated class
    time.LocalDate.now().atTime(time.Duration.ZERO),
    // @ts-expect-error an unrelated class, for an interface that was not generated
    time.LocalDate.now().plus(list),
    // @ts-expect-error a class that was not generated, for an unrelated one
    util.Collections.sort(list.stream()),
    // @ts-expect-error a subclass narrows the parameter that Comparable erases
    time.Duration.ZERO.compareTo('PT1S'),
    // @ts-expect-error a map for a collection
    list.addAll({ a: 1 }),
    // @ts-expect-error an array for a map
    new util.HashMap().putAll([1]),
    // @ts-expect-error a Set cannot be sent
    list.add(new Set()),
    // @ts-expect-error a promise cannot be sent
    list.add(Promise.resolve(1)),
    // @ts-expect-error a function is no Object
    list.add(() => 1),
    // @ts-expect-error the wrong items for a char[]
    lang.String.copyValueOf([true]),
    // @ts-expect-error the wrong varargs
    lang.String.join('-', 1, 2),
    // @ts-expect-error a comparator gives a number
    list.sort(() => 'less'),
    // @ts-expect-error a misspelt method of an implementation
    list.sort({ compair: () => 0 }),
    // @ts-expect-error the callback gets a number
    util.OptionalInt.of(1).ifPresent((n) => n.toUpperCase()),
    // @ts-expect-error a function for an interface with several methods
    util.Collections.list(() => 1),
    // @ts-expect-error a supertype is not its subtype
    general satisfies ArrayList,
    // @ts-expect-error a list is not a map
    list satisfies Map_,
    // @ts-expect-error the result is a number, which `gives` must notice
    gives(list.size()).as<string>('1'),
    () => {
      // @ts-expect-error a final field
      lang.Integer.MAX_VALUE = 1;
    },
  ];
}
