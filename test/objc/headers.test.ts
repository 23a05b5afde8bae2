import { cast, live, natural } from 'farcall';
import { launch } from 'farcall/node';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { fixtures, projectPath } from '../support/harness.js';
import { expectFailure, naturalRoot } from './support.js';

const failure = (chain, code, message) => expectFailure(Promise.resolve(chain), code, message);

describe("Foundation's headers", () => {
  test('an enum constant', async () => {
    expect(await (await naturalRoot()).NSUTF8StringEncoding).toBe(4);
  });

  test('a C function by name', async () => {
    const native = await naturalRoot();
    expect(await native.NSStringFromClass(native.NSArray)).toBe('NSArray');
  });

  test('calls keep their order while the headers are read', async () => {
    const { NSMutableArray, NSNotFound, NSASCIIStringEncoding } = await naturalRoot();
    const list = NSMutableArray.array();
    list.addObject(NSASCIIStringEncoding);
    await null;
    await null;
    await null;
    list.addObject('later');
    expect(await list).toEqual([1, 'later']);
    expect(await NSNotFound).toBe(2n ** 63n - 1n);
  });

  test('options are joined with |, and makers build their structs', async () => {
    const native = await naturalRoot();
    const { NSString, NSBackwardsSearch, NSCaseInsensitiveSearch, NSMakeRange } = native;
    const text = NSString.stringWithString('aAaA');
    const options = NSBackwardsSearch | NSCaseInsensitiveSearch;
    const found = text.rangeOfString$options$range('A', options, NSMakeRange(0, 3));
    expect(await found).toEqual({ location: 2, length: 1 });
    expect(await NSMakeRange(1, text.length()).length).toBe(4);
    expect(await native.NSMakeRect(1, 2, 3, 4).size).toEqual({ width: 3, height: 4 });
    await failure(NSMakeRange(1), 'BAD_ARGUMENT', 'takes 2 values');
    expect(() => NSString | 1).toThrow('cannot become a string or a number');
  });

  test('a callback answers with a constant', async () => {
    const { NSArray, NSOrderedDescending } = await naturalRoot();
    const pair = NSArray.arrayWithArray(['a', 'b']);
    expect(await pair.sortedArrayUsingComparator(() => NSOrderedDescending)).toEqual(['b', 'a']);
  });
});

describe("a user's header", () => {
  let connection;
  let native;
  beforeAll(async () => {
    const headers = [projectPath('test/fixtures/objc/Declared.h')];
    connection = await launch('objc', { ...fixtures.objc, headers });
    native = natural(connection);
  });
  afterAll(() => connection?.close());

  test.each([
    ['HDMoodSad', -1],
    ['HDMoodCalm', 0],
    ['HDMoodGlad', 16],
    ['HDTopBit', 2n ** 63n],
    ['HDLarge', 1],
    ['HDInnerLow', -2],
    ['HD_ANSWER', 42],
    ['HD_THIRD', 1 / 3],
    ['HD_GREETING', 'grüß "dich"'],
    ['HDScale', 0.1 + 0.2],
    ['HDKey', 'it\'s "é"\n'],
    ['HDLimit', 12],
    ['HDName', 'declared'],
    ['NO', false],
    ['INT_MIN', -(2 ** 31)],
    ['DBL_MAX', Number.MAX_VALUE],
  ])('%s', async (name, value) => {
    expect(await native[name]).toBe(value);
    expect(await live(connection)[name]).toBe(value);
  });

  test('a constant that | would cut short is a bigint', () => {
    expect(native.HDTopBit | 1n).toBe(2n ** 63n + 1n);
    expect(() => native.HDTopBit | native.HDLarge).toThrow(TypeError);
  });

  test('functions take enums, structs and checked buffers', async () => {
    const { HD_ADD, HDWiden, HDLarge, HDMoodSad, HDSum, HDMakeText, HD_GREETING } = native;
    expect(await HD_ADD(3, HDMoodSad)).toBe(2);
    const wide = HDWiden({ count: 1, bounds: { low: 2, high: 3 } }, HDLarge);
    expect(await wide).toEqual({ count: 1, bounds: { low: 2, high: 13 } });
    expect(await HDMakeText()).toBe('6');
    expect(await HD_GREETING.length()).toBe(11);
    expect(await HDSum(Uint8Array.of(1, 2), 2)).toBe(3);
    await failure(HDSum(Uint8Array.of(1, 2), 3), 'BAD_ARGUMENT', '');
  });

  test('what cannot be used says why', async () => {
    await failure(native.HDHalf(2), 'BAD_ARGUMENT', 'HDHalf is a static inline function');
    await failure(native.HD_TWICE(2), 'BAD_ARGUMENT', 'HD_TWICE is a macro with parameters');
    await failure(native.HD_NOW, 'CLASS_NOT_FOUND', 'HD_NOW is a macro for [NSDate date]');
    await failure(native.HDUnsized, 'CLASS_NOT_FOUND', 'an array of unknown length');
    await failure(native.HDPick(1), 'BAD_ARGUMENT', 'it uses a union');
    await failure(native.HDPager(), 'BAD_ARGUMENT', 'HDPager is not a method');
    await failure(native.HDMissing, 'CLASS_NOT_FOUND', 'HDMissing');
  });

  test('a block needs no cast, as an argument or a property', async () => {
    const { HDPager } = native;
    expect(await HDPager.weigh((mood, weight) => mood * weight)).toBe(-1.5);
    expect(await HDPager.weigh(native.$.lambda((_mood, weight) => weight))).toBe(1.5);
    const pager = HDPager.pagerNamed('p');
    pager.weigher = (mood, weight) => mood + weight;
    expect(await pager.weighNow()).toBe(0.5);
  });

  test("a delegate's and a subclass's methods get their protocol's signatures", async () => {
    const root = live(connection);
    const methods = () => ({ 'pager:heightOfPage:': (_pager, page) => page / 2 });
    expect(await native.HDPager.ask(methods())).toBe(-1.5);
    expect(await root.HDPager.ask(cast('HDPagerDelegate', methods()))).toBe(-1.5);
    class Delegate extends root.NSObject {
      pager$heightOfPage(_pager, page) {
        return page / 4;
      }
    }
    expect(await root.HDPager.ask(new Delegate())).toBe(-0.75);
  });

  test('a struct goes in by its fields, and a nullable pointer takes null', async () => {
    expect(await native.HDPager.countOf({ count: 7, bounds: { low: 0, high: 1 } })).toBe(7);
    expect(await native.HDPager.valueAt(null)).toBe(-1);
  });

  test("a variadic selector is refused, but for Foundation's and for another class's", async () => {
    await failure(native.HDPager.listOf('a'), 'BAD_ARGUMENT', 'listOf: is variadic');
    await failure(native.HDPager.listOf('a', 'b', null), 'BAD_ARGUMENT', 'listOf: is variadic');
    expect(await native.HDOther.listOf('a')).toEqual(['a']);
    expect(await native.NSArray.arrayWithObjects('a', 'b')).toEqual(['a', 'b']);
    expect(await native.NSString.stringWithFormat('%d', native.HD_ANSWER)).toBe('42');
  });
});
