/// <reference lib="esnext.disposable" preserve="true" />
import '../graph/symbols.js';
import { Capture } from '../graph/capture.js';
import { type ContextOf, JavaContext, NativeContext, ObjCContext } from '../graph/context.js';
import { FarcallError } from '../graph/error.js';
import type { ExecuteOptions } from '../graph/execution.js';
import type { Platform } from '../graph/graph.js';
import { NativeHandle } from '../graph/handle.js';
import type { Limits } from '../graph/limits.js';
import { checkName, typeNameOf } from '../graph/name.js';
import type { Value } from '../graph/value.js';
import { integer } from '../wire/encode.js';
import type { Welcome } from '../wire/messages.js';
import { Outgoing } from '../wire/protocol.js';
import type { AbandonedCall, ClassDescription, Stats } from './description.js';
import type { Internals } from './internals.js';
import { Link } from './io/link.js';
import type { Transport } from './io/transport.js';
import {
  checkOptions,
  executeShape,
  exposeShape,
  type OpenOptions,
  observeShape,
  openShape,
  streamShape,
} from './options.js';
import { ask, flagsFor, run } from './requests/run.js';
import { Session } from './session.js';
import {
  changesOf,
  type KeyValueChange,
  notificationsNamed,
  type ObserveOptions,
} from './streams/foundation.js';
import { NativeStream, recordStream, type Subscriber } from './streams/stream.js';
import type { StreamOptions } from './streams/subscription.js';

const languages = { java: 'Java', objc: 'Objective-C' };

/** A live link to one executor. `launch` and `connect` in `farcall/node` make one. */
export class Connection<P extends Platform = Platform> {
  readonly platform: P;
  /** The executor's runtime, for people: `OpenJDK 64-Bit Server VM 17.0.15`. */
  readonly runtime: string;
  /** The limits that both sides keep. */
  readonly limits: Limits;
  /** What the executor can do beyond the first release, such as `'live'` or `'subclasses'`. */
  readonly features: readonly string[];
  readonly #session: Session;

  private constructor(link: Link, welcome: Welcome, options: OpenOptions) {
    this.platform = welcome.platform as P;
    this.runtime = welcome.runtime;
    this.limits = welcome.limits;
    this.features = Object.freeze(welcome.features);
    this.#session = new Session(link, welcome, options);
  }

  /** Shakes hands over a transport, which the connection then owns. */
  static async open<P extends Platform = Platform>(
    transport: Transport,
    options: OpenOptions = {},
  ): Promise<Connection<P>> {
    checkOptions(options, openShape, 'Connection.open');
    const link = new Link(transport);
    return new Connection(link, await link.handshake(options), options);
  }

  /** Resolves with the reason when the connection ends, however it does. It never rejects. */
  get closed(): Promise<FarcallError> {
    return this.#session.ended;
  }

  /** @internal */
  get internals(): Internals {
    return this.#session;
  }

  /** A new context, whose `execute()` runs here. */
  context(): ContextOf<P> {
    const context = this.platform === 'java' ? new JavaContext(this) : new ObjCContext(this);
    return context as ContextOf<P>;
  }

  /** Runs a context, wherever it was recorded. */
  execute<T = unknown>(context: NativeContext, options?: ExecuteOptions): Promise<T> {
    const session = this.#session;
    try {
      this.#checkContext(context);
      if (options !== undefined) checkOptions(options, executeShape, 'execute');
    } catch (error) {
      return Promise.reject(error);
    }
    if (!context.graph.natural) session.deferred?.flush();
    const send = (): Promise<unknown> => run(session, context.graph, options ?? {});
    const { interceptors } = session;
    return (interceptors.isEmpty ? send() : interceptors.execute(context, send)) as Promise<T>;
  }

  /** Records with the builder for the connected platform, and executes. */
  async traversingNative<T = unknown>(
    objcBuilder: ((context: ObjCContext) => unknown) | null | undefined,
    javaBuilder?: ((context: JavaContext) => unknown) | null,
    options?: ExecuteOptions,
  ): Promise<T> {
    const builder = this.platform === 'java' ? javaBuilder : objcBuilder;
    if (typeof builder !== 'function') {
      throw this.#unsupported('traversingNative was given no builder for it');
    }
    const context = this.context();
    const recorded = builder(context as JavaContext & ObjCContext);
    if (recorded instanceof Promise) await recorded;
    return this.execute(context, options);
  }

