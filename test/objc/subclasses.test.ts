import { cast } from 'farcall';
import { describe, expect, test } from 'vitest';
import { run } from '../support/calls.js';
import { fixtures } from '../support/harness.js';
import { useListener } from '../support/listener.js';
import { array, call, expectFailure, naturalRoot, send, useObjC } from './support.js';

const objc = useObjC();
const alive = () => call(objc, 'Panel', 'live');
const superOf = (self, selector, ...args) =>
  objc.run((c) => c.use(self).invokeSuper(selector, args)).finally(() => self.release());

describe('an instance', () => {
  test('has real methods, which compiled code calls and which can call super', async () => {
    const changes: unknown[] = [];
    const methods = {
      'titleFor:': async (self, name) => `<${await superOf(self, 'titleFor:', name)}>`,
      async 'frameIn:scale:'(self, bounds, scale) {
        const { size } = await superOf(self, 'frameIn:scale:', bounds, scale);
        return { origin: bounds.origin, size };
      },
      'didChange:'(self, value) {
        changes.push(value);
        self.release();
      },
      newPart(self) {
        self.release();
        return [];
      },
    };
    const results = await objc.run((c) => {
      const panel = c.subclass('Panel', methods, ['initWithName:', 'init'], { self: true });
      return [
        panel.get('title'),
        panel.invoke('layOut'),
        panel.invoke('isKindOfClass:', [c.classFromString('Panel')]),
      ];
    });
    expect(results).toEqual(['<INIT>', ['<A>', 1, 20], true]);
    expect(changes).toEqual(['layout']);
  });

  test('may have recorded functions and emit as methods', async () => {
    const stream = objc.connection.stream((c, emit) => {
      const panel = c.subclass('Panel', {
        'titleFor:': c.lambda((name) => name.invoke('stringByAppendingString:', ['!'])),
        'didChange:': emit,
      });
      panel.invoke('didChange:', [panel.invoke('layOut')]);
      return () => {};
    });
    const events: unknown[] = [];
    for await (const event of stream) if (events.push(event) === 2) break;
    expect(events).toEqual(['layout', ['a!', 0, 20]]);
  });

  test.each(['NSObject<Ranked>', 'Ranked', 'Panel<NSObject, Ranked>'])(
    'of %s conforms',
    async (name) => {
      const ranked = (c) => c.subclass(name, { 'rankAmong:': (count) => count - 1 });
      expect(await objc.run((c) => send(c, 'Panel', 'rankOf:', ranked(c)))).toEqual([8, true]);
    },
  );

  test('reports an NSError that it throws through its NSError **', async () => {
    using error = await call(objc, 'NSError', 'errorWithDomain:code:userInfo:', 'Mine', 1, null);
    const validate = cast('BOOL (id, NSError **)', () => Promise.reject(error));
    const validator = (c) => c.subclass('NSObject', { 'validate:error:': validate });
    expect(await objc.run((c) => send(c, 'Handlers', 'complaintOf:', validator(c)))).toBe('Mine');
  });

  test('may have a new method whose signature is stated', async () => {
    const methods = { 'add:to:': cast('double (int, double)', (a, b) => a + b) };
    expect(await objc.run((c) => c.subclass('NSObject', methods).invoke('add:to:', [1, 0.5]))).toBe(
      1.5,
    );
  });

  test('that native code makes of the same class runs the inherited methods', async () => {
    const sibling = (c) => c.subclass('Panel', { 'titleFor:': () => 'mine' }).invoke('sibling');
    expect(await objc.run((c) => sibling(c).invoke('layOut'))).toEqual(['A', 0, 20]);
  });

  test('is named as its base, and what it throws reaches the caller', async () => {
    using panel = await objc.run((c) =>
      c.subclass('Panel', { 'titleFor:': () => Promise.reject(new Error('no title')) }),
    );
    expect(panel.className).toBe('Panel');
    await expectFailure(
      objc.run((c) => c.use(panel).invoke('layOut')),
      'NATIVE_EXCEPTION',
      'no title',
    );
  });
});

test('a JavaScript class extends a native one', async () => {
  const native = await naturalRoot();
  class Mine extends native.NSObject {
    async description() {
      return `mine:${Number(await super.isEqual(this))}`;
    }
  }
  expect(await native.NSString.stringWithFormat('%@', new Mine())).toBe('mine:1');

  class Wide extends native.Panel {
    titleFor(name) {
      return this.pad(name);
    }
    frameIn$scale(bounds) {
      return bounds;
    }
    pad(name) {
      return ` ${name} `;
    }
  }
  expect(await new Wide().layOut()).toEqual([' a ', 1, 40]);
});

