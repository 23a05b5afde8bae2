/// <reference lib="esnext.disposable" preserve="true" />
// The types of natural calls. Declarations written by `farcall types` build on these.
import type { ExecuteOptions } from '../graph/execution.js';
import type { NativeHandle } from '../graph/handle.js';
import type { Arguments } from '../graph/node.js';

/** A chain about which nothing is known: any member may be called, read or assigned. */
// biome-ignore lint/suspicious/noExplicitAny: only the executor knows an undeclared class
export type Untyped = any;

/** Anything that stands for a native value: a class, a field, a call's result, a live object. */
export interface Native {
  /** farcall's own operations, apart from the native members. */
  readonly $: ChainTools;
  /** Frees the object, as `$.release()` does. */
  [Symbol.dispose](): void;
  /** Under `live()`, closes an `AutoCloseable` first. */
  [Symbol.asyncDispose](): Promise<void>;
}

/** A native value that can be awaited. `Result` is the data or live object that then comes back. */
export interface Chain<Result = unknown> extends Native {
  readonly $: ChainTools<Result>;
  /** What `await` calls. With any other arguments, `then` is the native method of that name. */
  then<A, B>(
    onResult: (result: Result) => A | PromiseLike<A>,
    onError: (error: unknown) => B | PromiseLike<B>,
  ): Promise<A | B>;
}

/** What `chain.$` offers. */
export interface ChainTools<Result = unknown> {
  /** The outcome of a future or a `completion()`. Other calls run while this one waits. */
  awaited<T = Untyped>(): T;
  /** The properties of a bean, record or model object, as data. */
  snapshot<T = Record<string, unknown>>(): Chain<T>;
  /** The same object, which comes back live even though it could be copied. */
  retain<T = Untyped>(): T;
  /** Records `body` once and runs it natively for every element. Gives the list of its results. */
  each<Item = Untyped, T = Untyped>(body: (item: Item) => unknown): T;
  /** Calls a method by its exact name or selector, even `then` with two functions. */
  invoke<T = Untyped>(method: string, args?: Arguments): T;
  /** Calls the inherited method, on an instance that `$.subclass` made. */
  invokeSuper<T = Untyped>(method: string, args?: Arguments): T;
  /** Calls a C function or a block, as `f(…)` does. `signature` is for a block that carries none. */
  call<T = Untyped>(args?: Arguments, options?: { signature?: string }): T;
  /** Reads a field or property by its exact name, or an element by its index, here and now. */
  get<T = Untyped>(name: string | number): T;
  /** Like `await`, but with options, and as a real promise. */
  execute(options?: ExecuteOptions): Promise<Result>;
  /** A copy as data, as `natural()` gives: a list is an array, and an enum is its name. */
  copy<T = Untyped>(options?: ExecuteOptions): Promise<T>;
  /** A handle for contexts and streams. It is the caller's to release. Null stays null. */
  handle(): Promise<NativeHandle>;
  /** Frees the native object now, without waiting for garbage collection. */
  release(): void;
}

/** What the root's `$` offers. */
export interface RootTools {
  /** The object behind a handle. The handle remains the caller's. */
  use<T = Untyped>(handle: NativeHandle): T;
  /** An object that the app registered under `name`. */
  exposed<T = Untyped>(name: string): T;
  /** A new object of class `name`, filled from data. */
  fromJSON<T = Untyped>(json: object, name: string | Native): T;
  /** A completion handler to pass to a call. Its `$.awaited()` gives what it was called with. */
  completion<T = Untyped>(): T;
  /** Records `body` once, as a function that runs natively and makes no round trip. */
  lambda<T = Untyped>(body: (...parameters: Untyped[]) => unknown): T;
  /** A native `while`. Records both functions once, and gives the list of `value` for each round. */
  repeat<T = Untyped>(condition: () => unknown, value: () => unknown): T;
  /** Calls `listener` and does not wait for it. It is how a recorded function reports to you. */
  notify<T = Untyped>(listener: ((...args: Untyped[]) => unknown) | Native, ...args: unknown[]): T;
  /**
   * A new instance of a subclass of `base`, whose overrides are functions or recorded functions.
   * `args` go to the constructor. With `self`, each override is given the instance first.
   */
  subclass<T = Untyped>(
    base: string | Native,
    methods: object,
    args?: Arguments,
    options?: { self?: boolean },
  ): T;
  /** Objective-C: storage for an out-pointer. After the call it stands for what was written. */
  out<T = Untyped>(type: string, initial?: unknown): T;
  /** Objective-C: a C function by its declaration, such as `'double ldexp(double, int)'`. */
  cFunction<T = Untyped>(declaration: string): T;
  /** Objective-C: a C constant by its declaration, such as `'const CFStringRef kSecClass'`. */
  cConstant<T = Untyped>(declaration: string): T;
  /** Waits for every call recorded so far, and rejects if one that nobody awaits has failed. */
  settled(): Promise<void>;
  /** Waits likewise, then frees every object that natural calls hold on this connection. */
  release(): Promise<void>;
}

/** What `live` and `natural` give: Java's root packages, or Objective-C's classes. */
export type Natural<Root = Record<string, Untyped>> = Root & { readonly $: RootTools };

/** Generated types describe both ways of calling. This picks the one in which objects stay native. */
export type LiveRoot<Root> = Root extends { readonly '~live': infer Live } ? Live : Root;
