import { checkName } from './name.js';

/** A value with a native type, made by {@link cast}. */
export class Cast {
  constructor(
    readonly type: string,
    readonly value: unknown,
  ) {}
}

/**
 * Does what a cast does in source. It is the way to force a Java overload, and to state the
 * signature of a block or the interface that a callback implements.
 *
 * @example
 * cast('double', 2)
 * cast('java.lang.Object', null)
 * cast('void (^)(NSData *, NSError *)', (data, error) => {})
 */
export function cast(type: string, value: unknown): Cast {
  return new Cast(checkName(type, 'a type'), value);
}
