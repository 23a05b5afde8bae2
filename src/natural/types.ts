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
  /** Reads a field or property by its exact name, here and now. */
  get<T = Untyped>(name: string): T;
  /** Like `await`, but with options, and as a real promise. */
  execute(options?: ExecuteOptions): Promise<Result>;
  /** A handle for contexts and streams. It is the caller's to release. Null stays null. */
  handle(): Promise<NativeHandle>;
  /** Frees the native object now, without waiting for garbage collection. */
  release(): void;
}

/** What `natural(connection).$` offers. */
export interface RootTools {
  /** The object behind a handle. The handle remains the caller's. */
  use<T = Untyped>(handle: NativeHandle): T;
  /** An object that the app registered under `name`. */
  exposed<T = Untyped>(name: string): T;
  /** A new object of class `name`, filled from data. */
  fromJSON<T = Untyped>(json: object, name: string): T;
  /** A completion handler to pass to a call. Its `$.awaited()` gives what it was called with. */
  completion<T = Untyped>(): T;
  /** Waits for every call recorded so far, and rejects if one that nobody awaits has failed. */
  settled(): Promise<void>;
  /** Waits likewise, then frees every object that natural calls hold on this connection. */
  release(): Promise<void>;
}

/** What `natural<Root>(connection)` gives: Java's root packages, or Objective-C's classes. */
export type Natural<Root = Record<string, Untyped>> = Root & { readonly $: RootTools };
