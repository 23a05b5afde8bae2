import { cast } from 'farcall';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { seeded } from '../support/arbitraries.js';
import { failureOf } from '../support/harness.js';
import { call, expectFailure, send, useKeeper, useObjC } from './support.js';

const objc = useObjC();
const keep = useKeeper(objc);
const apply = (c, declaration, ...args) => c.cFunction(declaration).call(args);
const run = (declaration, ...args) => objc.run((c) => apply(c, declaration, ...args));
const refused = (record, message) => expectFailure(objc.run(record), 'BAD_ARGUMENT', message);

describe('a C function', () => {
  test.each([
    ['double ldexp(double, int)', [1.5, 3], 12],
    ['extern size_t strlen(const char *s);', ['né'], 3],
    ['int strncmp(const char *, const char *, size_t)', ['a', 'a', 99], 0],
    [
      'NSString *NSStringFromRange(NSRange)',
      [{ location: 1, length: 2 }],
      '{location=1, length=2}',
    ],
    ['struct { int quot, rem; } div(int, int)', [7, 2], { quot: 3, rem: 1 }],
    ['UIEdgeInsets FixtureGrow(UIEdgeInsets, CGFloat)', [[1, 2, 3, 4], 1], [2, 3, 4, 5]],
    ['long FixtureSum(int count, ...)', [9, ...Array(9).fill(cast('long', 2))], 18],
  ])('%s', async (declaration, args, expected) => {
    expect(await run(declaration, ...args)).toEqual(expected);
  });

  test('writes through outs and into buffers', async () => {
    const bytes = new Uint8Array(4);
    const results = await objc.run((c) => {
      const [exponent, end] = [c.out('int'), c.out('char *')];
      apply(c, 'void *memset(void *, int, size_t)', bytes, 7, 3);
      const number = apply(c, 'long strtol(const char *, char **, int base)', '12px', end, 10);
      return [apply(c, 'double frexp(double, int *)', 8, exponent), exponent, number, end];
    });
    expect(results).toEqual([0.5, 4, 12, 'px']);
    expect(bytes).toEqual(Uint8Array.of(7, 7, 7, 0));
  });

  test('takes the types of variadic arguments from a format', async () => {
    const bytes = new Uint8Array(32);
    const length = await run(
      'int snprintf(char *, size_t, const char *, ...)',
      bytes,
      32,
      '%s %*hhd %.1f %ld %c',
      'é',
      3,
      -1,
      2,
      2 ** 40,
      'x',
    );
    expect(Buffer.from(bytes.subarray(0, length)).toString()).toBe('é  -1 2.0 1099511627776 x');
    const scanned = await objc.run((c) => {
      const outs = [c.out('int'), c.out('double'), c.out('char[3]')];
      apply(c, 'int sscanf(const char *, const char *, ...)', '4 2.5 abc', '%d %lf %2s', ...outs);
      return outs;
    });
    expect(scanned).toEqual([4, 2.5, Uint8Array.of(97, 98, 0)]);
  });

  test('gives and takes opaque pointers, and pointers to functions', async () => {
    using file = await run('FILE *fopen(const char *, const char *)', '/dev/zero', 'r');
    const bytes = Uint8Array.of(1, 1, 1, 1);
    const read = 'size_t fread(void *, size_t, size_t, FILE *)';
    await refused((c) => apply(c, read, bytes, 2, 3, file), 'may use 6');
    expect(await run(read, bytes, 1, 3, file)).toBe(3);
    expect(bytes).toEqual(Uint8Array.of(0, 0, 0, 1));
    expect(await run('int fclose(FILE *)', file)).toBe(0);
    expect(await objc.run((c) => apply(c, 'int (*FixtureTwice(void))(int)').call([21]))).toBe(42);
  });

  test('takes a C function as a pointer, but no function of the client', async () => {
    const qsort = 'void qsort(void *, size_t, size_t, int (*)(const void *, const void *))';
    const words = new TextEncoder().encode('b\0a\0');
    await objc.run((c) =>
      apply(c, qsort, words, 2, 2, c.cFunction('int strcmp(const char *, const char *)')),
    );
    expect(new TextDecoder().decode(words)).toBe('a\0b\0');
    await refused((c) => apply(c, qsort, words, 2, 2, () => 0), 'takes a C function');
  });

  test('passes an object through a const void *, by a cast each way', async () => {
    const same = (c) => apply(c, 'const void *GadgetGetSame(const void *)', cast('id', ['a']));
    expect(await objc.run((c) => cast('NSArray', same(c)))).toEqual(['a']);
  });

  test('may raise', () =>
    expectFailure(run('void FixtureRaise(void)'), 'NATIVE_EXCEPTION', 'raised'));

  const printf = 'int printf(const char *, ...)';
  test.each([
    ['double ldexp(double, int)', [1], 'takes 2 arguments'],
    ['double ldexp(double, int)', [1, 0.5], 'Argument 2 of double ldexp(double, int)'],
    ['size_t strlen(const char * _Nonnull)', [null], 'cannot be null'],
    [
      'void *memcpy(void *, const void *, size_t)',
      [new Uint8Array(9), new Uint8Array(1), 9],
      'Argument 2',
    ],
    ['void *memset(void *, int, size_t)', [new Uint8Array(1), 0, 2], 'room for 1 byte'],
    ['char *strcpy(char *, const char *)', [new Uint8Array(1), 'long'], 'unknown size'],
    ['void free(void *)', [new Uint8Array(1)], 'outlives the call'],
    ['int pipe(int ends[2])', [new Int32Array(1)], 'may use 2'],
    ['long FixtureSum(int, ...)', [1, 2], "cast('long', value)"],
    [printf, ['%s %s', 'a'], 'needs more values'],
    [printf, ['%n', 1], 'refused'],
    [printf, ['%@', 'a'], 'not a specifier'],
    [printf, ['%Lf', 1], 'not a specifier'],
    ['int sscanf(const char *, const char *, ...)', ['1', '%d'], 'needs an out'],
    ['int FixtureVersion(void)', [], 'is a variable'],
  ])('%s refuses %j', (declaration, args, message) =>
    refused((c) => apply(c, declaration, ...args), message),
  );

  test('only functions and blocks can be called', () =>
    refused((c) => send(c, 'NSObject', 'new').call([]), 'Expected a C function'));
});

