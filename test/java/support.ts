import { NativeHandle } from 'farcall';

/** Records a static call. */
export const call = (c, className, method, ...args) =>
  c.classFromString(className).invoke(method, args);

/** Records a constructor call. */
export const make = (c, className, ...args) => c.newJavaObjectFromConstructor(className, args);

export const threadName = (c) => call(c, 'java.lang.Thread', 'currentThread').invoke('getName');

/** A handle's class. The handle is released. */
export function classOf(handle): string {
  if (!(handle instanceof NativeHandle)) throw new Error(`expected a handle, but got ${handle}`);
  handle.release();
  return handle.className;
}

/** A promise, with the function that resolves it. */
export function deferred() {
  let resolve;
  const promise = new Promise((settle) => {
    resolve = settle;
  });
  return { promise, resolve };
}

/** A stream's first events, or all of them. */
export async function take(stream, count = Infinity) {
  const events = [];
  for await (const event of stream) if (events.push(event) === count) break;
  return events;
}
