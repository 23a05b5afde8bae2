import { checkName } from './name.js';
import { isChain } from './value.js';

/** A C function type, which may have blocks among its parameters. A block's own has `(^` first. */
const METHOD_TYPE = /^[^(]+\((?!\s*[*^]).*\)\s*$/;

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

/** Whether this is a function, alone or with a method's signature: `cast('void (int)', fn)`. */
export function isMethod(member: unknown): boolean {
  const method = member instanceof Cast && METHOD_TYPE.test(member.type) ? member.value : member;
  return typeof method === 'function' && !isChain(method);
}

/** A callback object's method, with the signature that is stated for it, if any. */
export function methodOf(target: object, name: string): { method: unknown; signature?: string } {
  const member: unknown = Reflect.get(target, name);
  return member instanceof Cast
    ? { method: member.value, signature: member.type }
    : { method: member };
}
