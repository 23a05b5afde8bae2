// The two clients write the same JSON form, and each runs the other's.
import { cast, JavaContext, ObjCContext } from 'farcall';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { compileDart } from '../../scripts/dart.mjs';
import {
  anyStrings,
  bigints,
  nested,
  numbers,
  seeded,
  typedArrays,
} from '../support/arbitraries.js';
import { platforms, useConnection } from '../support/harness.js';
import { runDart } from './support.js';

const peer = compileDart('test/dart/peer.dart');

async function askDart(task, input = null) {
  const { status, stdout, stderr } = await runDart(peer, task, { input: JSON.stringify(input) });
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

const data = [
  ...[null, true, 7, 2n ** 60n, 0.5, -0, 1e21, Number.NaN, '\ufeff🌍', Uint8Array.of(1, 255)],
  ...[new Date('2026-01-01Z'), { _objectId: 'x' }, new Map([[1, 'a']])],
];
const javaData = [...data, '\ud800', BigInt64Array.of(-1n), Float32Array.of(0.5)];

/** The chains of peer.dart. */
const chains = {
  java() {
    const c = new JavaContext();
    const list = c.newJavaObjectFromConstructor('java.util.ArrayList', [['a', 'bc']]);
    const point = c.newNativeObjectFromJSON({ x: list.invoke('size') }, 'java.awt.Point');
    point.set('y', 4);
    const string = c.classFromString('java.lang.String');
    c.returnVar = {
      lengths: list.each((item) => item.invoke('length')),
      y: point.get('y'),
      long: string.invoke('valueOf', [2n]),
      cast: string.invoke('valueOf', [cast('double', 2)]),
      max: c.lookup('java.lang.Integer.MAX_VALUE'),
      data: javaData,
    };
    return c;
  },
  objc() {
    const c = new ObjCContext();
    const array = c.classFromString('NSArray').invoke('arrayWithArray:', [['a', 'bc']]);
    c.returnVar = {
      lengths: array.each((item) => item.invoke('length')),
      joined: array.invoke('componentsJoinedByString:', [c.lookup('NSFileSize')]),
      data,
    };
    return c;
  },
};

const results = {
  java: { lengths: [1, 2], y: 4, long: '2', cast: '2.0', max: 2 ** 31 - 1, data: javaData },
  objc: { lengths: [1, 2], joined: 'aNSFileSizebc', data },
};

/** As text, so that the order of keys counts. */
function withIdsNumbered(json) {
  const ids = new Map();
  return JSON.stringify(json, null, 1).replace(/_objectId_[\w-]{12}/g, (id) => {
    if (!ids.has(id)) ids.set(id, ids.size);
    return ids.get(id);
  });
}

function graphReturning(value) {
  const context = new JavaContext();
  context.returnVar = value;
  return context.toJSON();
}

describe.each(platforms)('%s', (platform) => {
  const host = useConnection(platform);

  test('one chain has one JSON form, and TypeScript runs the one from Dart', async () => {
    const json = await askDart(['record', platform]);
    expect(withIdsNumbered(json)).toBe(withIdsNumbered(chains[platform]()));
    const context = (platform === 'java' ? JavaContext : ObjCContext).fromJSON(json);
    expect(await host.connection.execute(context)).toEqual(results[platform]);
  });

  test('Dart runs the one from TypeScript', async () => {
    expect(await askDart(['run', platform], chains[platform]())).toEqual(
      graphReturning(results[platform]),
    );
  });
});

test('Dart writes any graph back as TypeScript wrote it', async () => {
  const leaves = fc.oneof(
    numbers,
    bigints(-(2n ** 80n), 2n ** 80n),
    anyStrings,
    typedArrays,
    fc.date({ noInvalidDate: true }),
  );
  const graphs = fc.sample(nested(leaves, anyStrings), seeded(500)).map((value) => {
    const c = new JavaContext();
    c.exposed('e').invoke('m', [value, c.completion().awaited().retain().snapshot()]);
    return JSON.stringify(c);
  });
  const rewritten = await askDart(
    ['rewrite'],
    graphs.map((text) => JSON.parse(text)),
  );
  expect(rewritten.map((json) => JSON.stringify(json))).toEqual(graphs);
});

test('both refuse a broken graph in the same words', async () => {
  const object = { _objectId: 'class', clsName: 'A' };
  const call = (id, ...args) => ({ object, method: 'm', args, returnVar: { _objectId: id } });
  const each = { op: 'each', object, returnVar: { _objectId: 'item' } };
  const collect = { op: 'collect', value: null };
  const tagged = (_farcall, value) => [call('a', { _farcall, value })];
  const graphs = [
    [],
    {},
    { invocationNodes: [] },
    { _invocationNodes: [], _objectJSONWrappers: [{ _objectId: 'w', json: 1, cls: 'A' }] },
    {
      _invocationNodes: [],
      _objectJSONWrappers: [{ _objectId: 'w', json: {}, cls: 'A', before: 1 }],
    },
    ...[
      [7],
      [{ object }],
      [{ op: 'jump' }],
      [{ op: 'get', object }],
      [{ ...call('a'), arg: [] }],
      [{ ...call('a'), args: 1 }],
      [{ ...call('a'), method: 7 }],
      [call('a'), call('a')],
      [call('a', { ...object, clsName: 'B' })],
      [call('a', { 'a key': [{ _objectId: 'x' }] })],
      [call('a', { _objectId: 'b' }), call('b')],
      [each],
      [collect],
      [each, collect, call('a', { _objectId: 'item' })],
      tagged('long', 1),
      tagged('bigint', '1.5'),
      tagged('double', '1e999'),
      tagged('Int32Array', 'AA=='),
      tagged('map', [
        [1, 2],
        [1, 3],
      ]),
    ].map((_invocationNodes) => ({ _invocationNodes })),
  ];
  const refusals = graphs.map((json) => {
    try {
      return JavaContext.fromJSON(json);
    } catch (error) {
      return `${error.code}: ${error.message}`;
    }
  });
  expect(await askDart(['rewrite'], graphs)).toEqual(refusals);
});
