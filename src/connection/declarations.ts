// What Objective-C's headers declare and its runtime does not know. All of it is JSON, and its
// types are spelled as the executor reads them.

/**
 * What a name stands for, and its text: the digits of a number, a string's value, the declaration
 * of a symbol, the struct that a function such as `NSMakeRange` builds, or why it cannot be used.
 */
export type DeclaredName = readonly [
  kind: 'boolean' | 'integer' | 'real' | 'string' | 'constant' | 'function' | 'struct' | 'unusable',
  text: string,
];

/** One parameter of a method of a class or protocol. A delegate's type is its protocol's name. */
export type DeclaredParameter = readonly [
  role: 'block' | 'struct' | 'nullable' | 'delegate' | 'variadic',
  index: number,
  owner: string,
  type: string,
];

/** What natural calls take from headers. */
export interface Declarations {
  /** All but classes and NSString constants, which the executor finds by itself. */
  readonly names: Readonly<Record<string, DeclaredName>>;
  /** By selector, the parameters of which the runtime knows too little. */
  readonly parameters: Readonly<Record<string, readonly DeclaredParameter[]>>;
  /** By selector, the protocols that declare it, each with its signature. */
  readonly signatures: Readonly<Record<string, readonly (readonly [string, string])[]>>;
  /** Why some headers, or all, are missing from these. */
  readonly problem?: string | undefined;
}

/** Where a connection gets declarations when it first needs them. `farcall/node` asks clang. */
export interface DeclarationSource {
  /** Whether the user named headers. Every natural call then waits for them. */
  readonly isChosen: boolean;
  /** Called at most once, with the connection's `runtime`. It reports a failure as `problem`. */
  read(runtime: string): Promise<Declarations>;
  /** The same at once, for `A | B`, which cannot wait. */
  readSync?(runtime: string): Declarations;
}
