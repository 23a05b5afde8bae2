// What awaiting a chain gives, and how a live object gets through a promise.
import type { ExecuteOptions } from '../../graph/execution.js';
import { NativeHandle } from '../../graph/handle.js';
import { isChain, type Reference } from '../../graph/value.js';
import { rethrow } from '../batches/failure.js';
import { Operation } from '../batches/operation.js';
import type { Term } from './term.js';

type Callback = (value: unknown) => unknown;

/** It is boxed, since a promise would await a live object in turn. */
type Result = { value: unknown };

/** The live object that a promise is being resolved with. It hides `then`, or that would not end. */
let delivered: unknown;

/**
 * React Native's `Promise.all` awaits each result again for as long as that has a `then`. Nothing
 * else awaits one live object this often in a row, so that is where it is made to stop.
 */
const MOST_UNWRAPPINGS = 16;

/** Whether a promise must see no `then` on this chain. */
export function hidesThen(term: Term, chain: unknown): boolean {
  if (chain === delivered) return true;
  if (term.unwrappings < MOST_UNWRAPPINGS) return false;
  term.unwrappings = 0;
  return term.live !== undefined || (term.isInstance && term.handle !== undefined);
}

/** Whether this is a JavaScript function, which a chain only seems to be. */
export function isCallback(value: unknown): value is Callback {
  return typeof value === 'function' && !isChain(value);
}

/** What `await` gives. */
export async function resultOf(term: Term, options?: ExecuteOptions): Promise<Result> {
  if (term.isInstance && !term.handle) (await term.newHandle()).release();
  if (term.isInstance || term.live) return { value: term.toChain() };
  const copy = await term.recorder.copy(term.reference(), options, term.dialect);
  term.wasAwaited = true;
  return enlivened(term, copy);
}

/** What `await` gives under `natural()`, even for a live object. */
export async function copyOf(term: Term, options?: ExecuteOptions): Promise<Result> {
  const made = term.reference();
  const isRetained = made instanceof Operation && made.action.op === 'retain';
  const source = isRetained ? (made.action as { target: Reference }).target : made;
  return enlivened(term, await term.recorder.copy(source, options));
}

/** Does what `then` does. */
export function deliver(
  term: Term,
  onResult: Callback,
  onError: Callback,
  result = resultOf(term),
): Promise<unknown> {
  return result.then(
    ({ value }) => {
      delivered = value;
      try {
        return onResult(value);
      } finally {
        delivered = undefined;
      }
    },
    (error) => rethrow(error).then(onResult, onError),
  );
}

function enlivened({ handle, dialect }: Term, copy: unknown): Result {
  if (!handle || !(copy instanceof NativeHandle)) return { value: dialect.enliven(copy) };
  // A variable and the live object that awaiting it gives share one handle.
  copy.release();
  return { value: dialect.objectFor(handle) };
}
