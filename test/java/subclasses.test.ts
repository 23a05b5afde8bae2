// Generated subclasses: the same tests as class files, and as dex turned back into class files.
import { cast } from 'farcall';
import { describe, expect, test } from 'vitest';
import { failureOf, useConnection } from '../support/harness.js';
import { useDalvik } from './dalvik.js';
import { call, make } from './support.js';

const parents = (c, method, ...args) => call(c, 'fixtures.Parents', method, ...args);
const extend = (c, name, ...rest) => c.subclass(`fixtures.Parents.${name}`, ...rest);
const self = { self: true };
const genericParent = (object) =>
  object.invoke('getClass').invoke('getGenericSuperclass').invoke('getTypeName');

describe.each([
  ['class files', () => useConnection('java')],
  ['dex', () => useDalvik(26)],
])('as %s', (_, use) => {
  const java = use();

  test('a function stands for an abstract class, and is one object at each mention', async () => {
    const heard = [];
    const receiver = (action) => heard.push(action);
    const same = await java.run((c) => {
      parents(c, 'broadcast', receiver);
      parents(c, 'same', receiver, receiver);
    });
    expect([heard, same]).toEqual([['ping'], true]);
  });

  test('an object of functions may override a concrete method, and ignore a void one', async () => {
    const heard = [];
    const progress = { onDone: (id) => heard.push(id), onStop: (...args) => heard.push(args) };
    await java.run((c) => parents(c, 'speak', progress));
    expect(heard).toEqual([['a', true], 'a']);
  });

  test('a constructor takes arguments, and may call an override', async () => {
    const greet = (name) => `hello ${name} `;
    const greeting = await java.run((c) =>
      extend(c, 'Eager', { greet }, [3, 'Zoë']).get('greeting'),
    );
    expect(greeting).toBe('hello Zoë 3');
  });

  test('every primitive type crosses both ways, and goes on to super', async () => {
    const report = await java.run((c) => {
      const inherited = (name) => c.lambda((it) => it.invokeSuper(name));
      const all = c.lambda((it, z, b, ch, s, i, j, f, d, a) =>
        it.invokeSuper('all', [z, b, ch, s, i, j, f, d, a]),
      );
      const answer = (value) => (it) => {
        it.release();
        return value;
      };
      const methods = {
        all,
        bool: answer(true),
        tiny: answer(-5),
        letter: answer('z'),
        small: answer(300),
      };
      const wide = { large: inherited('large'), single: answer(1.5), real: inherited('real') };
      extend(c, 'Primitives', { ...methods, ...wide }, [], self).invoke('report');
    });
    expect(report).toBe(
      '[true-1c-2385899345921.52.57, true, -5, z, 300, 1099511627776, 1.5, 0.25]',
    );
  });

  test('protected methods and fields are reached', async () => {
    const results = await java.run((c) => {
      const it = extend(c, 'Guarded', { hook: () => 'own', größe: () => 'klein' });
      it.set('total', 2 ** 40);
      it.set('flag', true);
      it.set('mark', 'm');
      it.set('rate', 0.75);
      it.set('longs', [1]);
      const fields = ['total', 'flag', 'mark', 'rate', 'id'].map((name) => it.get(name));
      c.returnVar = call(
        c,
        'java.util.List',
        'of',
        ...fields,
        [it.invoke('run'), it.invoke('hook'), it.invokeSuper('hook'), it.invoke('größe')],
        [it.invoke('helper'), it.invokeSuper('helper'), it.invoke('tool', [1, 'a', 'b'])],
        it.get('longs').invoke('get', [0]).invoke('getClass').invoke('getName'),
      );
    });
    expect(results).toEqual([
      ...[2 ** 40, true, 'm', 0.75, 'id'],
      ['own1099511627776truem0.75', 'own', 'inherited', 'klein'],
      [7, 7, '1ab'],
      'java.lang.Long',
    ]);
  });

  test('a call through a bridge reaches the override, with the narrower types', async () => {
    const methods = { next: (n) => n + 1, copy: () => 'copied' };
    expect(await java.run((c) => parents(c, 'advance', extend(c, 'Counter', methods)))).toBe(
      '2 copied',
    );
  });

  test('a plain name means the abstract overloads, or else all; a key may pick one', async () => {
    const bytes = [1, 2, -1];
    const stream = (c) => c.subclass('java.io.InputStream', { read: () => bytes.shift() ?? -1 });
    expect(await java.run((c) => stream(c).invoke('readAllBytes'))).toEqual(Uint8Array.of(1, 2));

    const calls = [];
    const methods = { write: (...args) => calls.push(args), 'write(int)': () => calls.push('int') };
    await java.run((c) => {
      const writer = c.subclass('java.io.StringWriter', methods);
      for (const args of [['ab'], ['abc', 1, 2], [65]]) writer.invoke('write', args);
    });
    expect(calls).toEqual([['ab'], ['abc', 1, 2], 'int']);
  });

  test.each([true, false])('a checked exception is itself (declared: %s)', async (isDeclared) => {
    const outcome = await java.run((c) => {
      const missing = call(c, 'java.nio.file.Path', 'of', 'no-such-file');
      const fail = c.lambda(() => call(c, 'java.nio.file.Files', 'size', missing));
      extend(c, 'Risky', { attempt: fail, undeclared: fail }).invoke('outcome', [isDeclared]);
    });
    expect(outcome).toBe('caught no-such-file');
  });

  test('an interface may be named, and toString overridden', async () => {
    const text = await java.run((c) => {
      const order = c.subclass('java.util.Comparator', {
        compare: (a, b) => a - b,
        toString: () => 'mine',
      });
      const sign = order.invoke('reversed').invoke('compare', [1, 2]);
      call(c, 'java.lang.String', 'format', '%s %s', order, sign);
    });
    expect(text).toBe('mine 1');
  });

  test('a class of the runtime is extended, with its protected members', async () => {
    const text = await java.run((c) => {
      const add = c.lambda((it, s) => it.invokeSuper('add', [s.invoke('toUpperCase')]));
      const list = c.subclass('java.util.ArrayList', { add }, [], self);
      call(c, 'java.util.Collections', 'addAll', list, 'a', 'b', 'c');
      list.invoke('removeRange', [0, 1]);
      call(c, 'java.lang.String', 'format', '%s %s', list, list.get('modCount'));
    });
    expect(text).toBe('[B, C] 4');
  });
});

