import type { FarcallError, NativeObject, ObjCContext } from 'farcall';
import { afterEach, expect } from 'vitest';
import { failureOf, type TestConnection } from '../support/harness.js';

/** Records a message to a class. */
export function send(c: ObjCContext, name: string, selector: string, ...args): NativeObject {
  return c.classFromString(name).invoke(selector, args);
}

export const text = (c: ObjCContext, value: string) =>
  send(c, 'NSString', 'stringWithString:', value);
export const array = (c: ObjCContext, items) => send(c, 'NSArray', 'arrayWithArray:', items);

/** Runs one message to a class. */
export function call(objc: TestConnection<'objc'>, name: string, selector: string, ...args) {
  return objc.run((c) => send(c, name, selector, ...args));
}

export async function expectFailure(
  action: Promise<unknown>,
  code: string,
  message: string | RegExp = '',
): Promise<FarcallError> {
  const error = await failureOf(action);
  expect(error.code, error.message).toBe(code);
  expect(error.message).toMatch(message);
  return error;
}

/** Gives a function that marks a callback which native code may keep, to be released after the test. */
export function useKeeper(objc: TestConnection<'objc'>) {
  const kept: object[] = [];
  afterEach(() => {
    for (const callback of kept.splice(0)) objc.connection.release(callback);
  });
  return (callback) => {
    kept.push(callback);
    return callback;
  };
}
