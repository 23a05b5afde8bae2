// C functions and blocks of random signatures. Each result depends on every argument, and farcall
// must get what a compiled caller gets.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { cast } from 'farcall';
import { launch } from 'farcall/node';
import fc from 'fast-check';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { run } from '../support/calls.js';

/** A type with a value of it. `declare` spells a declaration, and `leaves` name its numbers. */
interface Sample {
  declare(name: string): string;
  value: unknown;
  literal: string;
  leaves: { path: string; type: string }[];
}

const scalarOf = (type: string, values: fc.Arbitrary<number>) =>
  values.map(
    (value): Sample => ({
      declare: (name) => `${type} ${name}`,
      value,
      literal: `${value}`,
      leaves: [{ path: '', type }],
    }),
  );
const integer = (type, min, max) => scalarOf(type, fc.integer({ min, max }));
const real = (type) =>
  scalarOf(
    type,
    fc.integer({ min: -9999, max: 9999 }).map((n) => n / 4),
  );
const wide = [
  integer('int', -(2 ** 31), 2 ** 31 - 1),
  integer('long', -(2 ** 40), 2 ** 40),
  real('double'),
];
const scalar = fc.oneof(
  ...wide,
  integer('signed char', -128, 127),
  integer('unsigned char', 0, 255),
  integer('short', -32768, 32767),
  integer('unsigned short', 0, 65535),
  real('float'),
);

const structOf = (fields: Sample[]): Sample => ({
  declare: (name) =>
    `struct { ${fields.map((field, i) => `${field.declare(`f${i}`)};`).join(' ')} } ${name}`,
  value: Object.fromEntries(fields.map((field, i) => [`f${i}`, field.value])),
  literal: `{${fields.map((field) => field.literal)}}`,
  leaves: fields.flatMap((field, i) =>
    field.leaves.map(({ path, type }) => ({ path: `.f${i}${path}`, type })),
  ),
});
const arrayOf = (items: Sample[]): Sample => ({
  declare: (name) => items[0].declare(`${name}[${items.length}]`),
  value: items.map((item) => item.value),
  literal: `{${items.map((item) => item.literal)}}`,
  leaves: items.map((item, i) => ({ path: `[${i}]`, type: item.leaves[0].type })),
});
const some = <T>(item: fc.Arbitrary<T>, maxLength: number) =>
  fc.array(item, { minLength: 1, maxLength, size: 'max' });
const alike = fc.oneof(
  some(real('float'), 5),
  some(real('double'), 5),
  some(integer('signed char', -9, 9), 5),
);
const field = fc.oneof(
  { arbitrary: scalar, weight: 4 },
  alike.map(arrayOf),
  some(scalar, 2).map(structOf),
);
const anything = fc.oneof(
  { arbitrary: scalar, weight: 4 },
  alike.map(structOf),
  some(field, 3).map(structOf),
);
const signature = fc.record({
  result: anything,
  args: some(anything, 24),
  rest: some(fc.oneof(...wide), 12),
});

type Case = { result: Sample; args: Sample[]; rest: Sample[] };

const prelude = `
typedef struct { void *isa; int flags, reserved; void *invoke, *descriptor; } Block;
#define MIX(value) (hash = hash * 1000003 + (unsigned long)(long)((value) * 4.0))
#define NEXT(type) (hash = hash * 6364136223846793005 + 1, (type)((long)hash >> 40))
`;

