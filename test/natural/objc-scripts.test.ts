// Short programs, each with the answer that the same lines give in Objective-C.
import { expect, test } from 'vitest';
import { errorOf, useNatural } from './support.js';

const host = useNatural('objc');

/** Those that hold with copies too are run both ways. */
const both = test.each(['live', 'natural'] as const);

test('a callback changes its argument', async () => {
  const native = host.live;
  const run = async () => {
    const d = native.NSMutableDictionary.dictionary();
    await native.NSArray.arrayWithObject(d).enumerateObjectsUsingBlock((x) => {
      x.setObject$forKey('v', 'k');
    });
    return d.$.copy();
  };
  expect(await run()).toEqual({ k: 'v' });
});

both('for await, and a subscript (%s)', async (dialect) => {
  const native = host[dialect];
  const run = async () => {
    const a = native.NSArray.arrayWithArray(['a', 'b']),
      seen = [];
    for await (const x of a) seen.push(x);
    return [...seen, await a[1]];
  };
  expect(await run()).toEqual(['a', 'b', 'b']);
});

both('extends, with super (%s)', async (dialect) => {
  const native = host[dialect];
  const run = async () => {
    class Mine extends native.NSObject {
      async description() {
        return `mine:${Number(await super.isEqual(this))}`;
      }
    }
    return native.NSString.stringWithFormat('%@', new Mine());
  };
  expect(await run()).toEqual('mine:1');
});

test('an out-pointer', async () => {
  const { connection } = host;
  const run = async () => {
    const c = connection.context(),
      n = c.out('int');
    c.classFromString('NSScanner').invoke('scannerWithString:', ['42x']).invoke('scanInt:', [n]);
    c.returnVar = n;
    return c.execute();
  };
  expect(await run()).toEqual(42);
});

both('bytes with a zero, both ways (%s)', async (dialect) => {
  const native = host[dialect];
  const run = async () => {
    const b = new Uint8Array(3),
      s = native.NSInputStream.inputStreamWithData(
        native.NSData.dataWithBytes$length(Uint8Array.of(1, 0, 2), 3),
      );
    s.open();
    await s.read$maxLength(b, 3);
    return b;
  };
  expect(await run()).toEqual(Uint8Array.of(1, 0, 2));
});

both('a length past its buffer (%s)', async (dialect) => {
  const native = host[dialect];
  const run = async () => {
    return native.NSData.dataWithBytes$length(Uint8Array.of(1), 4096);
  };
  expect(await errorOf(run())).toMatchObject({ code: 'BAD_ARGUMENT' });
});

test('a C function with a stated signature', async () => {
  const { connection } = host;
  const run = async () => {
    const c = connection.context();
    c.cFunction('NSString *NSStringFromRange(NSRange)').call([{ location: 1, length: 2 }]);
    return c.execute();
  };
  expect(await run()).toEqual('{location=1, length=2}');
});