describe('a declaration is judged before its symbol is looked for', () => {
  test.each([
    'OSStatus Absent(CFDictionaryRef _Nonnull query, CFTypeRef * _Nullable CF_RETURNS_RETAINED result)',
    'void Absent(void (^ _Nullable done)(NSArray<NSString *> *, void (^)(BOOL)), id<NSCopying> key)',
    'struct Outer { struct Inner { float v[2][2]; } a, b; unsigned long long c; } Absent(void)',
    'const unsigned char Absent[16]',
  ])('%s could be used', (declaration) =>
    expectFailure(
      objc.run((c) => c.cFunction(declaration)),
      'MEMBER_NOT_FOUND',
      'exports Absent',
    ),
  );

  test.each([
    ['long double Absent(void)', 'long double'],
    ['void Absent(union { int a; float b; })', 'a union'],
    ['void Absent(struct { void *p; })', 'not plain numbers'],
    ['void Absent(struct { int a : 1; })', 'bit field'],
    ['void Absent(const char *, va_list)', 'va_list'],
    ['void Absent(UIKeyboardType)', 'UIKeyboardType is not known'],
    ['void Absent(enum Kind)', 'integer type'],
    ['double (double)', 'names nothing'],
    ['double Absent(double', 'Cannot read'],
    ['int Absent\0(void)', 'Cannot read'],
    [`int ${'(*'.repeat(3000)}`, 'too long'],
    [`int ${'*'.repeat(3000)}Absent`, 'too deeply'],
    [`${'struct {'.repeat(99)} int a;`, 'too deeply'],
  ])('%# cannot', (declaration, message) => refused((c) => c.cFunction(declaration), message));
});

