import { inspect } from 'node:util';
import { cast } from 'farcall';
import { describe, expect, test } from 'vitest';
import { errorOf, useNatural } from './support.js';

const host = useNatural('java');
const objc = useNatural('objc');

test('fields, #private ones too, and several levels of classes', async () => {
  const { java } = host.live;
  class Counted extends java.util.ArrayList {
    #count = 0;
    static label = 'counted';
    add(item) {
      this.#count++;
      return super.add(this.dress(item));
    }
    dress(item) {
      return item;
    }
    get count() {
      return this.#count;
    }
  }
  class Marked extends Counted {
    seen = new Set();
    constructor(mark) {
      super(10);
      this.mark = mark;
    }
    add(item) {
      this.seen.add(item);
      return super.add(item);
    }
    dress(item) {
      return item + this.mark;
    }
  }
  Marked.made = 1;
  const list = new Marked('!');
  await java.util.Collections.addAll(list, 'a', 'b');
  expect(await list.toString()).toBe('[a!, b!]');
  expect([list.count, list.mark, [...list.seen]]).toEqual([2, '!', ['a', 'b']]);
  expect([Marked.label, Marked.made]).toEqual(['counted', 1]);
  const kinds = [Marked, Counted, java.util.ArrayList, java.util.List, java.util.Set];
  expect(kinds.map((kind) => list instanceof kind)).toEqual([true, true, true, true, false]);
  expect(inspect(list)).toMatch(/^Marked <.*> \{.*mark: '!'/s);
  expect(inspect(Counted)).toBe('[class Counted extends java.util.ArrayList]');
  expect(host.strays).toEqual([]);
});

test('native code hands back the same JavaScript object', async () => {
  const { java } = host.live;
  class Task extends java.lang.Runnable {
    run() {}
  }
  const task = new Task();
  const box = java.util.Optional.of(task);
  expect((await task) === task).toBe(true);
  expect((await box.get()) === task).toBe(true);
  expect(await box.map((it) => it === task).get()).toBe(true);
  expect((await java.util.List.of(task).$.each((it) => it))[0] === task).toBe(true);
});

test('an override that the native constructor calls has this, super and the fields', async () => {
  const { java } = host.live;
  class Logged extends java.util.HashSet {
    #log = [];
    async add(item) {
      this.#log.push([item, await this.size()]);
      return super.add(item);
    }
    log() {
      return this.#log;
    }
  }
  const set = new Logged(['a', 'b']);
  expect(await set.size()).toBe(2);
  expect(set.log()).toEqual([
    ['a', 0],
    ['b', 1],
  ]);
});

test('an assignment sets the native field if there is one, protected ones too', async () => {
  const { java } = host.live;
  class Rewinding extends java.io.ByteArrayOutputStream {
    rewind(to) {
      this.count = to;
      this.rewound = to;
    }
    clear() {
      super.count = 0;
    }
  }
  for (const stream of [new Rewinding(), new Rewinding()]) {
    stream.writeBytes(Uint8Array.of(1, 2, 3));
    stream.rewind(2);
    stream.rewind(1);
    stream.write(9);
    expect(await stream.toByteArray()).toEqual(Uint8Array.of(1, 9));
    expect([await stream.count, stream.rewound]).toEqual([2, 1]);
    stream.clear();
    expect(await stream.size()).toBe(0);
  }
  expect(host.strays).toEqual([]);
});

test('a function in a field overrides too, and static members are inherited', async () => {
  const { java } = host.live;
  class Worker extends java.lang.Thread {
    run = async () => {
      this.result = await Worker.currentThread().getName();
    };
  }
  const worker = new Worker('worker');
  worker.start();
  await worker.join();
  expect(worker.result).toBe('worker');
});

test('what cannot be extended or made says why', async () => {
  const { java } = host.live;
  class Text extends java.lang.String {}
  class Sized extends java.util.ArrayList {
    constructor() {
      super(-1);
      this.note = 1;
    }
  }
  class Incomplete extends java.util.TimerTask {}
  expect((await errorOf(new Text())).code).toBe('BAD_ARGUMENT');
  expect((await errorOf(new Sized())).message).toMatch(/Illegal Capacity/);
  expect((await errorOf(new Incomplete())).message).toMatch(/run/);
  expect(() => Text.class).toThrow(/JavaScript class/);
  expect(() => new (class extends java.lang.Class.forName('java.lang.Object') {})()).toThrow(
    /name of a class/,
  );
  expect(host.strays).toEqual([]);
});

test('an error is an instance of the class of the exception that it carries', async () => {
  const { java } = host.live;
  class Refusal extends java.lang.RuntimeException {}
  class Other extends java.lang.RuntimeException {}
  const error = await errorOf(java.util.Optional.empty().orElseThrow(() => new Refusal('no')));
  expect([error instanceof Refusal, error instanceof Other]).toEqual([true, false]);
  expect([null, new Error(), error.thrown].map((it) => it instanceof Refusal)).toEqual([
    false,
    false,
    true,
  ]);
});

test('instances that a recorded body makes share their fields, which is a warning', async () => {
  const { java } = host.live;
  class Plain extends java.lang.Object {}
  class Counter extends Plain {
    count = 0;
  }
  const make = (Type) => java.util.List.of(1, 2).$.each(() => void new Type());
  await make(Plain);
  expect(host.warnings).toEqual([]);
  await make(Counter);
  expect(host.warnings.splice(0)).toEqual([expect.stringContaining('share one set of fields')]);
});

test('a clone is not taken for the instance', async () => {
  const { java } = host.live;
  class Named extends java.util.ArrayList {
    toString = () => 'named';
  }
  const list = new Named();
  const clone = await list.clone();
  clone.add(1);
  expect([clone === list, await clone.size(), await list.size()]).toEqual([false, 1, 0]);
  expect((await errorOf(clone.toString())).message).toMatch(/on a clone.*Override clone\(\)/);
});

test('$.subclass takes functions and recorded functions, with self and super', async () => {
  const { java, $ } = host.live;
  const methods = {
    add: $.lambda((self, item) => self.$.invokeSuper('add', [item.toUpperCase()])),
    toString: async (self) => `${await self.size()} items`,
  };
  const list = $.subclass(java.util.ArrayList, methods, [], { self: true });
  java.util.Collections.addAll(list, 'a');
  expect([await list[0], await list.toString()]).toEqual(['A', '1 items']);
  expect((await errorOf($.subclass('java.lang.Thread', { rnu() {} }))).message).toMatch(/run/);
});

test('Objective-C: selectors, properties, initialisers and new methods', async () => {
  const native = objc.live;
  class Named extends native.NSOperation {
    #runs = 0;
    constructor(label) {
      super('init');
      this.label = label;
    }
    main() {
      this.#runs++;
    }
    get description() {
      return `${this.label} ran ${this.#runs}`;
    }
    join$with(a, b) {
      return a + b;
    }
    twice = cast('NSInteger (NSInteger)', (n) => 2 * n);
  }
  const operation = new Named('job');
  operation.queuePriority = 4;
  operation.start();
  expect(await native.NSString.stringWithFormat('%@', operation)).toBe('job ran 1');
  expect(await operation.$.invoke('queuePriority')).toBe(4);
  expect(await operation.performSelector$withObject$withObject('join:with:', 'a', 'b')).toBe('ab');
  expect(await operation.$.invoke('twice:', [21])).toBe(42);
  expect((await native.NSArray.arrayWithObject(operation)[0]) === operation).toBe(true);
  expect(() => Named.alloc()).toThrow(/new Named\(\)/);
  expect(objc.strays).toEqual([]);
});

const platforms = [
  {
    name: 'java',
    host,
    base: ({ java }) => java.lang.Object,
    text: 'toString',
    listOf: ({ java }, item) => new java.util.ArrayList([item]),
  },
  {
    name: 'objc',
    host: objc,
    base: ({ NSObject }) => NSObject,
    text: 'description',
    listOf: ({ NSMutableArray }, item) => NSMutableArray.arrayWithObject(item),
  },
];

describe.each(platforms)('$name: across the two heaps', ({ host, base, text, listOf }) => {
  const held = () => {
    globalThis.gc?.();
    return host.connection.stats({ collect: true });
  };
  const nothing = { handles: 0, callbacks: 0, streams: 0 };
  const counterClass = () =>
    class extends base(host.live) {
      calls = 0;
      [text]() {
        return `call ${++this.calls}`;
      }
    };

  test('10,000 instances leave nothing behind', async () => {
    const Counter = counterClass();
    await (async () => {
      const all = Array.from({ length: 10_000 }, () => new Counter());
      expect(await all[9999].$.invoke(text)).toBe('call 1');
    })();
    await expect.poll(held).toEqual(nothing);
  });

  test('an instance that only native code holds keeps its fields', async () => {
    const list = await (async () => {
      const counter = new (counterClass())();
      counter.calls = 10;
      return listOf(host.live, counter);
    })();
    await expect.poll(held).toMatchObject({ handles: 1, callbacks: 1 });
    expect(await list[0].$.invoke(text)).toBe('call 11');
    expect((await list[0]).calls).toBe(11);
  });

  test('one with #private members lasts until it is released, and works after that', async () => {
    class Secret extends base(host.live) {
      #calls = 0;
      [text]() {
        return `call ${++this.#calls}`;
      }
    }
    const list = await (async () => listOf(host.live, new Secret()))();
    await expect.poll(held).toMatchObject({ handles: 2, callbacks: 1 });
    expect(await list[0].$.invoke(text)).toBe('call 1');
    (await list[0]).$.release();
    expect(await list[0].$.invoke(text)).toBe('call 2');
    list.$.release();
    await expect.poll(held).toEqual(nothing);
  });
});
