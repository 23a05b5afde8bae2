import type { FarcallError } from '../graph/error.js';
import type { Thread } from '../graph/execution.js';
import type { Limits } from '../graph/limits.js';
import { printable } from '../graph/printable.js';
import { Decoder } from '../wire/decode.js';
import { Encoder, type Ids } from '../wire/encode.js';
import { type Feature, Features } from '../wire/features.js';
import type { Call, Message, Notice, Welcome } from '../wire/messages.js';
import { Outgoing, ProtocolError, type Wire } from '../wire/protocol.js';
import { CallbackTable } from './callbacks/callback-table.js';
import { PendingCalls } from './callbacks/pending-calls.js';
import { SwallowedErrors } from './callbacks/swallowed-errors.js';
import type { DeclarationSource } from './declarations.js';
import { Handles } from './handles/handles.js';
import { Interceptors } from './interceptors/interceptors.js';
import type { DeferredWork, Internals, Supervisor } from './internals.js';
import type { Link } from './io/link.js';
import { watchSilence } from './io/silence.js';
import type { OpenOptions } from './options.js';
import { disconnected, Requests } from './requests/requests.js';
import { lookUp } from './requests/run.js';

/** Everything that one connection keeps track of, and the routing of messages to it. */
export class Session implements Internals {
  readonly limits: Limits;
  readonly features: Features;
  readonly requests = new Requests(this);
  readonly callbacks = new CallbackTable();
  readonly calls = new PendingCalls(this);
  readonly swallowed = new SwallowedErrors((message) => this.warn('swallowed', message));
  readonly handles: Handles;
  readonly interceptors: Interceptors;
  readonly ended: Promise<FarcallError>;
  readonly exposed = new Set<string>();
  readonly declarations: DeclarationSource | undefined;
  deferred: DeferredWork | undefined;
  supervisor: Supervisor | undefined;
  readonly #warned = new Set<string>();
  readonly #decoder: Decoder;
  readonly #ids: Ids = {
    ofHandle: (handle) => this.handles.idOf(handle),
    ofCallback: (target) => this.callbacks.idOf(target),
  };

  constructor(
    readonly link: Link,
    welcome: Welcome,
    readonly options: OpenOptions,
  ) {
    this.limits = welcome.limits;
    this.features = new Features(welcome.platform, welcome.features);
    if (this.features.has('pointers')) this.declarations = options.declarations;
    this.handles = new Handles(link, this.callbacks);
    this.interceptors = new Interceptors(options.interceptors ?? [], (e) => this.report(e));
    this.#decoder = new Decoder(this.limits, { handle: (fields) => this.handles.adopt(fields) });
    link.onMessage = (message) => this.#route(message);
    this.ended = new Promise((resolve) => {
      if (link.reason) resolve(link.reason);
      link.onEnd = (reason) => {
        this.callbacks.clear();
        this.requests.abortAll(reason);
        this.swallowed.end();
        resolve(reason);
      };
    });
    const { silenceTimeoutMs: ms = Infinity } = options;
    if (ms === Infinity) return;
    this.watchSilence(ms, () =>
      link.closed(`The executor has not answered for ${ms} ms (silenceTimeoutMs).`),
    );
  }

  get defaultThread(): Thread {
    return this.supervisor?.thread ?? this.options.thread ?? 'connection';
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

  lookUp(names: readonly string[]): Promise<unknown> {
    return lookUp(this, names);
  }

  require(feature: Feature): void {
    this.features.require(feature);
  }

  /** An encoder for one message. */
  newEncoder(): Encoder {
    if (this.link.reason) throw disconnected(this.link.reason);
    return new Encoder(this.limits, this.features, this.#ids);
  }

  /** Sends a message whose values `encoder` has encoded, or throws and leaves no trace. */
  send(encoder: Encoder, message: readonly Wire[]): void {
    const bytes = encoder.pack(message);
    for (const target of encoder.callbacks) this.callbacks.sent(target);
    this.link.send(bytes);
  }

  checkpoint(): (reason: FarcallError) => void {
    return this.requests.checkpoint();
  }

  watchSilence(ms: number, onSilent: () => void, onHeard?: () => void): () => void {
    const ping = (): void =>
      void this.requests.send(() => [Outgoing.query, null, 'stats', false], { settle() {} });
    return watchSilence(this.link, ping, ms, onSilent, onHeard);
  }

  /** A value for the user. If it cannot be had, its handles are freed. */
  decode(wire: Wire): unknown {
    if (typeof wire !== 'object') return this.#decoder.value(wire);
    return this.reading([wire], () => this.#decoder.value(wire));
  }

  decodeAll(values: readonly Wire[]): unknown[] {
    return this.reading(values, () => values.map((wire) => this.#decoder.value(wire)));
  }

  /** If `read` fails, this frees the handles in `values`, and ends a connection that is broken. */
  reading<T>(values: readonly Wire[], read: () => T): T {
    try {
      return read();
    } catch (error) {
      this.handles.discard(values);
      if (!(error instanceof ProtocolError)) throw error;
      this.link.broken(error);
      throw disconnected(this.link.reason as FarcallError);
    }
  }

  report(error: unknown): void {
    try {
      (this.supervisor?.report ?? this.options.onError ?? console.error)(error);
    } catch (failure) {
      console.error(error, failure);
    }
  }

  warn(kind: string, message: string): void {
    if (this.#warned.has(kind)) return;
    this.#warned.add(kind);
    const { onWarning = (text) => console.warn(`farcall: ${text}`) } = this.options;
    this.guard(() => onWarning(printable(message)));
  }

  /** Runs a hook of the user's. If it throws or rejects, that is reported and disturbs no call. */
  guard(hook: () => unknown): void {
    void (async () => hook())().catch((error) => this.report(error));
  }

  #route(message: Exclude<Message, Welcome>): void {
    if (message.type === 'call') void this.calls.answer(message);
    else if (message.type === 'forget') this.callbacks.forget(message.callback, message.mentions);
    else if (message.type === 'type') this.handles.defineType(message.id, message.names);
    else if (message.type === 'notice') this.#notice(message);
    else this.requests.receive(message);
  }

  #notice({ kind, text }: Notice): void {
    if (kind === 'copied' || kind === 'changed')
      this.warn(kind, `${naturalWarnings[kind]} (${text})`);
    if (kind !== 'memory') return;
    // A program that awaits its calls stands still until the executor has been told what to free.
    const resume = this.link.pause();
    this.guard(() => this.handles.releaseUnreachable(this.options.collectGarbage).finally(resume));
  }
}

const naturalWarnings = {
  copied: 'natural() gave a callback a copy that cannot go back as itself. live() keeps it native.',
  changed: 'natural() does not show what native code does to your arrays and objects. live() does.',
};