test('no text harms the reader of declarations', async () => {
  const parts =
    'int char void id const struct union long Absent NSString CFTypeRef NSRange {?=i} 3 * ^ ( ) [ ] { } < > , ; ... (^) (*)';
  const texts = fc.array(fc.constantFrom(...parts.split(' ')), { minLength: 1, maxLength: 14 });
  for (const words of fc.sample(texts, seeded(400))) {
    const error = await failureOf(objc.run((c) => c.cFunction(`int ${words.join(' ')}`)));
    expect(['BAD_ARGUMENT', 'MEMBER_NOT_FOUND'], error.message).toContain(error.code);
  }
});

describe('a constant', () => {
  test.each([
    ['const double FixtureVersion', 2.5],
    ['const UIEdgeInsets FixtureInsets', [1, 2, 3, 4]],
    ['const char FixtureName[]', 'fixture'],
    ['const char *const FixtureMotto', 'né'],
    ['NSString *const NSFileSize', 'NSFileSize'],
    ['const CFStringRef kVaultAccount', 'acct'],
  ])('%s', async (declaration, expected) => {
    expect(await objc.run((c) => c.cConstant(declaration))).toEqual(expected);
  });

  test.each(['id FixtureVersion', 'const char *FixtureVersion'])('%s is refused', (declaration) =>
    refused((c) => c.cConstant(declaration), 'does not hold'),
  );
});

describe('Core Foundation', () => {
  const alive = () => run('long GadgetCount(void)');
  const through = (declaration) => (c) => {
    const out = c.out('GadgetRef');
    for (const _ of [1, 2]) apply(c, declaration, out);
    return apply(c, 'GadgetRef GadgetGetSame(GadgetRef)', out);
  };

  test.each([
    (c) => apply(c, 'GadgetRef GadgetCreate(void)'),
    (c) => apply(c, 'CF_RETURNS_RETAINED GadgetRef GadgetMake(void)'),
    (c) => apply(c, 'id GadgetMake(void) NS_RETURNS_RETAINED'),
    through('void GadgetCopyInto(GadgetRef *)'),
    through('void GadgetGetInto(GadgetRef *)'),
    (c) => send(c, 'Pointers', 'gadget'),
    (c) => send(c, 'Pointers', 'createGadget'),
    (c) => send(c, 'Pointers', 'copyGadget'),
  ])('an object lives exactly as long as its handle (%#)', async (make) => {
    const gadget = await objc.run(make);
    await run('void GadgetConsume(GadgetRef CF_CONSUMED)', gadget);
    expect(await call(objc, 'Pointers', 'isGadget:', gadget)).toBe(true);
    expect(await alive()).toBe(1);
    gadget.release();
    await expect.poll(alive).toBe(0);
  });

  test('a CFErrorRef is thrown, and freed', async () => {
    const error = await expectFailure(run('Boolean GadgetFail(CFErrorRef *)'), 'NATIVE_EXCEPTION');
    expect(error.native?.details).toMatchObject({ domain: 'Gadget', code: 3 });
    await expect.poll(alive).toBe(0);
  });

  test('an object of another type, and managing memory by hand, are refused', async () => {
    await refused((c) => send(c, 'Pointers', 'isGadget:', 'text'), 'Expected GadgetRef');
    await refused(
      (c) => apply(c, 'OSStatus VaultItemAdd(CFDictionaryRef, CFTypeRef *)', [], null),
      'Expected CFDictionaryRef',
    );
    await expectFailure(
      objc.run((c) => c.cFunction('void CFRelease(CFTypeRef)')),
      'DENIED',
    );
  });

  test('is toll-free both ways, as the Keychain needs', async () => {
    const secret = Uint8Array.of(1, 0, 2);
    const results = await objc.run((c) => {
      const [account, data] = ['kVaultAccount', 'kVaultData'].map((name) =>
        c.cConstant(`const CFStringRef ${name}`),
      );
      const item = new Map<unknown, unknown>([
        [account, 'me'],
        [data, secret],
      ]);
      const add = c.cFunction('OSStatus VaultItemAdd(CFDictionaryRef, CFTypeRef *)');
      const found = c.out('CFTypeRef');
      const find = c.cFunction('OSStatus VaultItemCopyMatching(CFDictionaryRef, CFTypeRef *)');
      return [add.call([item, null]), add.call([item, null]), find.call([item, found]), found];
    });
    expect(results).toEqual([0, -25299, 0, secret]);
  });
});

