import { runInNewContext } from 'node:vm';
import { cast, JAVAContext, JavaContext } from 'farcall';
import { describe, expect, test } from 'vitest';
import { failureOf } from '../support/harness.js';

const argsOf = (...args) => {
  const c = new JavaContext();
  c.classFromString('A').invoke('m', args);
  return c.toJSON()._invocationNodes[0].args;
};

test("dna's spellings record the same call", () => {
  const c = new JAVAContext();
  const math = c.classFromString('java.lang.Math');
  math.invoke('abs', [-1]);
  math.invoke({ method: 'abs', args: [-1] });
  const [first, second] = c.toJSON()._invocationNodes;
  expect({ ...second, returnVar: first.returnVar }).toEqual(first);
});

test('arguments are captured when recorded', () => {
  const c = new JavaContext();
  const [list, bytes, date] = [[{ n: 1 }], Buffer.from([1, 2]), new Date(5)];
  c.classFromString('A').invoke('m', [list, bytes, date]);
  list[0].n = 2;
  bytes[0] = 9;
  date.setTime(6);
  expect(c.toJSON()._invocationNodes[0].args).toEqual([
    [{ n: 1 }],
    { _farcall: 'Uint8Array', value: 'AQI=' },
    { _farcall: 'date', value: 5 },
  ]);
});

test('values from another realm are what they look like', () => {
  const foreign = runInNewContext('[{ a: [1] }, new Map([[1, 2]]), Int32Array.of(3), new Date(4)]');
  expect(argsOf(...foreign)).toEqual(
    argsOf({ a: [1] }, new Map([[1, 2]]), Int32Array.of(3), new Date(4)),
  );
});

test('undefined and holes are null, and a view sends only its own bytes', () => {
  expect(argsOf(undefined, new Array(1), Uint8Array.of(1, 2, 3).subarray(1, 2))).toEqual([
    null,
    [null],
    { _farcall: 'Uint8Array', value: 'Ag==' },
  ]);
});

describe('refused at once', () => {
  class Point {
    x = 1;
  }
  test.each([
    [Symbol('s'), 'symbol'],
    [new Set([1]), '[...set]'],
    [Promise.resolve(1), 'Await it first'],
    [new Date(Number.NaN), 'Invalid Date'],
    [Int16Array.of(1), 'Int32Array'],
    [new ArrayBuffer(1), 'new Uint8Array(buffer)'],
    [new Point(), 'a Point'],
    [/x/, 'a RegExp'],
    [{ [Symbol('key')]: 1 }, 'Symbol(key)'],
  ])('%o', async (value, advice) => {
    const error = await failureOf(() => argsOf({ deep: [value] }));
    expect(error.code).toBe('BAD_ARGUMENT');
    expect(error.message).toContain(advice);
  });

  test.each([
    [(c) => c.classFromString(''), 'name of a class'],
    [(c) => c.classFromString('A').invoke(undefined), 'name of a method, but got undefined'],
    [(c) => c.classFromString('A').invoke('m', 'text'), 'Arguments go in an array'],
    [(c) => c.newNativeObjectFromJSON('A', {}), 'a plain object, then a class name'],
    [(c) => c.use([1]), 'retain()'],
    [() => cast(1, 1), 'name of a type'],
  ])('%s', async (record, advice) => {
    expect((await failureOf(() => record(new JavaContext()))).message).toContain(advice);
  });

  test.each([(n) => `${n}`, (n) => n + 1, Number, JSON.stringify, (n) => [n].join()])(
    'a node turned into a primitive by %s',
    async (convert) => {
      const node = new JavaContext().classFromString('A').invoke('m', [1]);
      expect((await failureOf(() => convert(node))).message).toContain('A.m(1) has no value until');
    },
  );

  test('a node from another context', async () => {
    const foreign = new JavaContext().classFromString('B');
    expect((await failureOf(() => argsOf([{ foreign }]))).message).toContain('another context');
    const error = await failureOf(() => {
      new JavaContext().returnVar = foreign;
    });
    expect(error.code).toBe('INVALID_GRAPH');
  });

  test('a cycle, or nesting past 128', async () => {
    const nest = (depth) => (depth === 0 ? 1 : [nest(depth - 1)]);
    const cycle = {};
    cycle.self = [cycle, cycle];
    expect(argsOf(nest(128))).toEqual([nest(128)]);
    expect((await failureOf(() => argsOf(nest(129)))).code).toBe('LIMIT_EXCEEDED');
    expect((await failureOf(() => argsOf(cycle))).code).toBe('LIMIT_EXCEEDED');
  });

  test('a small value that stands for billions of elements', async () => {
    let doubled = [];
    for (let i = 0; i < 60; i++) doubled = [doubled, doubled];
    expect((await failureOf(() => argsOf(doubled))).code).toBe('LIMIT_EXCEEDED');
    expect((await failureOf(() => argsOf(new Array(2 ** 31)))).code).toBe('LIMIT_EXCEEDED');
  });
});

describe('each', () => {
  test('keeps its nodes to itself', async () => {
    const c = new JavaContext();
    let escaped;
    c.exposed('list').each((item) => {
      escaped = item.invoke('trim');
    });
    expect((await failureOf(() => escaped.invoke('length'))).message).toContain('used outside');
  });

  test('leaves no trace if its body throws or is async', async () => {
    const c = new JavaContext();
    await failureOf(() => c.exposed('list').each(async (item) => item.invoke('trim')));
    expect(c.toJSON()._invocationNodes).toEqual([]);
  });
});

test('a context with no connection says how to run it', async () => {
  expect((await failureOf(new JavaContext().execute())).message).toContain('connection.execute');
});

describe('the steps that need a feature', () => {
  test.each([
    [(a) => a.construct([1]).get(0).set(1, a.reference('m')), 'new (A)(1)[0][1] = A::m'],
    [
      (a, c) => a.invoke('m', [c.lambda((x, y) => x.invoke('n', [y]))]),
      'A.m(lambda((arg0, arg1) => arg0.n(arg1)))',
    ],
    [
      (a, c) =>
        c.repeat(
          () => a.each((x) => x),
          () => 1,
        ),
      'repeat(…, () => 1)',
    ],
    [(_, c) => c.subclass('B', { run() {} }, [1]), 'new B(1) {run()}'],
    [(a, c) => c.notify(c.completion(), [a.invokeSuper('m')]), 'notify(completion(), super.m())'],
  ])('read as source: %#', (record, source) => {
    const c = new JavaContext();
    const node = record(c.classFromString('A'), c);
    expect(() => `${node}`).toThrow(`The node ${source} has no value`);
  });

  test.each([
    [(c) => c.lambda(async () => 1), 'Await it first'],
    [(c) => c.repeat(() => true), 'repeat() takes a function, not undefined'],
    [(c) => c.notify('name'), 'notify() takes a function, not a string'],
    [(c) => c.subclass('A', () => {}), 'takes an object of methods, but got a function'],
    [(c) => c.classFromString('A').get(1.5), 'An index is a whole number'],
    [(c) => c.lambda(() => c.toJSON()), 'toJSON() was called inside lambda()'],
  ])('are refused when misused, and leave no step: %#', (record, message) => {
    const c = new JavaContext();
    expect(() => record(c)).toThrow(message);
    expect(c.toJSON()._invocationNodes).toEqual([]);
  });

  test("a lambda's parameter cannot be used outside it", () => {
    const c = new JavaContext();
    let escaped;
    c.lambda((x) => {
      escaped = x;
    });
    expect(() => escaped.invoke('m')).toThrow('made inside lambda() is used outside it');
  });
});
