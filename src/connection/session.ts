import { FarcallError } from '../graph/error.js';
import type { Thread } from '../graph/execution.js';
import type { Limits } from '../graph/limits.js';
import { Decoder } from '../wire/decode.js';
import { Encoder, type Ids, integer } from '../wire/encode.js';
import type { Call, Failure, Message, Progress, Result, Welcome } from '../wire/messages.js';
import { Outgoing, ProtocolError, type Wire } from '../wire/protocol.js';
import { CallbackTable } from './callbacks/callback-table.js';
import { PendingCalls } from './callbacks/pending-calls.js';
import { Handles } from './handles.js';
import { Interceptors } from './interceptors/interceptors.js';
import type { DeferredWork, Internals, Supervisor } from './internals.js';
import type { Link } from './io/link.js';
import type { OpenOptions } from './options.js';

/** How a request ends: with the executor's reply, or for a reason of the client's. */
export type Outcome = Result | Failure | { type: 'abort'; reason: FarcallError };

/** Whoever waits for a request. */
export interface PendingRequest {
  settle(outcome: Outcome): void;
  progress?(message: Progress): void;
}

export type Compose = (id: Wire, encoder: Encoder) => readonly Wire[];

/** Everything that one connection keeps track of, and the routing of messages to it. */
export class Session implements Internals {
  readonly callbacks = new CallbackTable();
  readonly calls = new PendingCalls(this);
  readonly handles: Handles;
  readonly interceptors: Interceptors;
  readonly ended: Promise<FarcallError>;
  readonly exposed = new Set<string>();
  deferred: DeferredWork | undefined;
  supervisor: Supervisor | undefined;
  readonly #pending = new Map<number, PendingRequest>();
  readonly #decoder: Decoder;
  readonly #ids: Ids = {
    ofHandle: (handle) => this.handles.idOf(handle),
    ofCallback: (target) => this.callbacks.idOf(target),
  };
  #lastRequest = 0;

  constructor(
    readonly link: Link,
    readonly limits: Limits,
    readonly options: OpenOptions,
  ) {
    this.handles = new Handles(link);
    this.interceptors = new Interceptors(options.interceptors ?? [], (e) => this.report(e));
    this.#decoder = new Decoder(limits, (id, className) => this.handles.adopt(id, className));
    link.onMessage = (message) => this.#route(message);
    this.ended = new Promise((resolve) => {
      if (link.reason) resolve(link.reason);
      link.onEnd = (reason) => {
        this.callbacks.clear();
        for (const id of [...this.#pending.keys()]) this.abort(id, disconnected(reason));
        resolve(reason);
      };
    });
  }

  get defaultThread(): Thread {
    return this.options.thread ?? 'connection';
  }

  get hasEnded(): boolean {
    return this.link.reason !== undefined;
  }

  get currentCall(): Call | undefined {
    return this.calls.current;
  }

  get callbackTargets(): object[] {
    return this.callbacks.targets;
  }

  /** Sends a message with values in it, or throws and leaves no trace. */
  send(compose: (encoder: Encoder) => readonly Wire[]): void {
    if (this.link.reason) throw disconnected(this.link.reason);
    const encoder = new Encoder(this.limits, this.#ids);
    const bytes = encoder.pack(compose(encoder));
    for (const target of encoder.callbacks) this.callbacks.sent(target);
    this.link.send(bytes);
  }

  /** Sends a request. `pending` is settled exactly once, unless this throws. */
  request(compose: Compose, pending: PendingRequest): number {
    this.supervisor?.admit();
    const id = ++this.#lastRequest;
    this.#pending.set(id, pending);
    try {
      this.send((encoder) => compose(integer(id), encoder));
    } catch (error) {
      this.#pending.delete(id);
      throw error;
    }
    return id;
  }

  /** Settles a request without waiting for the executor, and tells it to stop. */
  abort(id: number, reason: FarcallError): void {
    const pending = this.#pending.get(id);
    if (!pending) return;
    this.#pending.delete(id);
    this.link.post([Outgoing.cancel, integer(id)]);
    pending.settle({ type: 'abort', reason });
  }

  checkpoint(): (reason: FarcallError) => void {
    const last = this.#lastRequest;
    return (reason) => {
      for (const id of [...this.#pending.keys()]) if (id > last) this.abort(id, reason);
    };
  }

  /** A value for the user. If it cannot be had, its handles are freed. */
  decode(wire: Wire): unknown {
    try {
      return this.#decoder.value(wire);
    } catch (error) {
      this.handles.discard([wire]);
      if (!(error instanceof ProtocolError)) throw error;
      this.link.broken(error);
      throw disconnected(this.link.reason as FarcallError);
    }
  }

  decodeAll(values: readonly Wire[]): unknown[] {
    try {
      return values.map((wire) => this.decode(wire));
    } catch (error) {
      this.handles.discard(values);
      throw error;
    }
  }

  report(error: unknown): void {
    (this.supervisor?.report ?? this.options.onError ?? console.error)(error);
  }

  #route(message: Exclude<Message, Welcome>): void {
    if (message.type === 'call') {
      void this.calls.answer(message);
    } else if (message.type === 'forget') {
      this.callbacks.forget(message.callback, message.mentions);
    } else {
      const pending = this.#pending.get(message.request);
      if (!pending) {
        if (message.type === 'result') this.handles.discard([message.value]);
        if (message.type === 'kept') this.handles.discard(message.values);
        if (message.type === 'events') this.handles.discard(message.events);
      } else if (message.type === 'result' || message.type === 'error') {
        this.#pending.delete(message.request);
        pending.settle(message);
      } else {
        pending.progress?.(message);
      }
    }
  }
}

/** Each caller gets its own error, with its own stack. */
function disconnected(reason: FarcallError): FarcallError {
  return new FarcallError('DISCONNECTED', reason.message);
}
