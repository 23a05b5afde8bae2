import { type FarcallError, type NativeObject, natural, type ObjCContext } from 'farcall';
import { type LaunchOptions, launch } from 'farcall/node';
import { afterEach, expect, onTestFinished } from 'vitest';
import { failureOf, fixtures, type TestConnection, useConnection } from '../support/harness.js';

/** As `useConnection`, but the result of `run` is what its function returns. */
export function useObjC(options?: LaunchOptions<'objc'>): TestConnection<'objc'> {
  const host = useConnection('objc', options);
  return {
    get connection() {
      return host.connection;
    },
    run: (record, executeOptions) =>
      host.run((c) => {
        c.returnVar = record(c) ?? null;
      }, executeOptions),
  };
}

/** Natural calls keep their handles until they are collected, so they get a host of their own. */
export async function naturalRoot(options?: LaunchOptions<'objc'>) {
  const connection = await launch('objc', { ...fixtures.objc, ...options });
  onTestFinished(() => connection.close());
  return natural(connection);
}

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
