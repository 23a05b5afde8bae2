import { describe, expect, test } from 'vitest';
import { useConnection } from '../support/harness.js';
import { array, call, expectFailure, send, text } from './support.js';

describe('an allow-list', () => {
  const allow = [
    'NSString',
    'NSArray',
    'NSObject',
    'Person',
    'SleeperWatch',
    'UIDevice#currentDevice',
    'NSProcessInfo.processInfo',
    'NSFileSize',
  ];
  const objc = useConnection('objc', {
    policy: { allow, deny: ['NSString#write*', 'Person#age'] },
  });
  const denied = (record, message = 'allow-list') =>
    expectFailure(objc.run(record), 'DENIED', message);

  test('reaches a class cluster through its public face', async () => {
    expect(
      await objc.run((c) =>
        send(c, 'NSString', 'alloc')
          .invoke('initWithFormat:', ['%d,b', 1])
          .invoke('componentsSeparatedByString:', [','])
          .get('count'),
      ),
    ).toBe(2);
    expect(await objc.run((c) => c.lookup('NSFileSize'))).toBe('NSFileSize');
  });

  test('covers classes, members, results of earlier steps and constants', async () => {
    await denied((c) => send(c, 'NSFileManager', 'defaultManager'));
    await denied(
      (c) => send(c, 'UIDevice', 'currentDevice').get('systemVersion'),
      'UIDevice#systemVersion',
    );
    await denied(
      (c) => text(c, 'a').invoke('mutableCopy').invoke('appendString:', ['b']),
      'NSMutableString#appendString:',
    );
    await denied((c) => text(c, 'a').invoke('isKindOfClass:', [c.classFromString('UIDevice')]));
    await denied((c) =>
      array(c, [1])
        .invoke('objectEnumerator')
        .each((item) => item),
    );
    await denied((c) => c.lookup('NSFileType'));
  });

  test('allows nothing through NSObject alone', () =>
    denied((c) => send(c, 'NSProcessInfo', 'processInfo').invoke('description')));

  test('covers filling and snapshots, and names the rule that denies', async () => {
    await denied(
      (c) => text(c, 'a').invoke('writeToFile:atomically:', ['', false]),
      "'NSString#write*'",
    );
    await denied(
      (c) => c.newNativeObjectFromJSON({ age: 1 }, 'Person').get('name'),
      "'Person#age'",
    );
    await denied(
      (c) => c.newNativeObjectFromJSON({ address: { city: 'x' } }, 'Person').get('name'),
      'Address',
    );
    await denied((c) => send(c, 'Person', 'new').snapshot(), "'Person#age'");
  });

  test('does not initialise a denied class, or list it', async () => {
    await denied((c) => send(c, 'Sleeper', 'new'));
    expect(await objc.connection.names('Sleep')).toEqual(['SleeperWatch']);
    expect(await call(objc, 'SleeperWatch', 'isAwake')).toBe(false);
    expect(
      (await objc.connection.describe('UIDevice')).methods.map((method) => method.name),
    ).toEqual(['currentDevice']);
  });
});

describe('any policy', () => {
  const objc = useConnection('objc', { policy: { allow: ['*'], deny: ['Person'] } });

  test('lets a deny rule catch subclasses', () =>
    expectFailure(call(objc, 'Employee', 'new'), 'DENIED', "'Person'"));

  test.each([
    'NSInvocation',
    'NSInvocationOperation',
    'NSPredicate',
    'NSCompoundPredicate',
    'NSExpression',
    'NSSortDescriptor',
    'NSKeyedUnarchiver',
    'NSUnarchiver',
    'NSUndoManager',
    'FCFarcall',
    'FCOptions',
    'FCInvoker',
  ])('shuts %s', (name) => expectFailure(call(objc, name, 'new'), 'DENIED', 'built-in rule'));

  test.each([
    ['performSelector:', ['count']],
    ['performSelectorOnMainThread:withObject:waitUntilDone:', ['count', null, true]],
    ['makeObjectsPerformSelector:', ['length']],
    ['sortedArrayUsingSelector:', ['compare:']],
    ['valueForKey:', ['length']],
    ['valueForKeyPath:', ['@count']],
    ['mutableArrayValueForKey:', ['x']],
    ['setValue:forKey:', [1, 'x']],
    ['setValuesForKeysWithDictionary:', [{ x: 1 }]],
    ['dictionaryWithValuesForKeys:', [['x']]],
    ['addObserver:forKeyPath:options:context:', [null, 'x', 0, null]],
  ])('shuts %s', (selector, args) =>
    expectFailure(
      objc.run((c) => array(c, ['a']).invoke(selector, args)),
      'DENIED',
      'built-in rule',
    ),
  );

  test('shuts loading a bundle, but not reading one', async () => {
    await expectFailure(
      objc.run((c) => send(c, 'NSBundle', 'mainBundle').invoke('load')),
      'DENIED',
    );
    expect(await objc.run((c) => send(c, 'NSBundle', 'mainBundle').get('bundlePath'))).toMatch(
      /^\//,
    );
    expect(await objc.run((c) => text(c, 'a').invoke('respondsToSelector:', ['length']))).toBe(
      true,
    );
  });
});

describe('an empty allow-list', () => {
  const objc = useConnection('objc', { policy: { allow: [] } });
  test('denies everything', () => expectFailure(call(objc, 'NSObject', 'new'), 'DENIED'));
});

describe("an app's own collection", () => {
  const closed = useConnection('objc', { policy: { allow: ['Ledger#new'] } });
  const open = useConnection('objc', { policy: { allow: ['Ledger'] } });

  test('is copied where it may be enumerated', async () => {
    expect(await call(open, 'Ledger', 'new')).toEqual(['entry']);
  });

  test('is otherwise a handle, at any depth', async () => {
    const [ledger] = await closed.run((c) => {
      c.returnVar = [send(c, 'Ledger', 'new')];
    });
    expect(ledger.className).toBe('Ledger');
    ledger.release();
  });

  test.each([
    ['each', (ledger) => ledger.each((item) => item)],
    ['snapshot', (ledger) => ledger.snapshot()],
  ])('is otherwise closed to %s', (_, read) =>
    expectFailure(
      closed.run((c) => read(send(c, 'Ledger', 'new'))),
      'DENIED',
      'Ledger#objectEnumerator',
    ),
  );
});
