// Arrays and objects that a body passes: new in each round or call, unless they were passed before it.
import { cast, live } from 'farcall';
import { afterEach, beforeAll, describe, expect, test } from 'vitest';
import { failureOf, platforms, useConnection } from '../support/harness.js';

const operations = {
  java: ({ java }) => {
    const same = (type, value) => java.util.Objects.requireNonNull(cast(type, value));
    return {
      range: (...items) => new java.util.ArrayList(items),
      zero: (bytes, at) => java.nio.ByteBuffer.wrap(bytes).put(at, cast('byte', 0)),
      hold: (bytes) => java.nio.ByteBuffer.wrap(bytes),
      read: (held) => held.array(),
      copy: (bytes) => java.util.Arrays.copyOf(bytes, bytes.length),
      add: (list, item) => same('java.util.List', list).add(item),
      set: (list, at, item) => same('java.util.List', list).set(at, item),
      clear: (list) => same('java.util.List', list).clear(),
      count: (list) => same('java.util.List', list).size(),
      include: (set, item) => same('java.util.Set', set).add(item),
      put: (map, key, value) => same('java.util.Map', map).put(key, value),
      remove: (map, key) => same('java.util.Map', map).remove(key),
      hasItems: (list) => java.lang.Boolean.logicalXor(list.isEmpty(), true),
      forEach: (list, body) => list.forEach(body),
      append: (list, item) => list.add(item),
      pop: (list) => list.remove(0),
    };
  },
  objc: ({ NSArray, NSMutableArray, NSData }) => {
    const same = (type, value) => NSArray.arrayWithObject(cast(type, value)).firstObject();
    return {
      range: (...items) => NSMutableArray.arrayWithArray(items),
      zero: (bytes, at) =>
        same('NSMutableData', bytes).resetBytesInRange({ location: at, length: 1 }),
      hold: (bytes) => same('NSMutableData', bytes),
      read: (held) => held.$.copy(),
      copy: (bytes) => NSData.dataWithData(bytes),
      add: (list, item) => same('NSMutableArray', list).addObject(item),
      set: (list, at, item) =>
        same('NSMutableArray', list).replaceObjectAtIndex$withObject(at, item),
      clear: (list) => same('NSMutableArray', list).removeAllObjects(),
      count: (list) => same('NSMutableArray', list).count(),
      include: (set, item) => same('NSMutableSet', set).addObject(item),
      put: (map, key, value) => same('NSMutableDictionary', map).setObject$forKey(value, key),
      remove: (map, key) => same('NSMutableDictionary', map).removeObjectForKey(key),
      hasItems: (list) => list.count(),
      forEach: (list, body) => list.enumerateObjectsUsingBlock(body),
      append: (list, item) => list.addObject(item),
      pop(list) {
        const first = list.firstObject();
        list.removeObjectAtIndex(0);
        return first;
      },
    };
  },
};

