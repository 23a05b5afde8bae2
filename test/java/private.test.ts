// Private access: what it adds, that it changes no call that worked, and how it is refused.
import { live } from 'farcall';
import { connect, listen } from 'farcall/node';
import { afterEach, describe, expect, test } from 'vitest';
import { farcall } from '../support/cli.js';
import { failureOf, fixtures, useConnection } from '../support/harness.js';
import { openRepl } from '../support/terminal.js';
import { call, make } from './support.js';

const open = useConnection('java', { privateAccess: true });
const plain = useConnection('java');
const guarded = useConnection('java', { privateAccess: true, policy: { deny: ['java.io.File'] } });
afterEach(() => Promise.all([open, plain].map((host) => live(host.connection).$.release())));

const SECRETS = 'fixtures.Secrets';
const secrets = (c) => make(c, SECRETS);
const setAndGet = (object, name, value) => {
  object.set(name, value);
  return object.get(name);
};

describe.each([
  ['a field', (c) => secrets(c).get('word'), 'hush'],
  ['setting a field', (c) => setAndGet(secrets(c), 'word', 'new'), 'new'],
  ['setting a field that has only a getter', (c) => setAndGet(secrets(c), 'level', 9), 9],
  ['a static field', (c) => c.classFromString(SECRETS).get('opened'), 3],
  ['a protected field', (c) => setAndGet(secrets(c), 'guarded', 5), 5],
  ['a method', (c) => secrets(c).invoke('whisper', ['now']), 'hush now'],
  ['a static method', (c) => call(c, SECRETS, 'twice', 4), 8],
  ['a package method', (c) => secrets(c).invoke('inPackage'), 'package'],
  ['a protected method', (c) => secrets(c).invoke('forHeirs'), 'protected'],
  ['an overload', (c) => secrets(c).invoke('pick', ['a', 'b']), 'private pair'],
  ['a static overload', (c) => call(c, SECRETS, 'narrow', 300), 'private int'],
  ['a constructor', (c) => make(c, SECRETS, 'made').get('word'), 'made'],
  ['the only constructor', (c) => make(c, `${SECRETS}.Only`).invoke('name'), 'only'],
  ["a superclass's method", (c) => make(c, `${SECRETS}.Heir`).invoke('whisper', ['x']), 'hush x'],
  ['the nearer of two fields', (c) => make(c, `${SECRETS}.Heir`).get('word'), 'heir'],
  ['a field beside a missing class', (c) => make(c, `${SECRETS}.Partial`).get('count'), 7],
  ['a method beside a missing class', (c) => make(c, `${SECRETS}.Partial`).invoke('count'), 7],
  ['a field of a subclass', (c) => c.subclass(SECRETS, {}).get('word'), 'hush'],
  ['a method of a subclass', (c) => c.subclass(SECRETS, {}).invoke('twice', [1]), 2],
  [
    'a method reference',
    (c) =>
      call(c, 'java.util.Optional', 'of', 4)
        .invoke('map', [c.classFromString(SECRETS).reference('twice')])
        .invoke('get'),
    8,
  ],
])('%s', (_, record, value) => {
  test('is reached with the option', async () => {
    expect(await open.run(record)).toBe(value);
  });
  test('names the option without it', async () => {
    expect((await failureOf(plain.run(record))).message).toMatch(/privateAccess, or --private/);
  });
  test('is denied under a policy', async () => {
    expect((await failureOf(guarded.run(record))).code).toBe('DENIED');
  });
});

test.each([
  ['a closer private overload', (c) => secrets(c).invoke('pick', ['a']), 'public Object'],
  [
    'a private overload that needs no narrowing',
    (c) => call(c, SECRETS, 'narrow', 3),
    'public byte',
  ],
  ['a field behind a getter', (c) => secrets(c).get('title'), 'getter'],
  ['a protected field of a subclass', (c) => setAndGet(c.subclass(SECRETS, {}), 'guarded', 6), 6],
])('%s changes nothing', async (_, record, value) => {
  await open.run((c) => call(c, SECRETS, 'narrow', 300));
  for (const host of [plain, open, guarded]) expect(await host.run(record)).toBe(value);
});

test('a name that was a method reference stays one, beside a private field', async () => {
  for (const host of [plain, open]) {
    const { java, fixtures } = live(host.connection);
    expect(await java.util.Optional.empty().orElseGet(new fixtures.Secrets().size)).toBe(2);
  }
  expect(await open.run((c) => secrets(c).get('size'))).toBe(1);
  const { fields } = await open.connection.describe(SECRETS);
  expect(fields.map(({ name }) => name)).not.toContain('size');
});

test.each([
  [(c) => make(c, 'java.util.ArrayList').get('elementData'), "neither the runtime's classes"],
  [(c) => secrets(c).invoke('clone'), "neither the runtime's classes"],
  [(c) => secrets(c).set('sealed', 'x'), 'is final'],
  [(c) => call(c, SECRETS, 'whisper', 'x'), 'is an instance method'],
  [(c) => secrets(c).invoke('whispr', ['x']), 'Did you mean whisper'],
  [(c) => c.subclass(SECRETS, {}).invokeSuper('whisper', ['x']), 'does not inherit it'],
])('with the option, error %#', async (record, text) => {
  expect((await failureOf(open.run(record))).message).toContain(text);
});

test("the option is not offered for the runtime's classes", async () => {
  const failure = failureOf(plain.run((c) => make(c, 'java.util.ArrayList').get('elementData')));
  expect((await failure).message).toMatch(/only public members\.$/);
});

test.each([
  [
    'a thrown exception',
    async ({ fixtures }) => {
      try {
        await fixtures.Secrets.fail();
      } catch (error) {
        return await error.thrown.reason;
      }
    },
  ],
  [
    'a recorded function',
    async ({ java, fixtures, $ }) =>
      java.util.Optional.of(21)
        .map($.lambda((n) => fixtures.Secrets.twice(n)))
        .get(),
  ],
])('%s obeys it too', async (_, script) => {
  expect(await script(live(open.connection))).toBe(42);
  await expect(script(live(plain.connection))).rejects.toThrow('--private');
  await expect(script(live(guarded.connection))).rejects.toThrow('shuts private access');
  await live(guarded.connection).$.release();
});

test('descriptions and names have what is within reach', async () => {
  for (const host of [open, plain, guarded]) {
    const { methods, fields, constructors, nested } = await host.connection.describe(SECRETS);
    const seen = [
      methods.some(({ name }) => name === 'whisper'),
      fields.some(({ name }) => name === 'word'),
      constructors.length === 2,
      nested.includes('Only'),
      (await host.connection.names(`${SECRETS}.O`)).length === 1,
    ];
    expect(seen).toEqual(Array(5).fill(host === open));
  }
});

test('listen and the command line take it, and .sig sees the members', async () => {
  await using host = await listen('java', { ...fixtures.java, privateAccess: true });
  await using java = await connect({ port: host.port, token: host.token });
  expect(await live(java).fixtures.Secrets.opened).toBe(3);
  const args = ['repl', '--private', '--classpath', fixtures.java.classpath[0]];
  const { stdout } = await farcall(args, { input: `.sig ${SECRETS}.whisper\n` });
  expect(stdout).toMatch(/whisper\(.*String/);
});

test('Tab completes private members', async () => {
  const { completes } = await openRepl(['--private', '--classpath', fixtures.java.classpath[0]]);
  await completes(`${SECRETS}.twi`, 'twice');
  await completes(`new ${SECRETS}().whis`, 'whisper');
});
