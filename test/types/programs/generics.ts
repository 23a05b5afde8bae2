// Generics, and the same types under live(). Each line after a directive must be a compile error.
import { type Connection, live, natural, type Untyped } from 'farcall';
import { gives } from './gives.js';
import type { List, LocalDate, Map_, Month, Root } from './jdk.js';

export default async function main(connection: Connection): Promise<string> {
  const { java } = live<Root>(connection);
  const { lang, util, time } = java;

  // A class's own arguments, stated or passed on to its supertypes.
  const names = new util.ArrayList<string>(['ada']);
  await names.add('grace');
  await gives(names.get(1).toUpperCase()).as<string>('GRACE');
  await gives(names.iterator().next()).as<string>('ada');
  await util.Optional.of(names.get(0)).ifPresent((name) => gives(name).as<string>('ada'));
  await gives(lang.System.getenv().getOrDefault('NO SUCH NAME', 'none')).as<string>('none');
  const general: List<string> = names;
  await gives(general.size()).as<number>(2);

  // A method's variables follow native arguments, classes and what a callback returns.
  const day = time.LocalDate.of(2024, 2, 29);
  await gives(util.Optional.of(day).get().getYear()).as<number>(2024);
  await gives(util.Collections.unmodifiableList(names).get(0)).as<string>('ada');
  await gives(util.EnumSet.allOf(time.Month).iterator().next().getValue()).as<number>(1);
  const month = util.Optional.of(day).map((date) => date.getMonth());
  await gives(month.get().length(true)).as<number>(29);
  await gives(util.List.of(day, names).size()).as<number>(2);

  // What live() keeps, natural() copies.
  const february: Month = await day.getMonth();
  await gives(february.plus(1).name()).as<string>('MARCH');
  await gives(
    util.Optional.of(day)
      .map((date) => date.getYear())
      .get(),
  ).as<number>(2024);
  await gives(lang.Long.valueOf('5')).as<bigint>(5n);
  await gives(lang.Long.parseLong('5')).as<number | bigint>(5);
  await gives((await names).size()).as<number>(2);
  await gives((await new lang.String('a,b').split(',')).length).as<number>(2);
  const copied = natural<Root>(connection).java;
  await gives(new copied.util.ArrayList<string>(['a'])).as<string[]>(['a']);
  const name: string = await copied.time.Month.of(5);
  await gives(copied.util.EnumSet.of(copied.time.Month.valueOf(name)).size()).as<number>(1);

  // Iteration, indexes, instanceof, method references and abstract classes.
  for await (const each of names) await gives(each).as<string>(each.toLowerCase());
  const ages: Map_<string, number> = new util.TreeMap({ ada: 36 });
  for await (const entry of ages) await gives(entry.getValue()).as<number>(36);
  await gives(names[0]).as<Untyped>('ada');
  const unknown: unknown = await day;
  if (!(unknown instanceof time.LocalDate)) throw new Error('A date is a LocalDate');
  const narrowed: LocalDate = unknown;
  await gives(narrowed.getDayOfMonth()).as<number>(29);
  await names.replaceAll(lang.String.toUpperCase);
  await gives(util.Optional.of('7').map(lang.Integer.parseInt).isPresent()).as<boolean>(true);
  await gives(util.Date.from(new Date(1500)).getTime()).as<number | bigint>(1500);

  // java.util.concurrent and java.io were not generated.
  await gives(new util.concurrent.atomic.AtomicInteger(3).get()).as<Untyped>(3);
  await gives(new java.io.File('a').getName()).as<Untyped>('a');
  return 'done';
}

export function unrun(connection: Connection, days: List<LocalDate>) {
  const { java } = live<Root>(connection);
  const names = new java.util.ArrayList<string>();
  const first = java.util.Optional.of(new java.util.ArrayList(days)).map((all) => all.get(0));
  return [
    new java.util.Timer().schedule(() => 'a function for an abstract class', 1),
    // @ts-expect-error a misspelt method of a callback's parameter
    days.removeIf((day) => day.isLeapYeer()),
    // @ts-expect-error a misspelt method of an element
    days.get(0).getYeer(),
    // @ts-expect-error a misspelt method of a string element
    names.get(0).toUperCase(),
    // @ts-expect-error a misspelt method, two generic types further on
    first.get().getYeer(),
    // @ts-expect-error a number for a list of strings
    names.add(1),
    // @ts-expect-error another class for a list of dates
    days.add(java.time.Duration.ZERO),
    // @ts-expect-error a list of strings is no list of dates
    names satisfies List<LocalDate>,
    // @ts-expect-error live() does not copy an enum
    gives(java.time.Month.MAY).as<string>('MAY'),
  ];
}
