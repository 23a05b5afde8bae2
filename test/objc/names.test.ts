import { describe, expect, test } from 'vitest';
import { useConnection } from '../support/harness.js';
import { array, call, expectFailure, send, text } from './support.js';

const objc = useConnection('objc');

describe('names', () => {
  const lookup = (name) => objc.run((c) => c.lookup(name));

  test('a lookup gives a class or a string constant', async () => {
    expect(await lookup('PersonDidMoveNotification')).toBe('PersonDidMove');
    expect(await lookup('NSFileSize')).toBe('NSFileSize');
    expect(await objc.run((c) => c.lookup('NSString').invoke('stringWithString:', ['a']))).toBe(
      'a',
    );
  });

  test.each([
    'malloc',
    'environ',
    'stdout',
    'PersonLimit',
    'PersonOfTheYear',
    'NSUTF8StringEncoding',
  ])('%s is no string constant', (name) => expectFailure(lookup(name), 'CLASS_NOT_FOUND'));

  test.each([
    ['NSMutableArary', 'new', 'CLASS_NOT_FOUND', 'Did you mean NSMutableArray?'],
    ['NSString', 'stringWithString', 'MEMBER_NOT_FOUND', 'stringWithString:'],
    ['NSString', 'uppercaseString', 'MEMBER_NOT_FOUND', 'It is an instance method'],
    ['NSProcessInfo', 'procesinfo', 'MEMBER_NOT_FOUND', 'Did you mean processInfo?'],
  ])('%s %s says what is near', (name, selector, code, message) =>
    expectFailure(call(objc, name, selector), code, message),
  );

  test('names and describe wake no class', async () => {
    expect(await objc.connection.names('Sleep')).toEqual(['Sleeper', 'SleeperWatch']);
    const { supertypes, methods } = await objc.connection.describe('Sleeper');
    expect(supertypes).toEqual(['NSObject']);
    expect(methods).toContainEqual({
      name: 'snore:',
      static: true,
      abstract: false,
      parameters: ['NSRange'],
      variadic: false,
      returns: 'int',
    });
    expect(methods.map((method) => method.name)).not.toContain('release');
    expect(await call(objc, 'SleeperWatch', 'isAwake')).toBe(false);
  });

  test('describe tells the classes of results where it can', async () => {
    expect((await objc.connection.describe('Person')).fields).toContainEqual({
      name: 'address',
      static: false,
      final: false,
      type: 'Address',
    });
    const { methods } = await objc.connection.describe('NSString');
    expect(methods.find((method) => method.name === 'stringWithFormat:')).toMatchObject({
      variadic: true,
      returns: 'NSString',
    });
  });

  test("every public class of Foundation can be woken from the connection's thread", async () => {
    const names = (await objc.connection.names('NS')).filter(
      (name) => name !== 'NSAutoreleasePool',
    );
    expect(names).toContain('NSXMLParser');
    for (const name of names) await objc.run((c) => send(c, name, 'class') && text(c, 'awake'));
  });

  test('a trace shows the methods chosen and where it failed', async () => {
    let steps;
    const trace = (entries) => {
      steps = entries;
    };
    await expectFailure(
      objc.run((c) => array(c, []).invoke('objectAtIndex:', [1]), { trace }),
      'NATIVE_EXCEPTION',
    );
    expect(steps).toMatchObject([
      { member: 'id +[NSArray arrayWithArray:(id)]', type: 'NSArray' },
      { member: 'id -[NSArray objectAtIndex:(NSUInteger)]', type: null },
    ]);
  });
});
