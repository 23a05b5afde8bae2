import { Capture } from '../../graph/capture.js';
import { FarcallError, messageOf } from '../../graph/error.js';
import { isPlainObject } from '../../graph/value.js';
import { integer } from '../../wire/encode.js';
import type { Call } from '../../wire/messages.js';
import { Outgoing } from '../../wire/protocol.js';
import type { Session } from '../session.js';

/** Answers native code's calls of callbacks. */
export class PendingCalls {
  /** The calls that a native thread is waiting for, oldest first. */
  readonly #running = new Map<number, Call>();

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
    return scope ? this.#running.get(scope.getStore() ?? 0) : [...this.#running.values()].at(-1);
  }

  async answer(call: Call): Promise<void> {
    const { session } = this;
    const isAwaited = call.call !== 0;
    if (isAwaited) this.#running.set(call.call, call);
    try {
      const result = await this.#invoke(call);
      if (!isAwaited) return;
      const value = new Capture(session.limits).value(call.isVoid ? stopOrNull(result) : result);
      session.send((encoder) => [Outgoing.return, integer(call.call), encoder.value(value)]);
    } catch (error) {
      if (isAwaited) this.#throw(call, error);
      else session.report(error);
    } finally {
      this.#running.delete(call.call);
    }
  }

  #invoke({ call, callback, method, args: wire, isVoid }: Call): unknown {
    const { session } = this;
    const target = session.callbacks.targetOf(callback);
    if (!target) {
      // It was released while this call was on its way.
      session.handles.discard(wire);
      if (isVoid) return null;
      throw new FarcallError('RELEASED_HANDLE', 'The callback has been released.');
    }
    const args = session.decodeAll(wire);
    const apply = (values: unknown[]): unknown =>
      method === null
        ? Reflect.apply(target as () => unknown, undefined, values)
        : Reflect.apply(Reflect.get(target, method), target, values);
    const { deferred } = session;
    const invoke = async (): Promise<unknown> =>
      deferred ? deferred.answer(target, args, apply) : apply(args);
    const scope = session.options.callScope;
    return session.interceptors.call(method, args, scope ? () => scope.run(call, invoke) : invoke);
  }

  #throw({ call }: Call, error: unknown): void {
    // Three texts of up to three bytes a character must fit in one message.
    const room = Math.min(16_384, Math.floor(this.session.limits.messageBytes / 10));
    const text = (value: unknown): string =>
      messageOf(value)
        .slice(0, room)
        .replace(/[\ud800-\udfff]/gu, '\ufffd');
    const { name = 'Error', stack = '' } = Object(error) as Partial<Error>;
    this.session.link.post([Outgoing.throw, integer(call), text(name), text(error), text(stack)]);
  }
}

/** All that a void callback can say is that a block's `BOOL *stop` should be set. */
function stopOrNull(result: unknown): { stop: true } | null {
  return isPlainObject(result) && result.stop === true ? { stop: true } : null;
}
