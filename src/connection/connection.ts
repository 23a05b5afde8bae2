/// <reference lib="esnext.disposable" preserve="true" />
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
import type { ClassDescription, Stats } from './description.js';
import type { Internals } from './internals.js';
import { Link } from './io/link.js';
import type { Transport } from './io/transport.js';
import { checkOptions, executeShape, type OpenOptions, openShape, streamShape } from './options.js';
import { ask, run } from './run.js';
import { Session } from './session.js';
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
  readonly #session: Session;

  private constructor(link: Link, welcome: Welcome, options: OpenOptions) {
    this.platform = welcome.platform as P;
    this.runtime = welcome.runtime;
    this.limits = welcome.limits;
    this.#session = new Session(link, welcome.limits, options);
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
    session.deferred?.flush();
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
    return this.stream((context, emit) => {
      const center = context.classFromString('NSNotificationCenter').invoke('defaultCenter');
      const args = [checkName(name, 'a notification'), null, null, emit];
      const observer = center.invoke('addObserverForName:object:queue:usingBlock:', args);
      return () => center.invoke('removeObserver:', [observer]);
    }, options);
  }

  /** Lets native code reach a function, or an object's methods, by name. Null withdraws it. */
  async expose(name: string, target: object | null): Promise<void> {
    checkName(name, 'an object');
    const value = new Capture(this.limits).exposure(target);
    this.#session.exposed[value === null ? 'delete' : 'add'](name);
    await ask(this.#session, (id, encoder) => [Outgoing.expose, id, name, encoder.value(value)]);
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

  /** The members of a class, or of a handle's class. None of its code runs. */
  async describe(target: string | NativeHandle): Promise<ClassDescription> {
    return this.#query(
      'describe',
      target instanceof NativeHandle
        ? { kind: 'handle', handle: target }
        : { kind: 'class', name: checkName(target, 'a class') },
    );
  }

  /** The classes whose names begin with `prefix`; in Java also packages, which end in a dot. */
  names(prefix = ''): Promise<string[]> {
    return this.#query('names', prefix);
  }

  /** Frees all that the executor holds for this connection, and ends a launched host. */
  close(): Promise<void> {
    const { deferred, link } = this.#session;
    return deferred ? deferred.drain().then(() => link.close()) : link.close();
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  async #query<T>(name: string, arg: Value): Promise<T> {
    const session = this.#session;
    return (await ask(session, (id, encoder) => [
      Outgoing.query,
      id,
      name,
      encoder.value(arg),
    ])) as T;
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
