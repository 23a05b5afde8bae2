// Native names that mean something else in TypeScript.
import { type Connection, natural } from 'farcall';
import { gives } from './gives.js';
import type { Root, types_Names } from './named.js';

export default async function main(connection: Connection): Promise<string> {
  const { types } = natural<Root>(connection);
  const names = new types.Names();
  await gives(names.delete()).as<string>('delete');
  await gives(names.in()).as<string>('in');
  await gives(names.get(0)).as<string>('get');
  await gives(names.then('x')).as<string>('then');
  await gives(names.a$b()).as<string>('a$b');
  await gives(names.größe()).as<string>('größe');
  // biome-ignore lint/suspicious/noProto: it is a Java method here
  await gives(names.__proto__()).as<string>('__proto__');
  await gives(names.constructor).as<string>('constructor');
  await gives(types.Names.function.valueOf('a$b')).as<'a$b' | 'in'>('a$b');
  await gives(new types.other.Names().origin()).as<string>('other');

  // One name for a field, a method and a static method.
  names.size = 2;
  await gives(names.size).as<number>(2);
  await gives(names.size()).as<string>('size');
  await gives(types.Names.size('x')).as<string>('static size');
  types.Names.shared = names.delete();
  await gives(types.Names.shared).as<string>('delete');

  // A class with a `then` of its own can still be awaited.
  const live: types_Names = await names;
  await gives(live.in_()).as<string>('in_');

  await gives(names.new()).as<number>(1);
  // biome-ignore lint/suspicious/noTemplateCurlyInString: the name is meant to look like code
  await gives(names['\'"`\\\n\r\u2028${x} *']()).as<number>(2);
  await gives(names['1 😀']()).as<number>(3);
  return 'done';
}

export function mistakes(names: types_Names) {
  // @ts-expect-error the field is an int
  names.size = 'large';
}
