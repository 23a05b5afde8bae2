import { Capture } from '../../graph/capture.js';
import { methodOf } from '../../graph/cast.js';
import { FarcallError, messageOf } from '../../graph/error.js';
import type { NativeHandle } from '../../graph/handle.js';
import { isPlainObject } from '../../graph/value.js';
import { integer } from '../../wire/encode.js';
import type { Call } from '../../wire/messages.js';
import { Outgoing, Tag } from '../../wire/protocol.js';
import { exceptionOf } from '../requests/failure.js';
import type { Session } from '../session.js';
import { type ArgumentWatch, watchArguments } from './argument-changes.js';

/** Answers native code's calls of callbacks. */
export class PendingCalls {
  /** The calls that a native thread is waiting for, oldest first. */
  readonly #running = new Map<number, Call>();
  /** The exceptions that each call's callback may let through. */
  readonly #borrowed = new WeakMap<Call, Set<NativeHandle>>();

  constructor(private readonly session: Session) {}

  /**
   * The call on whose thread a context should run, or 0. A callback's own contexts run on the
   * thread that waits for it. So does any other while that is the connection's thread, because
   * the callback may be waiting for it in ways that cannot be seen.
   */
  get within(): number {
    if (this.#running.size === 0) return 0;
    return (this.current ?? [...this.#running.values()].findLast((it) => it.ownThread))?.call ?? 0;
  }

  /** The call whose callback the running code belongs to, as far as that can be told. */
  get current(): Call | undefined {
    if (this.#running.size === 0) return undefined;
    const scope = this.session.options.callScope;
    return scope ? this.#running.get(scope.getStore() ?? 0) : [...this.#running.values()].pop();
  }

  /** Releases a handle when `call` has been answered, which it may have been already. */
  releaseAfter(call: Call | undefined, handle: NativeHandle): void {
    if (!call || !this.#running.has(call.call)) handle.release();
    else
      this.#borrowed.set(call, (this.#borrowed.get(call) ?? new Set<NativeHandle>()).add(handle));
  }

  async answer(call: Call): Promise<void> {
    const { session } = this;
    const isAwaited = call.call !== 0;
    const watches: ArgumentWatch[] = [];
    if (isAwaited) this.#running.set(call.call, call);
    try {
      let result: unknown;
      try {
        result = await this.#invoke(call, watches);
      } finally {
        if (watches.length > 0) this.#write(call, watches);
      }
      if (!isAwaited) return;
      const value = new Capture(session.limits).value(call.isVoid ? stopOrNull(result) : result);
      const encoder = session.newEncoder();
      session.send(encoder, [Outgoing.return, integer(call.call), encoder.value(value)]);
    } catch (error) {
      if (isAwaited) this.#throw(call, error);
      else session.report(error);
    } finally {
      this.#running.delete(call.call);
      for (const handle of this.#borrowed.get(call) ?? []) handle.release();
    }
  }

  #invoke({ call, callback, method, args: wire, isVoid }: Call, watches: ArgumentWatch[]): unknown {
    const { session } = this;
    const target = session.callbacks.targetOf(callback);
    if (!target) {
      // It was released while this call was on its way.
      session.handles.discard(wire);
      if (isVoid) return null;
      throw new FarcallError('RELEASED_HANDLE', 'The callback has been released.');
    }
    const args = session.decodeAll(wire);
    if (call !== 0 && session.features.has('buffers')) watches.push(...watchArguments(args, wire));
    const apply = (values: unknown[]): unknown =>
      method === null
        ? Reflect.apply(target as () => unknown, undefined, values)
        : Reflect.apply(methodOf(target, method).method as () => unknown, target, values);
    const { deferred } = session;
    const invoke = async (): Promise<unknown> =>
      deferred ? deferred.answer(target, args, apply) : apply(args);
    const scope = session.options.callScope;
    return session.interceptors.call(method, args, scope ? () => scope.run(call, invoke) : invoke);
  }

  /** Sends what the callback wrote into the arrays that it was given. */
  #write({ call }: Call, watches: readonly ArgumentWatch[]): void {
    const encoder = this.session.newEncoder();
    const changes = watches.map((watch) => watch(encoder)).filter((it) => it !== undefined);
    if (changes.length > 0) this.session.send(encoder, [Outgoing.write, integer(call), ...changes]);
  }

  #throw(call: Call, error: unknown): void {
    const { limits, features, handles, callbacks, link, requests, swallowed } = this.session;
    // Three texts of up to three bytes a character must fit in one message.
    const room = Math.min(16_384, Math.floor(limits.messageBytes / 10));
    const text = (value: unknown): string =>
      messageOf(value)
        .slice(0, room)
        .replace(/[\ud800-\udfff]/gu, '\ufffd');
    const { name = 'Error', stack = '' } = Object(error) as Partial<Error>;
    const exception = exceptionOf(error);
    const isItself = exception && handles.has(exception) && features.has('exceptions');
    const thrown = isItself ? [[Tag.handle, integer(exception.id)]] : [];
    // A native exception is for native code to catch, unless it came by accident and nobody waits.
    const { unanswered } = requests;
    const isMeant = isItself && (exception === error || unanswered.length > 0);
    if (!isMeant && callbacks.targetOf(call.callback) && !isInterruption(error)) {
      const message =
        isItself && error instanceof FarcallError ? (error.native?.message ?? '') : error;
      swallowed.thrown(
        call,
        text(isItself ? exception.className : name),
        text(message),
        unanswered,
      );
    }
    link.post([
      Outgoing.throw,
      integer(call.call),
      text(name),
      text(error),
      text(stack),
      ...thrown,
    ]);
  }
}

/** Whether the program itself stopped the callback, and so needs no warning. */
function isInterruption(error: unknown): boolean {
  return error instanceof FarcallError && error.code === 'CANCELLED';
}

/** All that a void callback can say is that a block's `BOOL *stop` should be set. */
function stopOrNull(result: unknown): { stop: true } | null {
  return isPlainObject(result) && result.stop === true ? { stop: true } : null;
}
