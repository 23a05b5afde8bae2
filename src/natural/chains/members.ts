// What reading and assigning the properties of a chain do.
import '../../graph/symbols.js';
import { FarcallError } from '../../graph/error.js';
import { CHAIN } from '../../graph/value.js';
import { LazyHeaders } from '../headers/headers.js';
import { disposerOf } from './dispose.js';
import { isInstance } from './instance-of.js';
import { iterate } from './iterate.js';
import { hidesThen } from './result.js';
import type { Term } from './term.js';
import { toolsFor } from './tools.js';

export const INSPECT = Symbol.for('nodejs.util.inspect.custom');
const INDEX = /^(0|-?[1-9]\d{0,14})$/;

/** What reading `key` of a chain gives. */
export function read(term: Term, key: string | symbol, chain: unknown): unknown {
  if (typeof key === 'symbol') return key === CHAIN ? term : protocolOf(term, key);
  if (key === '$') return toolsFor(term);
  if (key !== 'then') term.unwrappings = 0;
  else if (hidesThen(term, chain)) return undefined;
  const name = keyOf(key);
  // An element cannot be a method, so it is read at once.
  return (
    typeof name === 'string'
      ? term.child(name)
      : term.next((target) => ({ op: 'get', target, name }))
  ).toChain();
}

/** Records an assignment to a member or an element. */
export function assign(term: Term, key: string, value: unknown): Term {
  const name = keyOf(key);
  return term.next((target, capture) => ({ op: 'set', target, name, value: capture.value(value) }));
}

function keyOf(key: string): string | number {
  return key < ':' && INDEX.test(key) ? Number(key) : key;
}

/** The number that a name from the headers stands for, so that options can be joined with `|`. */
function constantOf({ path, recorder }: Term): number | bigint | undefined {
  return path ? LazyHeaders.of(recorder.connection)?.numberNamed(path) : undefined;
}

/** The methods by which JavaScript's own syntax talks to a value. */
function protocolOf(term: Term, key: symbol): unknown {
  const refuse = (problem: string) => (): never => {
    throw new FarcallError('BAD_ARGUMENT', `${term} is native, so ${problem}`);
  };
  switch (key) {
    case Symbol.asyncIterator:
      return () => iterate(term);
    case Symbol.hasInstance:
      return (value: unknown) => isInstance(value, term);
    case Symbol.dispose:
      return () => term.release();
    case Symbol.asyncDispose:
      return term.isLive ? disposerOf(term) : undefined;
    case Symbol.toPrimitive:
      return (hint: string) =>
        (hint === 'string' ? undefined : constantOf(term)) ??
        refuse('it cannot become a string or a number here. Await it, or its text, first.')();
    case Symbol.iterator:
      return refuse('its elements must be awaited. Use for await, or await its $.copy().');
    default:
      return undefined;
  }
}
