import * as s from 'superstruct';
import { FarcallError } from '../graph/error.js';
import type { Thread } from '../graph/execution.js';
import type { Limits } from '../graph/limits.js';
import { found, refusal } from '../graph/shape.js';
import type { DeclarationSource } from './declarations.js';
import type { Interceptor } from './interceptors/interceptors.js';

/** The options that every way of making a connection takes. */
export interface ConnectionOptions {
  /** The client's limits. The executor has its own, and the lower of the two holds. */
  readonly limits?: Partial<Limits> | undefined;
  /** Where contexts run unless they say otherwise. Default: `'connection'`. */
  readonly thread?: Thread | undefined;
  readonly interceptors?: readonly Interceptor[] | undefined;
  /**
   * Receives an error that has no caller to go to, such as one from a listener that the main
   * thread did not wait for. Default: `console.error`.
   */
  readonly onError?: ((error: unknown) => void) | undefined;
  /**
   * Receives a warning about something that is probably a mistake, once for each kind.
   * Default: `console.warn`.
   */
  readonly onWarning?: ((message: string) => void) | undefined;
  /**
   * Ends the connection when the executor has answered nothing, not even a ping, for this long.
   * A slow call does not count. Default: never, so that an app can stand in a debugger.
   */
  readonly silenceTimeoutMs?: number | undefined;
  /** How long the executor may take to answer the handshake. Default: 30 seconds. */
  readonly handshakeTimeoutMs?: number | undefined;
}

/** The options of `Connection.open`, for a transport of your own. */
export interface OpenOptions extends ConnectionOptions {
  /** The secret that a listening executor asks for. */
  readonly token?: string | undefined;
  /**
   * An `AsyncLocalStorage`, where the runtime has one. It tells which callback a context comes
   * from. Without it, a context is taken to come from the latest callback that is still running.
   */
  readonly callScope?: CallScope | undefined;
  /**
   * Runs a full garbage collection, where the runtime has a way. It is called when the executor's
   * memory grows, to find the live objects that the program has let go of.
   */
  readonly collectGarbage?: (() => void) | undefined;
  /** What Objective-C's headers declare, for natural calls. */
  readonly declarations?: DeclarationSource | undefined;
}

export interface CallScope {
  run<T>(call: number, body: () => Promise<T>): Promise<T>;
  getStore(): number | undefined;
}

export const wholeNumber = (min: number, max = 2 ** 31 - 1): s.Struct<number, null> =>
  s.define(
    `a whole number from ${min} to ${max}`,
    (value) => Number.isInteger(value) && Number(value) >= min && Number(value) <= max,
  );

const oneOf = (...names: string[]): s.Struct<string, null> =>
  s.define(`one of '${names.join("', '")}'`, (value) => names.includes(value as string));

/** Timers overflow past 2^31 ms, and then fire at once. */
const duration = s.define<number>(
  'milliseconds from 0 to 2147483647, or Infinity',
  (value) => typeof value === 'number' && value >= 0 && (value < 2 ** 31 || value === Infinity),
);
export const callable = s.optional(s.define('a function', (value) => typeof value === 'function'));
const flag = s.optional(s.define('true or false', (value) => typeof value === 'boolean'));
const thread = s.optional(oneOf('connection', 'main', 'background'));
const signal = s.optional(
  s.define('an AbortSignal', (value) => typeof (value as AbortSignal)?.aborted === 'boolean'),
);

export const token = s.define<string>(
  'a string of 1 to 1024 characters',
  (value) => typeof value === 'string' && value.length > 0 && value.length <= 1024,
);

export const limitFields = {
  // An error must fit in a message, and recursion on a value in a thread's stack.
  messageBytes: s.optional(wholeNumber(1024)),
  depth: s.optional(wholeNumber(1, 1024)),
  steps: s.optional(wholeNumber(1)),
};

export const connectionFields = {
  limits: s.optional(s.object(limitFields)),
  thread,
  interceptors: s.optional(
    s.array(
      s.type({ onRequest: callable, onResult: callable, onError: callable, onEvent: callable }),
    ),
  ),
  onError: callable,
  onWarning: callable,
  silenceTimeoutMs: s.optional(
    s.define(
      'milliseconds from 1 to 2147483647, or Infinity',
      (ms) => s.is(ms, duration) && ms >= 1,
    ),
  ),
  handshakeTimeoutMs: s.optional(duration),
};

export const openShape = s.object({
  ...connectionFields,
  token: s.optional(token),
  callScope: s.optional(s.type({ run: callable, getStore: callable })),
  collectGarbage: callable,
  declarations: s.optional(s.type({ read: callable, readSync: callable })),
});

export const executeShape = s.object({
  timeoutMs: s.optional(duration),
  signal,
  thread,
  live: flag,
  trace: callable,
});

export const exposeShape = s.object({ live: flag });

export const streamShape = s.object({
  buffer: s.optional(wholeNumber(1, 1e6)),
  overflow: s.optional(oneOf('block', 'dropOldest', 'dropLatest')),
  live: flag,
  signal,
  thread,
});

export const observeShape = s.object({
  ...streamShape.schema,
  initial: flag,
  old: flag,
  prior: flag,
});

/** Throws `BAD_ARGUMENT` for a wrong or unknown option, since a misspelt one would be ignored. */
export function checkOptions<T, S>(options: unknown, shape: s.Struct<T, S>, caller: string): void {
  const error = refusal(options, shape);
  if (!error) return;
  const name = error.path.length > 0 ? `option ${error.path.join('.')}` : 'options';
  const given = error.key === 'token' ? '' : `, not ${found(error.value)}`;
  const expected = error.type.replace(/^(array|object)$/, 'an $1').replace(/^type$/, 'an object');
  const problem = error.type === 'never' ? 'is unknown' : `must be ${expected}${given}`;
  throw new FarcallError('BAD_ARGUMENT', `${caller}: the ${name} ${problem}.`);
}

/** Calls `expired` after `ms`, unless that is never. */
export function startTimer(ms: number | undefined, expired: () => void): () => void {
  const timer = ms === undefined || ms === Infinity ? undefined : setTimeout(expired, ms);
  return () => clearTimeout(timer);
}
