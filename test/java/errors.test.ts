import { describe, expect, test } from 'vitest';
import { failureOf, useConnection } from '../support/harness.js';
import { call, make } from './support.js';

const java = useConnection('java', { jvmArgs: ['-Xmx256m'] });
const failure = (record) => failureOf(java.run(record));
const fault = (c, method, ...args) => call(c, 'fixtures.Faults', method, ...args);

test.each([
  ['java.lang.Strng', 'Did you mean java.lang.String?'],
  ['java.utils.ArrayList', 'Did you mean java.util.ArrayList?'],
  ['java.lang.hashmap', 'java.util.HashMap'],
  ['LocalDate', 'Did you mean java.time.LocalDate'],
  ['fixtures.Models.Ordr', 'Did you mean fixtures.Models.Order?'],
  ['java.lang.Strng[]', 'java.lang.String'],
  ['com.example.Xyzzyq', 'check that it is on the class path'],
  ['fixtures.Faults.Orphan', 'cannot be loaded: java.lang.NoClassDefFoundError: fixtures/absent'],
  ['a.'.repeat(50_000), 'There is no class'],
])('class %#', async (name, text) => {
  const error = await failure((c) => make(c, name));
  expect(error.code).toBe('CLASS_NOT_FOUND');
  expect(error.message).toContain(text);
});

test.each([
  [(c) => call(c, 'java.lang.Math', 'maxx', 1, 2), 'no static method maxx. Did you mean max?'],
  [(c) => make(c, 'java.lang.String').invoke('lenght'), 'Did you mean length?'],
  [(c) => make(c, 'java.io.File', 'a').invoke('name'), 'getName'],
  [(c) => call(c, 'java.lang.String', 'length'), 'length is an instance method'],
  [(c) => call(c, 'java.lang.Math', 'PI'), 'PI is a field, not a method'],
  [(c) => make(c, 'java.lang.String').get('length'), 'length is a method, not a field'],
  [(c) => c.lookup('java.lang.Integer.MAX_VALU'), 'Did you mean MAX_VALUE'],
  [(c) => c.classFromString('java.awt.Point').get('x'), 'is an instance field'],
  [(c) => c.classFromString('java.lang.Thread').get('State'), 'is a class'],
  [
    (c) => make(c, 'java.util.ArrayList').invoke('of'),
    'static method of the interface java.util.List',
  ],
  [(c) => make(c, 'fixtures.Models.Settings').get('secret'), 'secret is not public'],
  [(c) => make(c, 'fixtures.Models.Settings').invoke('internal'), 'internal is not public'],
  [(c) => call(c, 'jdk.internal.misc.VM', 'isBooted'), 'not public or not exported'],
  [(c) => make(c, 'java.util.List'), 'is an interface'],
  [
    (c) => make(c, 'java.util.Optional'),
    'no public constructor. Its static empty, of or ofNullable',
  ],
  [(c) => c.exposed('nothing').invoke('run'), 'exposed no object named nothing'],
])('member %#: %2$s', async (record, text) => {
  const error = await failure(record);
  expect(error.code).toBe('MEMBER_NOT_FOUND');
  expect(error.message).toContain(text);
});

test('a failed overload says why each candidate does not fit', async () => {
  const { message } = await failure((c) => call(c, 'java.lang.Integer', 'toString', 2.5));
  expect(message).toContain(
    [
      'No overload fits java.lang.Integer.toString(double). The candidates are:',
      "  java.lang.Integer.toString(int): argument 1: expected int, but got double 2.5; to force it, pass cast('int', 2.5)",
      '  java.lang.Integer.toString(int, int): takes 2 arguments',
      'These are instance methods, to be called on an object:',
      '  java.lang.Integer.toString()',
    ].join('\n'),
  );
});

test('no cast is suggested where none would help', async () => {
  const { message } = await failure((c) =>
    call(c, 'java.time.LocalDate', 'now').invoke('plus', [1, 'DAYS']),
  );
  expect(message).toContain('argument 2: expected java.time.temporal.TemporalUnit');
  expect(message).not.toContain('cast(');
});

test.each([
  [(c) => make(c, 'fixtures.Models.Settings').set('fixed', 2), 'BAD_ARGUMENT', 'is final'],
  [(c) => make(c, 'java.awt.Point').set('x', 0.5), 'BAD_ARGUMENT', 'expected int'],
  [(c) => make(c, 'java.lang.Object').each((x) => x), 'BAD_ARGUMENT', 'each() needs'],
  [(c) => make(c, 'java.lang.Object').awaited(), 'BAD_ARGUMENT', 'awaited() needs'],
  [(c) => call(c, 'java.lang.Thread', 'yield').invoke('x'), 'NULL_RECEIVER', 'a void method'],
  [
    (c) => call(c, 'fixtures.Overloaded', 'noText').get('x'),
    'NULL_RECEIVER',
    'null java.lang.String',
  ],
  [
    (c) => call(c, 'java.util.Collections', 'nCopies', 2 ** 31 - 1, 0),
    'LIMIT_EXCEEDED',
    'retain()',
  ],
])('misuse %#', async (record, code, text) => {
  expect(await failure(record)).toMatchObject({ code, message: expect.stringContaining(text) });
});

describe('native failures', () => {
  test.each([
    ['java.lang.StackOverflowError', (c) => fault(c, 'recurse', 0)],
    ['java.lang.OutOfMemoryError', (c) => make(c, 'long[]', 2 ** 30)],
    ['fixtures.Faults$Rude', (c) => fault(c, 'rude')],
    ['java.util.ConcurrentModificationException', (c) => fault(c, 'stale')],
  ])('%s is reported, and the connection goes on', async (className, record) => {
    expect(await failure(record)).toMatchObject({
      code: 'NATIVE_EXCEPTION',
      native: { className },
    });
  });

  test('a failed initialiser shows its cause, and later uses fail too', async () => {
    const read = (c) => c.classFromString('fixtures.Faults.BadInitialiser').get('VALUE');
    const first = await failure(read);
    expect(first.native.className).toBe('java.lang.ExceptionInInitializerError');
    expect(first.message).toContain('caused by java.lang.NumberFormatException');
    expect((await failure(read)).native.className).toBe('java.lang.NoClassDefFoundError');
  });

  test('a cycle of causes ends', async () => {
    const { native } = await failure((c) => fault(c, 'circular'));
    expect([native.message, native.cause.message]).toEqual(['first', 'second']);
    expect(native.cause.cause ?? null).toBeNull();
  });

  test('the stack has the native frames, and not the executor', async () => {
    const { native } = await failure((c) => fault(c, 'fail', 'boom'));
    expect(native.stack).toMatch(
      /^java.lang.IllegalStateException: boom\n\tat fixtures.Faults.fail\(.*\)$/,
    );
  });

  test('text that UTF-8 cannot hold is escaped, and long text is cut', async () => {
    expect((await failure((c) => fault(c, 'fail', 'a\ud800'))).native.message).toBe('a\\ud800');
    const { native } = await failure((c) => fault(c, 'fail', 'x'.repeat(1e6)));
    expect(native.message).toMatch(/^x{65536}\.\.\.$/);
  });

  test('a cyclic result fails, and frees the handles that it had begun to give', async () => {
    const error = await failure((c) => {
      const list = make(c, 'java.util.ArrayList', [make(c, 'java.lang.Object')]);
      list.invoke('add', [list]);
      c.returnVar = list;
    });
    expect(error.code).toBe('LIMIT_EXCEEDED');
  });
});
