// Calls against Foundation's types: those that must compile and run, and those that must not compile.
import { type Connection, cast, natural, type Untyped } from 'farcall';
import type { NSArray, NSObject, NSString, Root } from './foundation.js';
import { gives } from './gives.js';

export default async function main(connection: Connection): Promise<string> {
  const ns = natural<Root>(connection);

  // alloc, init, new and factories give the class that they are sent to.
  const text = ns.NSMutableString.alloc().initWithString('far');
  await gives(text.appendString('call')).as<null>(null);
  await gives(text).as<string>('farcall');
  await gives(ns.NSMutableString.stringWithString(text).length()).as<number | bigint>(7);
  await gives(new ns.NSMutableArray().count()).as<number | bigint>(0);
  await gives(ns.NSMutableArray.new()).as<Untyped[]>([]);
  await gives(ns.NSProcessInfo.processInfo().isKindOfClass(ns.NSObject)).as<boolean>(true);
  await gives(ns.NSURL.fileURLWithPath('/tmp').isFileURL()).as<boolean>(true);
  await gives(text.stringByAppendingString('!').uppercaseString()).as<string>('FARCALL!');

  // Scalars, structs, data and variadic methods.
  await gives(text.hasPrefix('far')).as<boolean>(true);
  await gives(text.respondsToSelector('length')).as<boolean>(true);
  await gives(ns.NSNumber.numberWithDouble(2.5).intValue()).as<number>(2);
  await gives(text.substringWithRange(text.rangeOfString('call'))).as<string>('call');
  await gives(text.substringWithRange({ location: 0, length: 3n })).as<string>('far');
  await gives(text.substringFromIndex(text.length())).as<string>('');
  await gives(text.rangeOfString('call')).as<{
    location: number | bigint;
    length: number | bigint;
  }>({ location: 3, length: 4 });
  await gives(ns.NSData.dataWithData(new Uint8Array([1]))).as<Uint8Array>(new Uint8Array([1]));
  await gives(ns.NSDate.dateWithTimeIntervalSince1970(1)).as<Date>(new Date(1000));
  await gives(ns.NSString.stringWithFormat('%@ %d', 'n', 1)).as<string>('n 1');
  await gives(ns.NSNumber.numberWithFloat(cast('float', 0.5)).doubleValue()).as<number>(0.5);

  // Selectors of several parts, blocks, and an NSError ** that is left out.
  const list = ns.NSMutableArray.arrayWithArray(['b']);
  await list.insertObject$atIndex('a', 0);
  await list.sortUsingComparator((a, b) => b.localeCompare(a));
  await gives(list).as<Untyped[]>(['b', 'a']);
  await list.enumerateObjectsUsingBlock(async (_, index) => {
    await gives(index).as<number | bigint>(0);
    return { stop: true };
  });
  const files = ns.NSFileManager.defaultManager();
  await gives(files.contentsOfDirectoryAtPath$error('.').containsObject('objc.ts')).as<boolean>(
    true,
  );

  const general: [NSString, NSArray, NSObject] = [text, list, text];
  await gives(general[0].length()).as<number | bigint>(7);
  return 'done';
}

export function mistakes(ns: Root, text: NSString) {
  return [
    // @ts-expect-error a misspelt class
    ns.NSStrng,
    // @ts-expect-error a misspelt selector after init
    ns.NSString.alloc().init().lenght(),
    // @ts-expect-error only the mutable subclass has this
    ns.NSString.string().appendString('a'),
    // @ts-expect-error a missing argument
    ns.NSMutableArray.array().insertObject$atIndex('a'),
    // @ts-expect-error a string for an integer
    text.substringFromIndex('1'),
    // @ts-expect-error the wrong struct
    text.substringWithRange({ x: 0, y: 1 }),
    // @ts-expect-error an instance for a class
    text.isKindOfClass(text),
    // @ts-expect-error a comparator gives a number
    ns.NSArray.array().sortedArrayUsingComparator(() => 'less'),
    // @ts-expect-error the executor owns memory
    text.release(),
    // @ts-expect-error an unrelated class
    text satisfies NSArray,
  ];
}
