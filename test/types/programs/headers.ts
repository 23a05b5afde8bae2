// Calls that only the headers can type.
import { type Connection, natural } from 'farcall';
import type { Root } from './declared.js';
import { gives } from './gives.js';

export default async function main(connection: Connection): Promise<string> {
  const ns = natural<Root>(connection);
  await gives(ns.NSUTF8StringEncoding).as<number>(4);
  await gives(ns.HDName).as<string>('declared');
  await gives(ns.HDAdd(ns.HDMoodGlad | ns.HDLarge, ns.HDMoodSad)).as<number | bigint>(16);
  await gives(ns.HDSum(Uint8Array.of(1, 2), 2)).as<number>(3);
  await gives(ns.NSStringFromClass(ns.HDPager)).as<string>('HDPager');
  await gives(ns.HDPager.weigh((mood, weight) => Number(mood) * weight)).as<number>(-1.5);
  await gives(ns.NSURL.URLWithString('a://b/c').path()).as<string>('/c');
  return 'done';
}

export async function mistakes(ns: Root) {
  const pager = ns.HDPager.pagerNamed('p');
  return [
    // @ts-expect-error instancetype is the class, which has no such method
    pager.lenght(),
    // @ts-expect-error the header says nonnull
    ns.HDPager.pagerNamed(null),
    // @ts-expect-error the header says NSString, where the runtime says id
    ns.HDPager.pagerNamed(new Date()),
    // @ts-expect-error the header says nullable
    (await pager.address()).path(),
    // @ts-expect-error the block gives a number
    ns.HDPager.weigh(() => 'heavy'),
    // @ts-expect-error a missing argument
    ns.HDAdd(1),
    // @ts-expect-error no library exports an inline function
    ns.HDHalf(2),
  ];
}