describe('a block that native code made', () => {
  /** Gives the handler that a delegate was given, once the call that gave it has returned. */
  async function handler(kind, seen, during = async (_) => {}) {
    let kept;
    const delegate = keep({
      async 'decideWithHandler:'(block) {
        await during(block);
        kept = block;
      },
    });
    await call(objc, 'Handlers', 'ask:into:as:', delegate, seen, kind);
    return kept;
  }
  const list = () => objc.run((c) => send(c, 'NSMutableArray', 'new').retain());
  const calling = (block, signature?) => (c) => c.use(block).call([4], { signature });

  test('is copied, can be called later from any thread or passed on, and is freed', async () => {
    using seen = await list();
    const block = await handler('signed', seen);
    for (const thread of [undefined, 'main', 'background'] as const)
      expect(await objc.run(calling(block), { thread })).toBe(5);
    expect(await call(objc, 'Handlers', 'run:', block)).toBe(11);
    expect(await call(objc, 'NSArray', 'arrayWithArray:', seen)).toEqual([4, 4, 4, 10]);
    await refused(
      calling(block, 'double (^)(double)'),
      "has the signature 'NSInteger (NSInteger)'",
    );
    block.release();
    await expect.poll(() => call(objc, 'Handlers', 'liveCopies')).toBe(0);
  });

  test('may have its signature stated with the method that is given it', async () => {
    let result;
    const decide = async (block) => {
      result = await objc.run(calling(block));
      block.release();
    };
    const delegate = keep({ 'decideWithHandler:': cast('void (long (^)(long))', decide) });
    await call(objc, 'Handlers', 'ask:into:as:', delegate, null, 'unsigned');
    expect(result).toBe(5);
  });

  test('takes a cast if it carries no signature', async () => {
    using block = await handler('unsigned', null);
    await refused(calling(block), 'does not carry its signature');
    expect(await objc.run(calling(block, 'long (^)(long)'))).toBe(5);
  });

  test('that may not escape can be called only during the callback', async () => {
    let result;
    using block = await handler('noescape', null, async (lent) => {
      result = await objc.run(calling(lent));
    });
    expect(result).toBe(5);
    await refused(calling(block), 'only valid until');
  });

  test("the client's own comes back as one", async () => {
    const block = cast(
      'long (^)(long)',
      keep((n) => n * 3),
    );
    expect(await objc.run((c) => send(c, 'Handlers', 'same:', block).call([4]))).toBe(12);
  });
});

describe('under a policy', () => {
  const guarded = useObjC({
    policy: { allow: ['ldexp', 'abs', 'FixtureTwice', 'NS*'], deny: ['abs'] },
  });
  const open = useObjC({ policy: { deny: ['NSTask'] } });

  test('a symbol needs a rule that is exactly its name', async () => {
    expect(await guarded.run((c) => apply(c, 'double ldexp(double, int)', 1, 2))).toBe(4);
    expect(await guarded.run((c) => c.cConstant('NSString *NSFileSize'))).toBe('NSFileSize');
    for (const [host, record] of [
      [guarded, (c) => c.cFunction('Class NSClassFromString(NSString *)')],
      [guarded, (c) => c.cFunction('int abs(int)')],
      [guarded, (c) => apply(c, 'int (*FixtureTwice(void))(int)').call([1])],
      [open, (c) => c.cFunction('double ldexp(double, int)')],
      [open, (c) => c.cConstant('double FixtureVersion')],
    ] as const)
      await expectFailure(host.run(record), 'DENIED');
  });
});