describe.each(platforms)('%s', (platform) => {
  const host = useConnection(platform);
  let native;
  let op;
  beforeAll(() => {
    native = live(host.connection);
    op = operations[platform](native);
  });
  afterEach(() => native.$.release());
  const ones = (length) => new Uint8Array(length).fill(1);
  const digits = (buffers) => buffers.map((bytes) => bytes.join(''));

  test('a buffer is new in each round, and one array within it', async () => {
    const rounds = await op.range(0, 1, 2).$.each((at) => {
      const bytes = ones(3);
      op.zero(bytes, at);
      return op.hold(bytes);
    });
    const copies = await Promise.all(rounds.map((held) => op.read(held)));
    expect(digits(copies)).toEqual(['011', '101', '110']);
  });

  test("every round's writes reach later calls and the typed array", async () => {
    const bytes = ones(10_000);
    op.range(0, 4095, 4096, 9999).$.each((at) => void op.zero(bytes, at));
    const after = await op.copy(bytes);
    const zeros = (array) => [...array.keys()].filter((at) => !array[at]);
    expect([zeros(after), zeros(bytes)]).toEqual(Array(2).fill([0, 4095, 4096, 9999]));
  });

  test('repeat follows the same rule', async () => {
    const bytes = ones(3);
    const left = op.range(0, 2);
    const rounds = await native.$.repeat(
      () => op.hasItems(left),
      () => {
        op.zero(bytes, op.pop(left));
        return op.copy(bytes);
      },
    );
    expect(digits([...rounds, bytes])).toEqual(['011', '110', '010']);
  });

  test('a buffer that was passed before the loop is one array for all rounds', async () => {
    const bytes = ones(3);
    op.copy(bytes);
    const rounds = await op.range(0, 1).$.each((at) => {
      op.zero(bytes, at);
      return op.copy(bytes);
    });
    expect(digits([...rounds, bytes])).toEqual(['011', '001', '001']);
  });

  test("an inner loop's writes last for the round of the outer one", async () => {
    const bytes = ones(5);
    const rounds = await op.range([0, 1], [], [2, 3]).$.each((places) => {
      places.$.each((at) => void op.zero(bytes, at));
      return op.copy(bytes);
    });
    expect(digits([...rounds, bytes])).toEqual(['00111', '11111', '11001', '00001']);
  });

  test.each([true, false])("the body's own writes happen in each round: %s", async (isOuter) => {
    const bytes = ones(2);
    if (isOuter) op.copy(bytes);
    const rounds = await op.range(0, 1).$.each(() =>
      [2, 3].map((value) => {
        bytes[0] = value;
        return op.copy(bytes);
      }),
    );
    expect(digits([...rounds.flat(), bytes])).toEqual(['21', '31', '21', '31', '31']);
  });

  test('what was written before a round failed is kept', async () => {
    const [bytes, list] = [ones(3), []];
    const loop = op.range(0, 1, 7).$.each((at) => {
      op.add(list, at);
      op.zero(bytes, at);
    });
    await failureOf(async () => await loop);
    expect([bytes.join(''), list]).toEqual(['001', [0, 1, 7]]);
  });

  test("a list is new in each round, also if it holds the round's values", async () => {
    const rounds = await op.range('a', 'b').$.each((item) => {
      const list = [item];
      op.add(list, 'x');
      return [op.count(list), list];
    });
    const copied = async (list) => (Array.isArray(list) ? list : await list.$.copy());
    for (const round of rounds) round[1] = await copied(round[1]);
    expect(rounds).toEqual([
      [2, ['a', 'x']],
      [2, ['b', 'x']],
    ]);
  });

  test("the rounds' changes to lists, sets and maps add up", async () => {
    const inner = ['i'];
    const [appended, filled, set, map] = [[inner], [0, 0, 0], ['a'], { gone: 1, kept: 2 }];
    op.range(['a', 0], ['b', 2], ['b', 2]).$.each((pair) => {
      op.add(appended, pair[0]);
      op.set(filled, pair[1], pair[0]);
      op.include(set, pair[0]);
      op.put(map, pair[0], pair[1]);
      op.remove(map, 'gone');
    });
    await op.add(appended, 'end');
    expect(appended).toEqual([['i'], 'a', 'b', 'b', 'end']);
    expect(appended[0]).toBe(inner);
    expect([filled, set.sort(), map]).toEqual([['a', 0, 'b'], ['a', 'b'], { kept: 2, a: 0, b: 2 }]);
  });

  test('after any other change to a list, the last round wins', async () => {
    const list = [1, 2];
    await op.range('a', 'b').$.each((item) => {
      op.clear(list);
      op.add(list, item);
    });
    expect(list).toEqual(['b']);
  });

  test('in a recorded function, a buffer or list is one object in a call and new in the next', async () => {
    const seen = op.range();
    const body = native.$.lambda((at) => {
      const [bytes, list] = [ones(3), [at]];
      op.range(at, 2).$.each((place) => void op.zero(bytes, place));
      op.add(list, 'x');
      op.append(seen, [op.copy(bytes), op.count(list)]);
    });
    op.forEach(op.range(0, 1), body);
    const calls = (await seen.$.copy()).map(([bytes, count]) => `${bytes.join('')} ${count}`);
    expect(calls).toEqual(['010 2', '100 2']);
  });

  test('a recorded function uses the very buffer that was passed before it', async () => {
    const [bytes, seen] = [ones(4), op.range()];
    op.zero(bytes, 3);
    const body = native.$.lambda((at) => {
      const inner = native.$.lambda((_) => {
        op.range(at).$.each((place) => void op.zero(bytes, place));
        op.append(seen, op.copy(bytes));
      });
      op.forEach(op.range(0), inner);
    });
    op.forEach(op.range(0, 1), body);
    expect(digits([...(await seen.$.copy()), bytes])).toEqual(['0110', '0010', '0010']);
  });

  test('a list that was passed before the loop is one object for all rounds', async () => {
    const list = [];
    op.count(list);
    const counts = await op.range('a', 'b').$.each((item) => {
      op.add(list, item);
      return op.count(list);
    });
    expect([counts, list]).toEqual([
      [1, 2],
      ['a', 'b'],
    ]);
  });
});