  /**
   * Native events as an `AsyncIterable`.
   *
   * @example
   * const ticks = java.stream((ctx, emit) => {
   *   const task = ctx.use(timer).invoke('scheduleAtFixedRate', [emit, 0, 1, 'SECONDS']);
   *   return () => task.invoke('cancel', [false]);
   * });
   */
  stream<T = unknown>(
    subscribe: Subscriber<ContextOf<P>>,
    options: StreamOptions = {},
  ): NativeStream<T> {
    checkOptions(options, streamShape, 'stream');
    const context = this.context();
    recordStream(context, subscribe);
    this.#session.deferred?.flush();
    return new NativeStream(this.#session, context, options);
  }

  /** The notifications of that name from the default `NSNotificationCenter`. */
  notifications(
    name: string,
    options?: StreamOptions,
  ): NativeStream<{ name: string; object: unknown; userInfo: unknown }> {
    if (this.platform !== 'objc') throw this.#unsupported('it has no NSNotificationCenter');
    return this.stream(notificationsNamed(name), options);
  }

  /** The changes of an Objective-C object's property, by key-value observing. */
  observe(
    object: NativeHandle,
    keyPath: string,
    options: ObserveOptions = {},
  ): NativeStream<KeyValueChange> {
    checkOptions(options, observeShape, 'observe');
    this.#session.require('observe');
    const { initial, old, prior, ...streamOptions } = options;
    return this.stream(changesOf(object, keyPath, { initial, old, prior }), streamOptions);
  }

  /**
   * Lets native code reach a function, or an object's methods, by name. Null withdraws it.
   * With `live`, its arguments are handles rather than copies, as for `execute`.
   */
  async expose(
    name: string,
    target: object | null,
    options: { readonly live?: boolean } = {},
  ): Promise<void> {
    checkName(name, 'an object');
    checkOptions(options, exposeShape, 'expose');
    const flags = flagsFor(this.#session, undefined, options.live);
    const value = new Capture(this.limits).exposure(target);
    this.#session.exposed[value === null ? 'delete' : 'add'](name);
    await ask(this.#session, (encoder) => [
      Outgoing.expose,
      null,
      name,
      encoder.value(value),
      ...(flags ? [flags] : []),
    ]);
  }

  /** Frees a callback now, without waiting for native code to let go of it. */
  release(callback: object): void {
    if (callback instanceof NativeHandle) callback.release();
    const id = this.#session.callbacks.drop(callback);
    if (id !== undefined) this.#session.link.post([Outgoing.drop, integer(id)]);
  }

  /**
   * What the executor holds for this connection. With `collect`, it first frees the callbacks
   * that native code no longer refers to, which in Java takes a garbage collection.
   */
  stats({ collect = false }: { collect?: boolean } = {}): Promise<Stats> {
    return this.#query('stats', Boolean(collect));
  }

  /**
   * The members of a class, or of a handle's class. None of its code runs. `details` adds generic
   * types, signatures and the names of parameters.
   */
  async describe(
    target: string | NativeHandle,
    { details = false }: { details?: boolean } = {},
  ): Promise<ClassDescription> {
    if (details) this.#session.require('details');
    return this.#query(
      'describe',
      target instanceof NativeHandle
        ? { kind: 'handle', handle: target }
        : { kind: 'class', name: checkName(target, 'a class') },
      ...(details ? [true] : []),
    );
  }

  /** The classes whose names begin with `prefix`; in Java also packages, which end in a dot. */
  names(prefix = ''): Promise<string[]> {
    return this.#query('names', prefix);
  }

  /**
   * Goes on without the calls that were cancelled or timed out but are still running, and lists
   * them. If one holds the connection's thread, a new thread takes over, without its thread-locals.
   */
  async abandon(): Promise<AbandonedCall[]> {
    this.#session.require('abandon');
    return this.#query('abandon');
  }

  /** Frees all that the executor holds for this connection, and ends a launched host. */
  close(): Promise<void> {
    const { deferred, link } = this.#session;
    return deferred ? deferred.drain().then(() => link.close()) : link.close();
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  async #query<T>(name: string, ...args: Value[]): Promise<T> {
    return (await ask(this.#session, (encoder) =>
      encoder.append([Outgoing.query, null, name], args),
    )) as T;
  }

  #checkContext(context: NativeContext): void {
    if (!(context instanceof NativeContext)) {
      throw new FarcallError(
        'BAD_ARGUMENT',
        `execute() takes a context, not ${typeNameOf(context)}. fromJSON() makes one from JSON.`,
      );
    }
    if (context.platform !== this.platform) {
      throw this.#unsupported(`the context records ${languages[context.platform]}`);
    }
  }

  #unsupported(problem: string): FarcallError {
    const message = `This connection runs ${languages[this.platform]}, and ${problem}.`;
    return new FarcallError('UNSUPPORTED_PLATFORM', message);
  }
}
