import fc from 'fast-check';

/** The same cases on every run, unless a long fuzzing run asks for others. */
export const seeded = (numRuns: number) => ({
  seed: Number(process.env.FARCALL_FUZZ_SEED ?? 20_260_101),
  numRuns,
});

const edges = [0n, 7n, 8n, 15n, 16n, 31n, 32n, 53n, 63n, 64n].flatMap((bits) =>
  [-1n, 0n, 1n].flatMap((step) => [2n ** bits + step, -(2n ** bits) + step]),
);

export const bigints = (min: bigint, max: bigint) =>
  fc.oneof(fc.bigInt({ min, max }), fc.constantFrom(...edges.filter((n) => n >= min && n <= max)));

export const numbers = fc.oneof(
  fc.integer(),
  fc.maxSafeInteger(),
  fc.double(),
  fc.constantFrom(-0, Number.NaN, Infinity, -Infinity, Number.MIN_VALUE, ...edges.map(Number)),
);

const awkward = ['\0', '\ufeff', '\ufffe', '\ufffd', '🌍', 'e\u0301', '\r\n', 'x'.repeat(70)];

export const wellFormedStrings = fc.oneof(
  fc.string({ unit: 'binary' }),
  fc.string({ unit: fc.constantFrom(...awkward) }),
  fc.constantFrom('', '_objectId', '_farcall', 'clsName', '__proto__', 'constructor', '0', '7'),
);

export const anyStrings = fc.oneof(
  wellFormedStrings,
  fc.string({ unit: fc.constantFrom('\ud800', '\udc00', 'a', '🌍') }),
);

export const typedArrays = fc.oneof(
  fc.int32Array(),
  fc.bigInt64Array(),
  fc.float32Array(),
  fc.float64Array(),
);

/** Leaves inside arrays, plain objects and Maps. */
export function nested(leaves: fc.Arbitrary<unknown>, strings: fc.Arbitrary<string>) {
  return fc.letrec((tie) => {
    const entries = (keys) =>
      fc.uniqueArray(fc.tuple(keys, tie('value')), { selector: ([key]) => key, maxLength: 4 });
    return {
      value: fc.oneof(
        { maxDepth: 4, depthSize: 'small' },
        leaves,
        fc.array(tie('value'), { maxLength: 4 }),
        entries(strings).map(Object.fromEntries),
        entries(fc.oneof(strings, fc.integer())).map((pairs) => new Map(pairs)),
      ),
    };
  }).value;
}
