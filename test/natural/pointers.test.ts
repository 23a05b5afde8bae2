import { expect, test } from 'vitest';
import { errorOf, useNatural } from './support.js';

const host = useNatural('objc');

test('$.out stands for what was written, in its round trip and in later ones', async () => {
  const { NSScanner, $ } = host.live;
  const scanner = NSScanner.scannerWithString('42 and 7');
  const number = $.out('int', -1);
  expect(await number).toBe(-1);
  scanner.scanInt(number);
  expect(await number).toBe(42);
  const word = $.out('NSString *');
  scanner.scanString$intoString('and', word);
  expect(await word.uppercaseString()).toBe('AND');
  await scanner.scanInt(number);
  expect(await number).toBe(7);
});

test('a C function is called as a function, now or later', async () => {
  const { $ } = host.live;
  const ldexp = $.cFunction('double ldexp(double, int)');
  expect(await ldexp(1.5, 2)).toBe(6);
  expect(await ldexp.$.call([1, 3])).toBe(8);
  expect(await ldexp.apply(undefined, [1, 4])).toBe(16);
  expect(await $.cConstant('NSString *const NSFileSize')).toBe('NSFileSize');
});

test('what is no function says so', async () => {
  const { NSObject, $ } = host.live;
  expect((await errorOf(NSObject.new()(1))).code).toBe('BAD_ARGUMENT');
  expect((await errorOf(NSObject())).message).toMatch(/\$\.cFunction/);
  expect((await errorOf($.cFunction('int no_such_function(void)')())).message).toMatch(/no_such/);
});
