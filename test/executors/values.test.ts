import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  anyStrings,
  bigints,
  nested,
  numbers,
  seeded,
  typedArrays,
  wellFormedStrings,
} from '../support/arbitraries.js';
import { calls } from '../support/calls.js';
import { platforms, useConnection } from '../support/harness.js';

/** What docs/values.md says comes back for a value that is sent. */
function returned(value, platform) {
  const inner = (item) => returned(item, platform);
  const isInt64 = Number.isInteger(value) && value >= -(2 ** 63) && value < 2 ** 63;
  if (typeof value === 'bigint' || (isInt64 && value !== 0)) {
    return Number.isSafeInteger(Number(value)) ? Number(value) : BigInt(value);
  }
  if (typeof value !== 'object' || value === null) return value;
  if (value instanceof Date || value instanceof Uint8Array) return value;
  if (ArrayBuffer.isView(value)) {
    if (platform === 'java') return value;
    return value instanceof BigInt64Array ? Array.from(value, inner) : Array.from(value);
  }
  if (Array.isArray(value)) return value.map(inner);
  const entries = [...(value instanceof Map ? value : Object.entries(value))];
  const copied = entries.map(([key, item]) => [key, inner(item)]);
  return entries.every(([key]) => typeof key === 'string')
    ? Object.fromEntries(copied)
    : new Map(copied);
}

describe.each(platforms)('%s', (platform) => {
  const host = useConnection(platform);
  const echo = (value) => host.run((c) => calls[platform].echo(c, value));
  const strings = platform === 'java' ? anyStrings : wellFormedStrings;
  const kinds = {
    constants: fc.constantFrom(null, true, false),
    numbers,
    bigints:
      platform === 'java'
        ? bigints(-(2n ** 200n), 2n ** 200n)
        : bigints(-(2n ** 63n), 2n ** 64n - 1n),
    strings,
    bytes: fc.uint8Array(),
    typedArrays,
    // An NSDate is a double of seconds, which holds every millisecond of the years 1 to 9999.
    dates: fc.date({
      noInvalidDate: true,
      ...(platform === 'objc' && { min: new Date('0001-01-01'), max: new Date('9999-12-31') }),
    }),
  };
  const containers = nested(fc.oneof(...Object.values(kinds)), strings);

  test.each(Object.entries({ ...kinds, containers }))('%s come back exactly', (_, values) =>
    fc.assert(
      fc.asyncProperty(values, async (value) => {
        expect(await echo(value)).toEqual(returned(value, platform));
      }),
      seeded(400),
    ),
  );

  test('megabytes come back exactly, as a plain Uint8Array with its own buffer', async () => {
    const bytes = new Uint8Array(5_000_001).map((_, index) => index % 251);
    const text = 'añ🌍'.repeat(500_000);
    const [bytesBack, textBack] = await echo([bytes, text]);
    expect(Buffer.compare(bytesBack, bytes)).toBe(0);
    expect([bytesBack.constructor, bytesBack.buffer.byteLength]).toEqual([
      Uint8Array,
      bytes.length,
    ]);
    expect(textBack === text).toBe(true);
  });

  test('a __proto__ key stays data', async () => {
    const result = await echo(JSON.parse('{"__proto__": {"admin": true}}'));
    expect([result.admin, Object.keys(result)]).toEqual([undefined, ['__proto__']]);
  });
});
