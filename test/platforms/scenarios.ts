// Uses of the client that lean on the engine: promises, proxies, symbols, classes, iterators and
// timers. Each runs in the engine under test, and Node compares its result, as JSON, with `gives`.
import { cast, FarcallError, live, natural } from 'farcall';
import { calls, run } from '../support/calls.js';

const failureOf = async (action) => {
  try {
    await action;
  } catch (error) {
    return error;
  }
  throw new Error('expected a failure');
};

async function take(count, source) {
  const items = [];
  for await (const item of source) if (items.push(item) === count) break;
  return items;
}

const onBoth = [
  {
    name: 'values keep their types',
    gives: ['é😀', 1.5, '9007199254740993', [0, 255], 86_400_000, { a: [null, true] }],
    async run(connection, { echo }) {
      const sent = ['é😀', 1.5, BigInt('9007199254740993'), Uint8Array.of(0, 255)];
      const [text, number, big, bytes, date, map] = await Promise.all(
        [...sent, new Date(86_400_000), { a: [null, true] }].map((value) =>
          run(connection, (c) => echo(c, value)),
        ),
      );
      return [text, number, String(big), Array.from(bytes), date.getTime(), map];
    },
  },
  {
    name: 'a long text crosses whole',
    gives: true,
    async run(connection, { echo }) {
      const text = 'aé€😀'.repeat(10_000);
      return text === (await run(connection, (c) => echo(c, text)));
    },
  },
  {
    name: 'a context is saved as JSON, and opened again',
    gives: 'saved',
    run(connection, { echo }) {
      const context = connection.context();
      echo(context, 'saved');
      return connection.execute(context.constructor.fromJSON(JSON.parse(JSON.stringify(context))));
    },
  },
  {
    name: 'a failure is a FarcallError',
    gives: [true, true, 'MEMBER_NOT_FOUND'],
    async run(connection, { newObject }) {
      const error = await failureOf(run(connection, (c) => newObject(c).invoke('missing')));
      return [error instanceof FarcallError, error instanceof Error, error.code];
    },
  },
  {
    name: 'a slow call times out',
    gives: 'TIMEOUT',
    async run(connection, { sleep }) {
      const options = { timeoutMs: 1, thread: 'background' };
      return (await failureOf(run(connection, (c) => sleep(c, 60_000), options))).code;
    },
  },
  {
    name: '`using` releases a handle',
    gives: [1, 0],
    async run(connection, { newObject }) {
      const held = async () => (await connection.stats()).handles;
      const before = await held();
      let during;
      {
        using _object = await run(connection, newObject);
        during = await held();
      }
      return [during - before, (await held()) - before];
    },
  },
  {
    name: 'an async callback makes calls of its own',
    gives: [1, 2],
    async run(connection, { sort, echo }) {
      let seen;
      const compare = async (a, b) => {
        seen = await run(connection, (c) => echo(c, [Math.min(a, b), Math.max(a, b)]));
        return a - b;
      };
      await run(connection, (c) => sort(c, compare));
      return seen;
    },
  },
  {
    name: "a callback's error comes back",
    gives: true,
    async run(connection, { sort }) {
      const compare = () => {
        throw new RangeError('no order');
      };
      const { message } = await failureOf(run(connection, (c) => sort(c, compare)));
      return message.includes('no order');
    },
  },
  {
    name: 'a stream is read with `for await`, and ends when the loop is left',
    gives: [[1, 2], 0],
    async run(connection, { echo }) {
      const items = await take(
        2,
        connection.stream((c) => echo(c, [1, 2, 3])),
      );
      return [items, (await connection.stats()).streams];
    },
  },
];