describe('is refused', () => {
  const fn = () => null;
  test.each([
    ['Panel', { 'titelFor:': fn }, [], 'MEMBER_NOT_FOUND', 'Did you mean titleFor:'],
    ['Panel', { 'zzzzzz:': fn }, [], 'MEMBER_NOT_FOUND', "cast('id (id)', fn)"],
    ['Panel', { 'titleFor:': cast('int (id)', fn) }, [], 'BAD_ARGUMENT', "declared as 'id (id)'"],
    [
      'Panel',
      { 'a:b:': cast('void (id)', fn) },
      [],
      'BAD_ARGUMENT',
      'one parameter for each colon',
    ],
    ['Panel', { dealloc: fn }, [], 'DENIED', 'memory management'],
    ['Panel', { init: fn }, [], 'BAD_ARGUMENT', 'initialiser'],
    ['Panel', {}, ['initWithNam:', 'a'], 'MEMBER_NOT_FOUND', 'initWithName:'],
    ['Panel', {}, ['initWithName:'], 'BAD_ARGUMENT', 'takes 1 argument'],
    ['Panel', {}, [7], 'BAD_ARGUMENT', "initialiser's selector"],
    ['Panel', { title: fn }, ['initAsAnother'], 'BAD_ARGUMENT', 'of its own choosing'],
    ['Panel<Ranked>', {}, [], 'BAD_ARGUMENT', 'requires the method rankAmong:'],
    ['Panel<Rankd>', { 'zzzzzz:': fn }, [], 'CLASS_NOT_FOUND', 'Did you mean Ranked'],
    ['Panel<', {}, [], 'BAD_ARGUMENT', 'Name a class'],
    ['Pannel', {}, [], 'CLASS_NOT_FOUND', 'Panel'],
  ])('%s %j %j', (name, methods, args, code, message) =>
    expectFailure(
      objc.run((c) => c.subclass(name, methods, args)),
      code,
      message,
    ),
  );

  test('super, on any other object', () =>
    expectFailure(
      objc.run((c) => send(c, 'Panel', 'new').invokeSuper('title')),
      'BAD_ARGUMENT',
      'subclass that you made',
    ));

  const guarded = useObjC({
    policy: { allow: ['Panel'], deny: ['Panel#titleFor:'] },
  });
  test('what a policy denies of the base', async () => {
    expect(await guarded.run((c) => c.subclass('Panel', { title: () => 'a' }).get('title'))).toBe(
      'a',
    );
    for (const record of [
      (c) => c.subclass('NSOperation', {}),
      (c) => c.subclass('Panel', { 'titleFor:': fn }),
      (c) => c.subclass('Panel', {}).invokeSuper('titleFor:', ['a']),
    ])
      await expectFailure(guarded.run(record), 'DENIED');
  });
});

describe('lifetimes', () => {
  test('10,000 instances of one shape have one class, and leave nothing behind', async () => {
    await expect.poll(alive).toBe(0);
    const classes = await objc.run((c) => {
      const names = send(c, 'NSMutableSet', 'new');
      for (let i = 0; i < 10_000; i++)
        names.invoke('addObject:', [c.subclass('Panel', { title: () => `${i}` }).invoke('class')]);
      return names.get('count');
    });
    expect(classes).toBe(1);
    await expect.poll(alive).toBe(0);
  });

  test('its methods stay while native code holds it, and go when it lets go', async () => {
    const holder = await objc.run((c) =>
      array(c, [c.subclass('Panel', { title: () => 'kept' })]).retain(),
    );
    expect(await objc.run((c) => c.use(holder).get(0).get('title'))).toBe('kept');
    holder.release();
    await expect.poll(alive).toBe(0);
  });

  test('once its functions are released, the inherited methods run', async () => {
    const methods = { 'titleFor:': () => 'mine', 'frameIn:scale:': (bounds) => bounds };
    using panel = await objc.run((c) => c.subclass('Panel', methods));
    const layOut = () => objc.run((c) => c.use(panel).invoke('layOut'));
    expect(await layOut()).toEqual(['mine', 1, 40]);
    objc.connection.release(methods);
    expect(await layOut()).toEqual(['A', 0, 20]);
  });
});

describe('after its client has left', () => {
  const host = useListener('objc', fixtures.objc);

  test('an instance runs its recorded functions, inherits the rest, and is freed', async () => {
    const client = await host.attach();
    await run(client, (c) => {
      const methods = { 'titleFor:': () => 'mine', 'frameIn:scale:': c.lambda((bounds) => bounds) };
      send(c, 'Callers', 'expose:as:', c.subclass('Panel', methods), 'panel');
    });
    await client.close();
    const other = host.bystander;
    await expect
      .poll(() => run(other, (c) => c.exposed('panel').invoke('layOut')).catch(String))
      .toEqual(['A', 1, 40]);
    await run(other, (c) => send(c, 'Callers', 'expose:as:', null, 'panel'));
    await expect.poll(() => run(other, (c) => send(c, 'Panel', 'live'))).toBe(0);
  });
});
