import { words } from '../names.js';

/** The phantom member that makes types nominal. No Java or Objective-C source can declare it. */
const BRAND = '~types';

/** All the members that exist only for the compiler. */
export const PHANTOM = /^~(types|arguments|binds)$/;

/** The last parameter of a generated type: `'natural'`, `'live'`, or untyped for either. */
export const MODE = '_$Mode';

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
export type $Result<Members, Result, Argument = Result> = Members & $Chain<Result> & $Binds<Argument>;

/** What a type variable stands for when a chain is given for it. */
export interface $Binds<T> {
  readonly '~binds': T;
}

/** No value is one. In a parameter's union, it lets tsc infer \`T\` from a chain. */
export interface $From<T> extends $Binds<T> {
  readonly '${BRAND}'?: never;
}

/** \`T\`, where tsc must not infer it. */
export type $Fixed<T> = [T][T extends unknown ? 0 : never];

/** One type under \`natural\` and another under \`live\`. Where the mode is not stated, no type. */
export type $By<Mode, Natural, Live> = unknown extends Mode
  ? $Untyped
  : Mode extends 'live'
    ? Live
    : Natural;

/** The result of a call that returns a type variable, where awaiting it gives \`T\`. */
export type $Of<T, Text> = unknown extends T
  ? $Untyped
  : [T] extends [$Native]
    ? $Result<T, T>
    : [T, string] extends [string, T]
      ? Text
      : $Result<$Open & { readonly '${BRAND}': $Untyped }, T>;

/** What a parameter takes whose type is a variable, where awaiting a result of it gives \`T\`. */
export type $Put<T> =
  | $Unchecked
  | null
  | undefined
  | (unknown extends T
      ? $Value | $PlainObject
      : T extends string
        ? string | $Is<'java.lang.String'>
        : T extends number | bigint
          ? number | bigint | $Is<'java.lang.Number'>
          : T extends boolean
            ? boolean | $Is<'java.lang.Boolean'>
            : T extends { readonly '${BRAND}': infer Types }
              ? { readonly '${BRAND}': Types } | $Converted<keyof Types>
              : $Value | $PlainObject);

/** What the executor may convert to an object that has these types. */
export type $Converted<Types> =
  | $PlainObject
  | ((...args: $Untyped[]) => unknown)
  | ('java.lang.Enum' extends Types ? string : never)
  | ('java.lang.Number' extends Types ? number | bigint : never)
  | ('java.util.Map' extends Types ? ReadonlyMap<unknown, unknown> : never)
  | (Types extends 'java.lang.Iterable' | \`\${string}[]\` ? readonly unknown[] : never);

/** A native value that passes these arguments to a generic type. tsc infers variables from it. */
export interface $With<Type extends string, Arguments> {
  readonly '~arguments': Record<Type, Arguments>;
}

/** Anything at all. From a chain, tsc infers \`T\`. */
export type $Any<T> = $From<T> | {} | null | undefined | void;

/** An instance method or \`new\`, named on its class. It can be passed as a function, not called. */
export interface $Reference {
  readonly '~reference': true;
}
`;

export const reservedParameterNames = words(`
  arguments await break case catch class const continue debugger default delete do else enum eval
  export extends false finally for function if implements import in instanceof interface let new null
  package private protected public return static super switch this throw true try typeof var void
  while with yield
`);

/** Keywords, the names that a module uses, and globals that an import should not hide. */
export const reservedTypeNames = words(`
  abstract any as asserts async await bigint boolean break case catch class const continue debugger
  declare default delete do else enum export extends false finally for function if implements import
  in infer instanceof interface intrinsic is keyof let module namespace never new null number object
  of package private protected public readonly return static string super switch symbol this throw
  true try type typeof undefined unique unknown var void while with yield
  Array AsyncIterator BigInt BigInt64Array Boolean Date Error Exclude Float32Array Float64Array Function Int32Array
  Iterable Iterator Map Number Object Promise PromiseLike ReadonlyMap Record RegExp Root Set String
  Symbol Uint8Array Uncapitalize
`);