const onJava = [
  {
    name: 'natural calls are awaited, alone and side by side',
    gives: ['farcall', 2, 2147483647, 2],
    async run(connection) {
      const { java } = natural(connection);
      const text = new java.lang.StringBuilder('far');
      text.append('call');
      const returned = async () => java.lang.Math.abs(cast('double', -2));
      const others = [java.lang.Math.max(1, 2), java.lang.Integer.MAX_VALUE, returned()];
      return [await text.toString(), ...(await Promise.all(others))];
    },
  },
  {
    name: 'a natural call names a missing member',
    gives: 'MEMBER_NOT_FOUND',
    run: async (connection) => (await failureOf(natural(connection).java.lang.Math.sqr(2))).code,
  },
  {
    name: 'a natural callback gets objects, and returns a chain',
    gives: ['ba'],
    run(connection) {
      const { java } = natural(connection);
      const builders = java.util.List.of(new java.lang.StringBuilder('ab')).stream();
      return builders.map((builder) => builder.reverse().toString()).toList();
    },
  },
  {
    name: 'a live list is changed in place, iterated and tested with instanceof',
    gives: [['a', 'b'], 'b', true, false],
    async run(connection) {
      const { java } = live(connection);
      const list = await new java.util.ArrayList(['a']);
      await list.add('b');
      const kinds = [list instanceof java.util.List, list instanceof java.util.Map];
      return [await take(9, list), await list[1], ...kinds];
    },
  },
  {
    name: 'a class extends a native one, and calls super',
    gives: ['<[0, 1]>', true],
    async run(connection) {
      const { java } = live(connection);
      class Pair extends java.util.AbstractList {
        get(index) {
          return index;
        }
        size() {
          return 2;
        }
        async toString() {
          return `<${await super.toString()}>`;
        }
      }
      const pair = await new Pair();
      return [await java.util.Objects.toString(pair), pair instanceof Pair];
    },
  },
  {
    name: 'a class has fields, private members and levels, and mistakes are loud',
    gives: ['[a!]', 1, '!', true, 'BAD_ARGUMENT', true, 'NATIVE_EXCEPTION', 1],
    async run(connection) {
      const { java, $ } = live(connection);
      class Counted extends java.util.ArrayList {
        #count = 0;
        static label = 'x';
        add(...items) {
          this.#count++;
          return super.add(...items);
        }
        get count() {
          return this.#count;
        }
      }
      class Marked extends Counted {
        mark = '!';
        add(item) {
          return super.add(item + this.mark);
        }
      }
      const list = new Marked(...[4]);
      await java.util.Collections.addAll(list, 'a');
      let code;
      try {
        JSON.stringify(list);
      } catch (error) {
        code = error.code;
      }
      java.lang.Integer.parseInt('x');
      list.clear();
      const failure = await failureOf($.settled());
      const same = (await java.util.Optional.of(list).get()) === list;
      const all = await Promise.all([list.size(), list, new java.lang.Object()]);
      return [
        await list.toString(),
        list.count,
        list.mark,
        same,
        code,
        /clear/.test(failure.message),
        failure.code,
        all[0],
      ];
    },
  },
  {
    name: 'a recorded function runs natively, and `await using` closes',
    gives: [[2, 1], 'java.io.IOException'],
    async run(connection) {
      const { java, $ } = live(connection);
      const absolute = $.lambda((n) => java.lang.Math.abs(n));
      const sizes = java.util.stream.IntStream.of(...[-2, 1]).map(absolute);
      const reader = await new java.io.StringReader('text');
      {
        await using _buffered = await new java.io.BufferedReader(reader);
      }
      const { native } = await failureOf(reader.read());
      return [Array.from(await sizes.toArray()), native.className];
    },
  },
  {
    name: 'native code writes into a typed array',
    gives: [1, 2, 3],
    async run(connection) {
      const numbers = Int32Array.of(3, 1, 2);
      await live(connection).java.util.Arrays.sort(numbers);
      return Array.from(numbers);
    },
  },
  {
    name: 'a listener feeds a stream',
    gives: [null, null, null],
    run(connection) {
      const ticks = connection.stream((c, emit) => {
        const executors = c.classFromString('java.util.concurrent.Executors');
        const timer = executors.invoke('newSingleThreadScheduledExecutor');
        timer.invoke('scheduleAtFixedRate', [emit, 0, 1, 'MILLISECONDS']);
        return () => timer.invoke('shutdownNow');
      });
      return take(3, ticks);
    },
  },
];

const onObjC = [
  {
    name: 'natural calls spell selectors with $',
    gives: 'a+b',
    run(connection) {
      const list = natural(connection).NSMutableArray.arrayWithObject('b');
      list.insertObject$atIndex('a', 0);
      return list.componentsJoinedByString('+');
    },
  },
  {
    name: 'a live array is changed in place, iterated and tested with instanceof',
    gives: [['a', 'b'], true, false],
    async run(connection) {
      const { NSArray, NSMutableArray, NSString } = live(connection);
      const list = await NSMutableArray.arrayWithObject('a');
      await list.addObject('b');
      return [await take(9, list), list instanceof NSArray, list instanceof NSString];
    },
  },
  {
    name: 'notifications are a stream',
    gives: ['Saved'],
    async run(connection) {
      const saves = connection.notifications('Saved');
      const center = natural(connection).NSNotificationCenter.defaultCenter();
      await center.postNotificationName$object('Saved', null);
      return (await take(1, saves)).map(({ name }) => name);
    },
  },
];

export const scenariosOf = (platform) => [...onBoth, ...(platform === 'java' ? onJava : onObjC)];

export async function play(connection, name) {
  const scenario = scenariosOf(connection.platform).find((each) => each.name === name);
  const result = await scenario.run(connection, calls[connection.platform]);
  await natural(connection).$.release();
  await live(connection).$.release();
  return result;
}