describe('dex', () => {
  const java = useDalvik(24);
  const dumpOf = (object) => object.invoke('getClass').invoke('getClassLoader').invoke('dump');

  test('below API 26 it is loaded from a read-only file, and records type arguments', async () => {
    const dump = await java.run((c) => dumpOf(c.subclass('java.lang.ThreadLocal<Long[]>', {})));
    expect(dump).toContain('Signature; value={ "Ljava/lang/ThreadLocal<[Ljava/lang/Long;>;" }');
  });

  test('super names the interface of a default method', async () => {
    const methods = { test: () => true, negate: () => null };
    const dump = await java.run((c) => dumpOf(c.subclass('java.util.function.Predicate', methods)));
    expect(dump).toMatch(/invoke-super\/range \{v6\}, Ljava\/util\/function\/Predicate;.negate/);
  });
});

describe('on a JVM', () => {
  const java = useConnection('java');

  test('type arguments are recorded, and values are converted to them', async () => {
    const name = 'java.lang.ThreadLocal<java.util.List<java.lang.Long>>';
    expect(await java.run((c) => genericParent(c.subclass(name, {})))).toBe(name);
    const local = (c) => c.subclass(name, { initialValue: () => [1] }).invoke('get');
    const item = await java.run((c) =>
      local(c).invoke('get', [0]).invoke('getClass').invoke('getName'),
    );
    expect(item).toBe('java.lang.Long');
  });

  test('super reaches a default method', async () => {
    const result = await java.run((c) => {
      const methods = { test: () => true, negate: () => null };
      c.subclass('java.util.function.Predicate', methods).invokeSuper('negate').invoke('test', [1]);
    });
    expect(result).toBe(false);
  });

  test('an abstract class never displaces an interface, even in varargs', async () => {
    expect(await java.run((c) => parents(c, 'either', () => {}))).toBe('interface');
    const receiver = cast('fixtures.Parents.Receiver', () => {});
    expect(await java.run((c) => parents(c, 'either', receiver))).toBe('class');
  });

  test('emit hears every event of a class that has no abstract method', async () => {
    const events = [];
    for await (const event of java.connection.stream((c, emit) => void parents(c, 'scan', emit))) {
      if (events.push(event) === 2) break;
    }
    expect(events).toEqual([
      { method: 'onResult', args: [-40] },
      { method: 'onFailed', args: [2] },
    ]);
  });

  test('10,000 instances of one shape define one class', async () => {
    const classes = await java.run((c) => {
      const seen = make(c, 'java.util.HashSet');
      for (let i = 0; i < 10_000; i++) {
        seen.invoke('add', [extend(c, 'Receiver', { onReceive: () => i }).invoke('getClass')]);
      }
      seen.invoke('size');
    });
    expect(classes).toBe(1);
  });

  const run = () => {};
  test.each([
    [
      'java.lang.Thread',
      { rum: run },
      'MEMBER_NOT_FOUND',
      'no method rum to override. Did you mean run?',
    ],
    ['java.lang.Thread', { 'run(int)': run }, 'MEMBER_NOT_FOUND', 'run()'],
    ['java.lang.String', {}, 'BAD_ARGUMENT', 'java.lang.String is final'],
    ['java.lang.Thread', { getName: run }, 'BAD_ARGUMENT', 'Thread.getName() is final'],
    ['java.lang.Thread', { onSpinWait: run }, 'BAD_ARGUMENT', 'is static'],
    [
      'java.io.Writer',
      { flush: run },
      'BAD_ARGUMENT',
      'methods java.io.Writer.close(), java.io.Writer.write(char[], int, int)',
    ],
    [
      'fixtures.Parents.Eager',
      { greet: run },
      'NO_MATCHING_OVERLOAD',
      'Eager(long, java.lang.String): takes 2',
    ],
    ['fixtures.Parents.Closed', {}, 'MEMBER_NOT_FOUND', 'no public or protected constructor'],
    ['fixtures.Parents.Sealed', {}, 'BAD_ARGUMENT', 'sealed'],
    ['fixtures.Parents.Local', {}, 'BAD_ARGUMENT', 'Local.secret()'],
    ['fixtures.Parents.Permitted', {}, 'BAD_ARGUMENT', 'is final'],
    ['java.lang.AbstractStringBuilder', {}, 'BAD_ARGUMENT', 'is not public'],
    ['java.lang.Enum', {}, 'BAD_ARGUMENT', 'only by the compiler'],
    ['java.lang.ThreadLocal<int>', {}, 'BAD_ARGUMENT', 'Write java.lang.Integer'],
  ])('%s with %o is refused', async (name, methods, code, text) => {
    const error = await failureOf(java.run((c) => c.subclass(name, methods)));
    expect([error.code, error.message]).toEqual([code, expect.stringContaining(text)]);
  });

  test.each([
    [
      (c) => extend(c, 'Receiver', { onReceive: run }).invokeSuper('onReceive', ['a']),
      'is abstract',
    ],
    [(c) => make(c, 'java.lang.Object').invokeSuper('toString'), "a client's subclass"],
    [(c) => extend(c, 'Guarded', {}).set('id', 'x'), 'is final'],
    [(c) => make(c, 'fixtures.Parents.Guarded').invoke('hook'), 'is not public'],
    [(c) => parents(c, 'speak', run), 'pass an object of functions'],
    [(c) => parents(c, 'speak', { onDoen: run }), 'Did you mean onDone?'],
  ])('misuse %#', async (record, text) => {
    expect((await failureOf(java.run(record))).message).toContain(text);
  });
});

