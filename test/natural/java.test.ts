import { inspect } from 'node:util';
import { cast, natural } from 'farcall';
import { expect, test } from 'vitest';
import { failureOf } from '../support/harness.js';
import { errorOf, useNatural } from './support.js';

const host = useNatural('java');

test('statics, constants, nested classes and enums are written as in Java', async () => {
  const { java } = host.natural;
  expect(await java.lang.Math.max(1, 2)).toBe(2);
  expect(await java.lang.Integer.MAX_VALUE).toBe(2 ** 31 - 1);
  expect(await java.lang.Thread.State.NEW.ordinal()).toBe(0);
  expect(await java.util.concurrent.TimeUnit.SECONDS.toMillis(2)).toBe(2000);
  expect(await new java.util.AbstractMap.SimpleEntry('k', 1).getKey()).toBe('k');
  expect(await java.lang.String.class.getName()).toBe('java.lang.String');
  expect(await java.lang.String.valueOf('a,b').split(',').length).toBe(2);
});

test('a whole expression is one round trip, with chains anywhere in its arguments', async () => {
  const { java } = host.natural;
  const { Math: JavaMath, String: JavaString } = java.lang;
  const text = await new java.lang.StringBuilder()
    .append(cast('double', JavaMath.abs(-1)))
    .append(JavaString.valueOf({ a: [JavaMath.max(1, 2)], b: java.lang.Byte.MAX_VALUE }))
    .append(JavaString.valueOf({ only: JavaMath.abs(-3) }))
    .append(java.util.Objects.toString(java.util.List))
    .append(
      java.util.List.of(1, 2)
        .stream()
        .map((n: number) => n * 2)
        .toList(),
    )
    .toString();
  expect(text).toBe('1.0{a=[2], b=127}{only=3}interface java.util.List[2, 4]');
  expect(host.requests).toHaveLength(1);
});

test('arguments are captured when the call is written', async () => {
  const items = [1];
  const text = host.natural.java.util.Objects.toString(items);
  items.push(2);
  expect(await text).toBe('[1]');
});

test.each(['get', 'set', 'invoke', 'then', 'name', 'length', 'call', 'apply', 'awaited'])(
  'a method named %s is the native one',
  async (name) => {
    const { Awkward } = host.natural.fixtures;
    expect(await new Awkward()[name](1)).toBe(`${name} 1`);
    expect(await (await new Awkward())[name](2)).toBe(`${name} 2`);
  },
);

test('then with two functions is reached through $.invoke', async () => {
  const object = new host.natural.fixtures.Awkward();
  const functions = [(text: string) => `${text} a`, (text: string) => `${text} b`];
  expect(await object.$.invoke('then', functions)).toBe('then a b');
  expect(await object.toString()).toBe('awkward');
  expect((await errorOf(object.$(1))).message).toMatch(/\.\$\(1\)/);
});

test('fields are read and assigned in program order', async () => {
  const { java, fixtures } = host.natural;
  const object = new fixtures.Awkward();
  expect(await java.util.List.of(object.length, object.grow(), object.length)).toEqual([7, 8, 8]);
  object.name = 'changed';
  object.next = new fixtures.Awkward();
  object.next.length = 1;
  fixtures.Awkward.calls = 41;
  const read = [object.name, object.next.length, fixtures.Awkward.calls];
  expect(await Promise.all(read)).toEqual(['changed', 1, 41]);
});

test('awaited, snapshot, retain and each are under $', async () => {
  const { java, $ } = host.natural;
  const { CompletableFuture } = java.util.concurrent;
  expect(await CompletableFuture.completedFuture('a').$.awaited().length()).toBe(1);
  const filled = $.fromJSON({ name: 'filled' }, 'fixtures.Awkward');
  expect(await filled.$.snapshot()).toMatchObject({ name: 'filled', length: 7 });
  const list = await new java.util.ArrayList().$.retain();
  list.add('ab');
  list.add('c');
  expect(await list.$.each((item) => [item.length(), java.lang.Byte.SIZE])).toEqual([
    [2, 8],
    [1, 8],
  ]);
  const nested = java.util.List.of([1], [2, 3]).$.each((row) => row.$.each((n) => n.toString()));
  expect(await nested).toEqual([['1'], ['2', '3']]);
});

test('a chain cannot leave its each(), and a body that throws records nothing', async () => {
  const list = host.natural.java.util.List.of('a');
  let escaped;
  list.$.each((item) => {
    escaped = item.trim();
  });
  expect((await failureOf(() => void escaped.length())).code).toBe('INVALID_GRAPH');
  expect(() => list.$.each((item) => item.nope().concat(Symbol()))).toThrow(/symbol/);
  expect(await list.size()).toBe(1);
});

test('handles lead in and out', async () => {
  const { connection } = host;
  const { java, $ } = host.natural;
  const builder = new java.lang.StringBuilder('a');
  using handle = await builder.$.handle();
  const context = connection.context();
  context.use(handle).invoke('append', ['c']).invoke('length');
  builder.append('b');
  expect(await context.execute()).toBe(3);
  await $.release();
  expect(await $.use(handle).toString()).toBe('abc');
  expect(() => context.use(handle).invoke('append', [builder])).toThrow(/\$\.handle\(\)/);
});

test('an object that the app exposed is reached by name', async () => {
  const { dev, java, $ } = host.natural;
  dev.farcall.Farcall.shared().expose('notes', new java.lang.StringBuilder('kept'));
  expect(await $.exposed('notes').toString()).toBe('kept');
});

test('$.execute takes the options of a context', async () => {
  const { Thread } = host.natural.java.lang;
  expect(await Thread.currentThread().getName().$.execute({ thread: 'main' })).toBe('main');
  expect((await failureOf(Thread.sleep(600_000).$.execute({ timeoutMs: 1 }))).code).toBe('TIMEOUT');
});

test('misuse says what to do instead', async () => {
  const { java } = host.natural;
  expect(() => `${java.lang.Integer.MAX_VALUE}`).toThrow(/Await it/);
  expect(() => java()).toThrow(/not a method/);
  expect(() => natural(undefined as never)).toThrow(/takes a connection/);
  expect((await errorOf(java.lang.Math.mx(1, 2))).message).toMatch(
    /java\.lang\.Math\.mx\(1, 2\).*max/s,
  );
  expect((await errorOf(java.lang.Mth.max(1, 2))).code).toBe('CLASS_NOT_FOUND');
});

test('inspecting a chain runs nothing', async () => {
  const { java } = host.natural;
  expect(inspect({ math: java.lang.Math })).toBe('{ math: java.lang.Math }');
  expect(host.requests).toEqual([]);
  expect(inspect(await new java.lang.Object())).toMatch(/^<java\.lang\.Object #\d+>$/);
});
