import { words } from '../names.js';

/** The phantom member that makes types nominal. No Java or Objective-C source can declare it. */
export const BRAND = '~types';

/** What every module begins with. A class's identifier never has a letter after a leading `$`. */
export const prelude = `/* eslint-disable */
// biome-ignore-all lint: generated
import type {
  Cast as $Cast,
  Chain as $Chain,
  Native as $Native,
  NativeHandle as $Handle,
  Untyped as $Untyped,
} from 'farcall';

/** A native value that has all of these types. The member exists only for the compiler. */
export interface $Is<Types extends string> extends $Native {
  readonly '${BRAND}': Record<Types, true>;
}

/** The members of a class that was not generated: any at all, those of its supertypes included. */
export type $Open<Supertypes = unknown> = {
  [Name in Exclude<keyof Supertypes, keyof $Is<never>>]: $Untyped;
} & { [name: string]: $Untyped };

/** Arguments whose type only the executor can check. */
export type $Unchecked = $Cast | $Handle;

/** Not a function, an array, a promise, a date or a native value. */
export interface $Literal {
  readonly '${BRAND}'?: never;
  readonly [Symbol.hasInstance]?: never;
  readonly [Symbol.iterator]?: never;
  readonly [Symbol.toPrimitive]?: never;
  readonly [Symbol.toStringTag]?: never;
}

export interface $PlainObject extends $Literal {
  readonly [key: string]: $Untyped;
}

/** Whatever can be sent as an object, apart from a plain one. */
export type $Value =
  | boolean
  | number
  | bigint
  | string
  | Date
  | Uint8Array
  | Int32Array
  | BigInt64Array
  | Float32Array
  | Float64Array
  | readonly unknown[]
  | ReadonlyMap<unknown, unknown>
  | $Native;

/** What a callback may return. */
export type $Answer<T> = T | PromiseLike<T>;

/** The receiver of a native \`then\`. A call accepts any chain as one, but \`await\` passes it over. */
export interface $NotAwaited extends $Native {
  readonly '~awaited'?: never;
}

/** The result of a call: an object with these members, which gives \`Result\` when awaited. */
export type $Result<Members, Result> = Members & $Chain<Result>;
`;

/** Keywords, the names that a module uses, and globals that an import should not hide. */
export const reservedTypeNames = words(`
  abstract any as asserts async await bigint boolean break case catch class const continue debugger
  declare default delete do else enum export extends false finally for function if implements import
  in infer instanceof interface intrinsic is keyof let module namespace never new null number object
  of package private protected public readonly return static string super switch symbol this throw
  true try type typeof undefined unique unknown var void while with yield
  Array BigInt BigInt64Array Boolean Date Error Exclude Float32Array Float64Array Function Int32Array
  Iterable Iterator Map Number Object Promise PromiseLike ReadonlyMap Record RegExp Root Set String
  Symbol Uint8Array
`);