describe('under a policy', () => {
  const java = useConnection('java', {
    policy: {
      allow: [
        'java.util.ArrayList',
        'java.util.Timer',
        'java.lang.ThreadLocal',
        'java.lang.ClassLoader',
      ],
      deny: ['java.util.ArrayList#clear'],
    },
  });

  test('an allowed class is extended, protected members included', async () => {
    const list = (c) => c.subclass('java.util.ArrayList', { size: () => 5 });
    expect(await java.run((c) => list(c).invoke('size'))).toBe(5);
    expect(await java.run((c) => list(c).get('modCount'))).toBe(0);
  });

  test.each([
    ['a class that is not allowed', (c) => c.subclass('java.lang.Thread', {})],
    ['a back door', (c) => c.subclass('java.lang.ClassLoader', {})],
    ['a type argument', (c) => c.subclass('java.lang.ThreadLocal<java.io.File>', {})],
    ['super', (c) => c.subclass('java.util.ArrayList', { clear() {} }).invokeSuper('clear')],
    [
      'an implied constructor',
      (c) => make(c, 'java.util.Timer', true).invoke('schedule', [() => {}, 1]),
    ],
  ])('%s is denied', async (_, record) => {
    expect((await failureOf(java.run(record))).code).toBe('DENIED');
  });
});
