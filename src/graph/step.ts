import type { Reference, Value } from './value.js';

type Args = readonly Value[];

/** One operation. docs/protocol.md says what each does. */
export type Step =
  | { op: 'invoke' | 'super'; target: Reference; method: string; args: Args }
  | { op: 'construct'; className: string; args: Args }
  | { op: 'instantiate'; target: Reference; args: Args }
  | { op: 'get'; target: Reference; name: string | number }
  | { op: 'set'; target: Reference; name: string | number; value: Value }
  | { op: 'fill'; className: string; value: Value }
  | { op: 'retain' | 'snapshot' | 'awaited' | 'each' | 'iterate'; target: Reference }
  | { op: 'collect' | 'listen' | 'while'; value: Value }
  | { op: 'lookup'; name: string }
  | { op: 'completion' | 'repeat' }
  | { op: 'reference'; target: Reference; name: string; orField: boolean }
  | { op: 'reference'; name: string; orField: boolean }
  | { op: 'next'; target: Reference; most: number }
  | { op: 'lambda'; arity: number | null }
  | { op: 'parameter'; target: Reference; index: number }
  | { op: 'notify'; value: Value; args: Args }
  | { op: 'subclass'; className: string; value: Value; args: Args; self: boolean; lenient: boolean }
  | { op: 'out'; type: string }
  | { op: 'out'; type: string; value: Value }
  | { op: 'symbol'; declaration: string }
  | { op: 'call'; target: Reference; signature?: string | undefined; args: Args };

/** Whether the steps after this one, up to their `collect`, are its body. */
export function opensBody({ op }: Step): boolean {
  return op === 'each' || op === 'repeat' || op === 'lambda';
}
