import { describe, expect, test } from 'vitest';
import { useConnection } from '../support/harness.js';
import { expectFailure, send } from './support.js';

const objc = useConnection('objc');

describe('models', () => {
  const address = { city: 'Oslo', position: { x: 1, y: 2 } };
  const person = { name: 'Ada', age: 36, active: true, address, friends: [], identifier: 'p1' };
  const fill = (json, name = 'Person') =>
    objc.run((c) => {
      c.returnVar = c.newNativeObjectFromJSON(json, name).snapshot();
    });

  test('fill and snapshot go through nested models, read-only properties and superclasses', async () => {
    expect(await fill(person)).toEqual(person);
    expect(await fill({ ...person, salary: 1.5 }, 'Employee')).toEqual({ ...person, salary: 1.5 });
  });

  test('a system class with no recorded properties is read through its accessors', async () => {
    expect(await fill({ year: 2031, day: 2 }, 'NSDateComponents')).toMatchObject({
      year: 2031,
      day: 2,
    });
  });

  test('filled properties have their declared classes', async () => {
    const results = await objc.run((c) => {
      const ada = c.newNativeObjectFromJSON(person, 'Person');
      ada
        .get('friends')
        .invoke('addObject:', [c.newNativeObjectFromJSON({ name: 'Bo' }, 'Person')]);
      c.returnVar = [ada.get('address').get('city'), ada.snapshot()];
    });
    expect(results).toMatchObject(['Oslo', { friends: [{ name: 'Bo', address: null }] }]);
  });

  test.each([
    [{ nmae: 'x' }, 'MEMBER_NOT_FOUND', /Person.nmae: .*Did you mean name/],
    [{ address: { town: 'x' } }, 'MEMBER_NOT_FOUND', 'Address.town'],
    [{ age: 70000 }, 'BAD_ARGUMENT', /Person.age: .*cannot hold 70000/],
    [{ name: 5 }, 'BAD_ARGUMENT', 'Expected NSString'],
    [{ address: 'x' }, 'BAD_ARGUMENT', 'Expected Address'],
    [{ isa: 1 }, 'MEMBER_NOT_FOUND', 'isa'],
  ])('%o is refused', (json, code, message) => expectFailure(fill(json), code, message));

  test('get and set use the accessors', async () => {
    const results = await objc.run((c) => {
      const ada = c.newNativeObjectFromJSON(person, 'Person');
      ada.set('active', false);
      ada.get('address').set('position', { x: 5, y: 6 });
      c.returnVar = [
        ada.get('active'),
        ada.get('age'),
        ada.get('address').get('position'),
        c.classFromString('UIDevice').get('currentDevice').get('systemVersion'),
      ];
    });
    expect(results).toEqual([false, 36, { x: 5, y: 6 }, '17.4']);
    await expectFailure(
      objc.run((c) => send(c, 'Person', 'new').set('identifier', 'x')),
      'MEMBER_NOT_FOUND',
      'read-only',
    );
    await expectFailure(
      objc.run((c) => send(c, 'Person', 'new').get('adress')),
      'MEMBER_NOT_FOUND',
      'Did you mean address',
    );
    await expectFailure(
      objc.run((c) => send(c, 'NSMutableArray', 'new').get('removeAllObjects')),
      'MEMBER_NOT_FOUND',
      'returns nothing',
    );
  });

  test('a snapshot of a cycle ends at the depth limit', async () => {
    using ada = await objc.run((c) => {
      c.returnVar = c.newNativeObjectFromJSON(person, 'Person');
    });
    await objc.run((c) => c.use(ada).get('friends').invoke('addObject:', [ada]));
    await expectFailure(
      objc.run((c) => c.use(ada).snapshot()),
      'LIMIT_EXCEEDED',
    );
    await objc.run((c) => c.use(ada).set('friends', null));
  });
});
