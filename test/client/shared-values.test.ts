// What the client marks as shared, and what it does with the changes that an executor reports.
import { cast } from 'farcall';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Incoming, Outgoing, Tag } from '../../src/wire/protocol.js';
import { changedRange } from '../../src/wire/shares.js';
import { seeded } from '../support/arbitraries.js';
import { allFeatures, openFake, turn } from '../support/fake-executor.js';
import { failureOf } from '../support/harness.js';

const bytes = (...values) => Buffer.from(values);

/** Executes what `record` records, and gives the last field of each step as it was sent. */
async function sending(record, { features = allFeatures, live = undefined } = {}) {
  const { executor, connection } = await openFake({}, features);
  const c = connection.context();
  if (live !== undefined)
    c.graph.natural = { live, thrown: false, wrap: (handle) => `live ${handle}` };
  const pass = (value) => c.classFromString('A').invoke('m', [value]);
  record(pass, c);
  const result = c.execute();
  const finish = (...changes) => {
    executor.reply(Incoming.written, 1, ...changes);
    executor.reply(Incoming.result, 1, null);
    return result;
  };
  return { sent: executor.last[2].map((step) => step.at(-1)), finish, executor, connection };
}

describe('a typed array', () => {
  test('is sent once, and again when it has changed', async () => {
    const [a, b] = [Uint8Array.of(1), Uint8Array.of(1)];
    const { sent } = await sending((pass) => {
      [a, b, a].forEach(pass);
      a[0] = 2;
      [a, cast('T', a)].forEach(pass);
    });
    expect(sent).toEqual([
      [Tag.shared, 0, bytes(1)],
      [Tag.shared, 1, bytes(1)],
      [Tag.shared, 0],
      [Tag.shared, 0, bytes(2)],
      [Tag.cast, 'T', [Tag.shared, 0]],
    ]);
  });

  test("is a lambda's own, unless the steps around it have passed it as it is", async () => {
    const a = Uint8Array.of(1);
    const { sent } = await sending((pass, c) => {
      const body = () => c.lambda(() => a);
      [body(), pass(a), body(), a[0]++, body()];
    });
    expect(sent.filter(Array.isArray)).toEqual([
      [Tag.shared, 0, bytes(1)],
      [Tag.shared, 1, bytes(1)],
      [Tag.shared, 1],
      [Tag.shared, 2, bytes(2)],
    ]);
  });

  test('is a plain copy for an executor without buffers', async () => {
    const a = Uint8Array.of(1);
    expect((await sending((pass) => pass(a), { features: [] })).sent).toEqual([bytes(1)]);
  });

  test('whose buffer has been transferred is left alone', async () => {
    const a = new Uint8Array(2);
    const { finish } = await sending((pass) => pass(a));
    structuredClone(a.buffer, { transfer: [a.buffer] });
    expect(await finish([0, 0, bytes(1)])).toBe(null);
  });

  test.each([
    ['past its end', [0, 1, [Tag.Int32Array, Buffer.alloc(8)]]],
    ['of another type', [0, 0, [Tag.Float32Array, Buffer.alloc(4)]]],
    ['of a value that was not sent', [1, 0, bytes(1)]],
  ])('is not written when the change is %s', async (_, change) => {
    const whole = Int32Array.of(1, 2, 3);
    const { finish } = await sending((pass) => pass(whole.subarray(0, 2)));
    expect((await failureOf(finish(change))).message).toContain("broke farcall's protocol");
    expect([...whole]).toEqual([1, 2, 3]);
  });

  test('differs in the least range of whole elements', () => {
    const pairs = fc.array(fc.tuple(fc.integer(), fc.option(fc.integer(), { freq: 2 })));
    fc.assert(
      fc.property(pairs, (elements) => {
        const before = Int32Array.from(elements, ([old]) => old);
        const after = Int32Array.from(elements, ([old, now]) => now ?? old);
        const differs = (it, at) => it !== before[at];
        const [first, last] = [after.findIndex(differs), after.findLastIndex(differs)];
        const raw = (array) => new Uint8Array(array.buffer);
        expect(changedRange('Int32Array', raw(before), raw(after))).toEqual(
          first < 0 ? undefined : { offset: first, bytes: raw(after.slice(first, last + 1)) },
        );
      }),
      seeded(300),
    );
  });
});

describe('a list or map', () => {
  const twice = (pass) => Array(2).fill([1]).forEach(pass);
  const one = [Tag.list, 1];

  test('is a copy in a context, a watched copy in natural(), and one object in live()', async () => {
    expect((await sending(twice)).sent).toEqual([one, one]);
    expect((await sending(twice, { live: false })).sent).toEqual([
      [Tag.shared, 0, one],
      [Tag.shared, 1, one],
    ]);
    expect((await sending(twice, { live: true })).sent).toEqual([
      [Tag.shared, 0, one],
      [Tag.shared, 0],
    ]);
  });

  test('is sent again when anything inside it has changed', async () => {
    const inner = { k: 1 };
    const outer = [inner];
    const { sent } = await sending((pass) => [pass(outer), inner.k++, pass(outer)], { live: true });
    expect(sent[1]).toEqual([Tag.shared, 0, [Tag.list, [Tag.shared, 1, [Tag.map, 'k', 2]]]]);
  });

  test('is shared in a loop too, unless it is collected', async () => {
    const record = (pass, c) => c.lookup('xs').each((item) => [pass([item]), pass([1])]);
    const { sent } = await sending(record, { live: true });
    expect(sent.slice(2).map(([tag]) => tag)).toEqual([Tag.shared, Tag.shared, Tag.list]);
  });

  test('is changed in place, with live objects and its own inner ones', async () => {
    const [object, map] = [{ gone: 1 }, new Map([[1, 2]])];
    const list = [object, map, 0];
    const { finish } = await sending((pass) => pass(list), { live: true });
    await finish(
      [0, 0, [Tag.list, [Tag.handle, 7, 'B'], [Tag.shared, 1]]],
      [1, 0, [Tag.map, '__proto__', 1]],
      [2, 0, [Tag.map, 'k', 3]],
    );
    expect(list).toEqual(['live <B #7>', object]);
    expect(list[1]).toBe(object);
    expect([Object.entries(object), [...map]]).toEqual([[['__proto__', 1]], [['k', 3]]]);
  });

  test('that cannot hold a new key fails, and leaves no handle behind', async () => {
    const { finish, executor } = await sending((pass) => pass({ k: 1 }), { live: true });
    const error = await failureOf(finish([0, 0, [Tag.map, 1, [Tag.handle, 7, 'B']]]));
    expect(error.message).toContain('Pass a Map instead');
    expect(executor.last).toEqual([Outgoing.release, 7]);
  });
});

test('a char[] goes back as one, and a callback may write into it', async () => {
  const characters = [Tag.cast, 'char[]', [Tag.list, 'a', 'b', 'c']];
  const edit = (list) => Object.assign(list, { 1: 'x' });
  const { executor } = await sending((pass) => pass(edit));
  executor.reply(Incoming.call, 1, 1, null, true, false, characters);
  await turn();
  expect(executor.received.slice(-2)).toEqual([
    [Outgoing.write, 1, [0, 1, [Tag.list, 'x']]],
    [Outgoing.return, 1, [Tag.cast, 'char[]', [Tag.list, 'a', 'x', 'c']]],
  ]);
});
