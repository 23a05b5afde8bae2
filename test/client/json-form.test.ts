import { readFileSync } from 'node:fs';
import { cast, JavaContext, NativeObject, ObjCContext } from 'farcall';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  anyStrings,
  bigints,
  nested,
  numbers,
  seeded,
  typedArrays,
} from '../support/arbitraries.js';
import { allFeatures, openFake } from '../support/fake-executor.js';
import { failureOf, projectPath } from '../support/harness.js';

const example = () => JSON.parse(readFileSync(projectPath('examples/graph.json'), 'utf8'));
const ref = (_objectId, more = {}) => ({ _objectId, ...more });
const math = ref('math', { clsName: 'java.lang.Math' });
const call = (id, args = [], object = math) => ({ object, method: 'm', args, returnVar: ref(id) });
const nodes = (..._invocationNodes) => ({ _invocationNodes });

test("a graph in dna's shape is written back as it was read", () => {
  const context = JavaContext.fromJSON(example());
  expect(context.toJSON()).toEqual(example());
  expect(context.returnVar).toBeInstanceOf(NativeObject);
});

test("a recorded chain has dna's shape", () => {
  const c = new JavaContext();
  const bean = c.newNativeObjectFromJSON({ a: 1 }, 'Bean');
  c.returnVar = c.newJavaObjectFromConstructor('Box', null).invoke('put', [bean]);
  const json = c.toJSON();
  const [wrapper] = json._objectJSONWrappers;
  const box = ref(json._invocationNodes[0].object._objectId, { constructCls: 'Box' });
  expect(wrapper._objectId).toMatch(/^_objectId_[\w-]{12}$/);
  expect(json).toEqual({
    _objectJSONWrappers: [ref(wrapper._objectId, { json: { a: 1 }, cls: 'Bean' })],
    _invocationNodes: [
      { object: box, args: [], returnVar: box },
      { object: box, method: 'put', args: [ref(wrapper._objectId)], returnVar: json.returnVar },
    ],
    returnVar: ref(expect.any(String)),
  });
  expect(c.toJSON()).toEqual(json);
});

test('what dna leaves out, writes as null or repeats is accepted', () => {
  const bean = ref('bean', { json: { a: 1 }, cls: 'Bean' });
  const box = ref('box', { constructCls: 'Box' });
  const json = JavaContext.fromJSON({
    _objectJSONWrappers: [bean],
    _invocationNodes: [
      { object: box, method: null, args: null, returnVar: box },
      { object: bean, method: 'm', args: [bean, math, ref('math')] },
    ],
  }).toJSON();
  expect(json._invocationNodes[1].args).toEqual([ref('bean'), math, math]);
});

test('any graph sends the same message after a trip through JSON text', async () => {
  const { executor, connection } = await openFake();
  const messageFor = (context) => {
    connection.execute(context).catch(() => {});
    return executor.last.slice(2);
  };
  const leaves = fc.oneof(
    fc.constantFrom(null, true, false),
    // A whole number past 2^53 is read back as the bigint of the same value.
    numbers.filter((n) => !Number.isInteger(n) || Number.isSafeInteger(n) || Math.abs(n) > 2 ** 63),
    bigints(-(2n ** 80n), 2n ** 80n),
    anyStrings,
    fc.uint8Array(),
    typedArrays,
    fc.date({ noInvalidDate: true }),
    fc.integer().map((n) => cast('long', n)),
  );
  const recorders = [
    (_, node, value, other) => node.invoke('m', [value, { other }]),
    (c, _, value, other) => c.newJavaObjectFromConstructor('A', [[other], value]),
    (c, _, value, other) => c.newNativeObjectFromJSON({ value, other }, 'B'),
    (_, node, value) => node.set('f', value),
    (_, node) => node.get('f').retain().snapshot().awaited(),
    (c, node, value) =>
      node.each((a) => a.each((b) => [b, c.newNativeObjectFromJSON({ a, value }, 'C')])),
    (c) => c.exposed('e').invoke('m', [c.lookup('a.b'), c.completion()]),
    (c, node, value, other) => {
      c.returnVar = [node, value, other];
      return node;
    },
  ];
  const steps = fc.tuple(
    fc.constantFrom(...recorders),
    fc.nat(),
    nested(leaves, anyStrings),
    fc.nat(),
  );
  fc.assert(
    fc.property(fc.array(steps, { maxLength: 8 }), (recipe) => {
      const c = new JavaContext();
      const made = [c.classFromString('Root')];
      for (const [record, a, value, b] of recipe) {
        made.push(record(c, made[a % made.length], value, made[b % made.length]));
      }
      const copy = JavaContext.fromJSON(JSON.parse(JSON.stringify(c)));
      expect(JSON.stringify(copy)).toBe(JSON.stringify(c));
      expect(messageFor(copy)).toStrictEqual(messageFor(c));
    }),
    seeded(300),
  );
});

test('a whole number past 2^53 is written with all its digits', () => {
  const c = new JavaContext();
  c.returnVar = [2 ** 60, 1e20];
  expect(c.toJSON().returnVar).toEqual([
    { _farcall: 'bigint', value: '1152921504606846976' },
    { _farcall: 'double', value: '100000000000000000000' },
  ]);
});

test('a function has no JSON form', async () => {
  const c = new JavaContext();
  c.classFromString('A').invoke('m', [function tick() {}]);
  expect((await failureOf(() => c.toJSON())).message).toContain('<function tick> has no JSON form');
});