function sourceOf({ result, args, rest }: Case, n: number): string {
  const parameters = args.map((_, i) => `A${n}_${i} a${i}`).join(', ');
  const names = args.map((_, i) => `a${i}`).join(', ');
  const constants = args.map((arg, i) => `A${n}_${i} a${i} = ${arg.literal};`).join(' ');
  const mix = args
    .flatMap((arg, i) => arg.leaves.map(({ path }) => `MIX(a${i}${path});`))
    .join(' ');
  const spread = result.leaves.map(({ path }, i) => `leaves[${i}] = r${path};`).join(' ');
  const variadic = rest
    .map(({ leaves: [{ type }] }) => `MIX(__builtin_va_arg(list, ${type}));`)
    .join(' ');
  const mixRest = rest.map(({ literal }) => `MIX(${literal});`).join(' ');
  return `
typedef ${result.declare(`R${n}`)}; ${args.map((arg, i) => `typedef ${arg.declare(`A${n}_${i}`)};`).join(' ')}
R${n} function${n}(${parameters}) {
  unsigned long hash = 1; R${n} r; ${mix}
  ${result.leaves.map(({ path, type }) => `r${path} = NEXT(${type});`).join(' ')}
  return r;
}
void compiled${n}(double *leaves) { ${constants} R${n} r = function${n}(${names}); ${spread} }
static R${n} invoke${n}(Block *block, ${parameters}) { return function${n}(${names}); }
Block *block${n}(void) { static Block block = {0, 1 << 28, 0, invoke${n}, 0}; return &block; }
void drive${n}(Block *block, double *leaves) {
  ${constants} R${n} r = ((__typeof__(&invoke${n}))block->invoke)(block, ${names}); ${spread}
}
int variadic${n}(${parameters}, int last, ...) {
  unsigned long hash = 1; __builtin_va_list list; __builtin_va_start(list, last); ${mix} ${variadic}
  return NEXT(int);
}
// Clang 14 miscompiles a call for iOS whose small fixed arguments reach the stack, so this makes none.
int compiledVariadic${n}(void) { unsigned long hash = 1; ${constants} ${mix} ${mixRest} return NEXT(int); }
`;
}

const flatten = (value): number[] =>
  typeof value === 'object' ? Object.values(value).flatMap(flatten) : [value];

/** `compile` makes a library from a C file that includes no header. */
export function testRandomCalls(count: number, compile: (source: string, library: string) => void) {
  const cases = fc.sample(signature, { seed: 16, numRuns: count, unbiased: true });
  let connection;
  let folder: string;
  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), 'farcall-'));
    const [source, library] = [join(folder, 'calls.c'), join(folder, 'libcalls.so')];
    writeFileSync(source, prelude + cases.map(sourceOf).join(''));
    compile(source, library);
    connection = await launch('objc', { libraries: [library] });
  }, 300_000);
  afterAll(async () => {
    await connection?.close();
    rmSync(folder, { recursive: true });
  });

  test.each(cases.map((_, n) => n))('signature %i', async (n) => {
    const { result, args, rest } = cases[n];
    const parameters = args.map((arg) => arg.declare('')).join(', ');
    const values = args.map((arg) => arg.value);
    const blockType = result.declare(`(^)(${parameters})`);
    const room = `double[${result.leaves.length}]`;
    let given: unknown[] = [];
    const block = (...seen) => {
      given = seen;
      return result.value;
    };
    const got = await run(connection, (c) => {
      const call = (declaration, ...list) => c.cFunction(declaration).call(list);
      const [compiled, driven] = [c.out(room), c.out(room)];
      call(`void compiled${n}(double *)`, compiled);
      call(`void drive${n}(dispatch_block_t, double *)`, cast(blockType, block), driven);
      const typed = rest.map((arg) => cast(arg.leaves[0].type, arg.value));
      c.returnVar = {
        compiled,
        driven,
        fromFunction: call(result.declare(`function${n}(${parameters})`), ...values),
        fromBlock: call(`dispatch_block_t block${n}(void)`).call(values, { signature: blockType }),
        variadic: call(`int variadic${n}(${parameters}, int, ...)`, ...values, 0, ...typed),
        compiledVariadic: call(`int compiledVariadic${n}(void)`),
      };
    });
    expect(flatten(got.fromFunction), blockType).toEqual(got.compiled);
    expect(flatten(got.fromBlock), blockType).toEqual(got.compiled);
    expect(got.variadic, blockType).toBe(got.compiledVariadic);
    expect(given, blockType).toEqual(values);
    expect(got.driven, blockType).toEqual(flatten(result.value));
  });
}
