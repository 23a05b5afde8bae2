// Foundation's two ways to broadcast, as streams.
import type { NativeContext } from '../../graph/context.js';
import type { NativeHandle } from '../../graph/handle.js';
import { checkName } from '../../graph/name.js';
import type { Subscriber } from './stream.js';
import type { StreamOptions } from './subscription.js';

/** Which changes `observe` reports, and with what. */
export interface ObserveOptions extends StreamOptions {
  /** Also report the value that the property has now. */
  readonly initial?: boolean | undefined;
  /** Give the value from before each change. Default: true. */
  readonly old?: boolean | undefined;
  /** Also report that a change is about to be made. */
  readonly prior?: boolean | undefined;
}

/** One event of key-value observing. */
export interface KeyValueChange {
  readonly keyPath: string;
  readonly kind: 'setting' | 'insertion' | 'removal' | 'replacement';
  /** Each is absent where Foundation gives none. */
  readonly new?: unknown;
  readonly old?: unknown;
  /** The positions that changed in an ordered collection. */
  readonly indexes?: readonly number[];
  readonly prior?: boolean;
}

/** Foundation's `NSKeyValueObservingOptions`. */
const Observing = { new: 1, old: 2, initial: 4, prior: 8 };

export function notificationsNamed(name: string): Subscriber<NativeContext> {
  return (context, emit) => {
    const center = context.classFromString('NSNotificationCenter').invoke('defaultCenter');
    const args = [checkName(name, 'a notification'), null, null, emit];
    const observer = center.invoke('addObserverForName:object:queue:usingBlock:', args);
    return () => center.invoke('removeObserver:', [observer]);
  };
}

export function changesOf(
  object: NativeHandle,
  keyPath: string,
  { initial = false, old = true, prior = false }: ObserveOptions,
): Subscriber<NativeContext> {
  const options =
    Observing.new |
    (old ? Observing.old : 0) |
    (initial ? Observing.initial : 0) |
    (prior ? Observing.prior : 0);
  return (context, emit) => {
    const args = [context.use(object), checkName(keyPath, 'a key path'), options, emit];
    const observer = context
      .classFromString('FCKeyValueObserver')
      .invoke('observe:keyPath:options:emitter:', args);
    return () => observer.invoke('stop');
  };
}