test('a constructor is not Objective-C', async () => {
  expect((await failureOf(() => ObjCContext.fromJSON(example()))).code).toBe(
    'UNSUPPORTED_PLATFORM',
  );
});

describe('the steps that need a feature', () => {
  const sentFor = async (context) => {
    const { executor, connection } = await openFake({}, allFeatures, 'objc');
    void connection.execute(context);
    return executor.last;
  };

  test('send the same message after a trip through JSON text', async () => {
    const c = new ObjCContext();
    const a = c.classFromString('A');
    const bytes = new Uint8Array(2);
    a.construct([bytes, bytes, new Uint8Array(2)])
      .get(0)
      .set(1, a.reference('m'));
    const f = c.lambda((x, y) =>
      c.repeat(
        () => x,
        () => c.notify(c.completion(), [y]),
      ),
    );
    c.subclass('A', { m: f }, ['initWithX:', 1], { self: true }).invokeSuper('m', [1]);
    c.cFunction('int f(int *)').call([c.out('int'), c.out('id', null), c.cConstant('int k')]);
    a.call([], { signature: 'void (^)()' });
    c.record({ op: 'reference', name: 'A.m', orField: true });
    const json = JSON.parse(JSON.stringify(c));
    const read = ObjCContext.fromJSON(json);
    expect(read.toJSON()).toEqual(json);
    expect(await sentFor(read)).toEqual(await sentFor(c));
  });

  const a = { _objectId: 'a', clsName: 'A' };
  const packed = (value) => ({ _farcall: 'Uint8Array', value, shared: 0 });
  test.each([
    [[{ op: 'while', value: true }], '[0]: this "while" has no "repeat" before it'],
    [[{ op: 'lambda' }], 'a "lambda" has no "collect"'],
    [[{ op: 'lambda', arity: -1 }], '[0].arity: expected a count'],
    [[{ op: 'parameter', object: a, index: 0 }], '[0].object: the object of a "parameter"'],
    [[{ op: 'get', object: a, index: 0.5 }], '[0].index: expected a whole number'],
    [[{ op: 'get', object: a, index: 0, name: 'x' }], '[0].name: unknown key'],
    [[{ object: a, method: 'm', args: [packed('AA=='), packed('AAA=')] }], 'args[1].shared'],
  ])('are checked: %j', async (_invocationNodes, message) => {
    const error = await failureOf(() => ObjCContext.fromJSON({ _invocationNodes }));
    expect(error).toMatchObject({
      code: 'INVALID_GRAPH',
      message: expect.stringContaining(message),
    });
  });
});

describe('INVALID_GRAPH', () => {
  const each = { op: 'each', object: math, returnVar: ref('item') };
  const collect = { op: 'collect', value: null };
  const box = ref('box', { constructCls: 'Box' });
  const arg = (value) => nodes(call('a', [value]));
  test.each([
    [[], '$: expected an object, but found an array'],
    [{}, '$._invocationNodes: expected an array, but found nothing'],
    [{ invocationNodes: [] }, '$.invocationNodes: unknown key; the keys here are _invocationNodes'],
    [nodes({ ...call('a'), arg: [] }), '$._invocationNodes[0].arg: unknown key'],
    [nodes({ ...call('a'), args: 1 }), '[0].args: expected an array, but found 1'],
    [nodes({ ...call('a'), method: 7 }), '[0].method: expected a non-empty string, but found 7'],
    [nodes({ object: math }), '[0]: a node needs a "method"'],
    [nodes({ op: 'jump' }), '[0].op: "jump" is not an operation'],
    [nodes(call('a'), call('a')), '[1].returnVar: duplicate id "a": $._invocationNodes[0]'],
    [nodes(call('math')), 'duplicate id "math"'],
    [nodes({ object: box }, { object: box }), '[1].object: duplicate id "box"'],
    [arg(ref('math', { clsName: 'Other' })), 'duplicate id "math"'],
    [arg({ deep: [ref('x')] }), '[0].args[0].deep[0]: dangling id "x"'],
    [nodes(call('a', [], box)), '[0].object: dangling id "box"'],
    [{ ...nodes(), returnVar: ref('x') }, '$.returnVar: dangling id "x"'],
    [
      nodes(call('a', [ref('b')]), call('b')),
      'forward id "b": it is used before $._invocationNodes[1]',
    ],
    [arg(ref('a')), 'forward id "a"'],
    [nodes(each), 'an "each" has no "collect"'],
    [nodes(collect), 'no "each" before it'],
    [nodes(each, collect, call('a', [ref('item')])), 'inside an "each" that has ended'],
    [
      { ...nodes(), _objectJSONWrappers: [ref('w', { json: 1, cls: 'A' })] },
      '[0].json: expected an object',
    ],
    [arg(2 ** 53), 'past 2^53, where JSON.parse rounds'],
    [arg({ _farcall: 'long' }), '_farcall: expected one of bigint'],
    [arg({ _farcall: 'bigint', value: '1.5' }), '.value: expected an integer in a string'],
    [arg({ _farcall: 'double', value: '1e999' }), 'a double cannot hold'],
    [arg({ _farcall: 'Int32Array', value: 'AA==' }), '1 bytes are not a whole Int32Array'],
    [
      arg({
        _farcall: 'map',
        value: [
          [1, 2],
          [1, 3],
        ],
      }),
      'the key 1 is repeated',
    ],
  ])('%$', async (json, message) => {
    const error = await failureOf(() => JavaContext.fromJSON(json));
    expect(error.message).toContain(message);
    expect(error.code).toBe('INVALID_GRAPH');
  });
});
