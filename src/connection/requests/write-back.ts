// Puts what native code changed into the arrays and objects that the user passed.
import { tagOf } from '../../graph/capture.js';
import { FarcallError } from '../../graph/error.js';
import type { Graph } from '../../graph/graph.js';
import { bytesOf, type Packed, packedArrays } from '../../graph/value.js';
import { Decoder } from '../../wire/decode.js';
import { Fields } from '../../wire/fields.js';
import { type Change, valuesIn } from '../../wire/messages.js';
import { ProtocolError, Tag } from '../../wire/protocol.js';
import type { Shareable, Shares } from '../../wire/shares.js';
import type { Session } from '../session.js';
import type { Outcome } from './requests.js';

interface Reply {
  readonly shares: Shares | undefined;
  readonly changes: readonly Change[] | undefined;
  readonly outcome: Outcome;
}

/** If this throws, the handles of the whole reply have been freed. */
export function writeBack(
  session: Session,
  graph: Graph,
  { shares, changes = [], outcome }: Reply,
): void {
  const values = changes.map(({ value }) => value);
  if (outcome.type === 'abort') {
    session.handles.discard(values);
    return;
  }
  const sent = (number: number): Shareable => {
    const value = shares?.sent[number];
    if (!value) throw new ProtocolError(`there is no shared value ${number}`);
    return value;
  };
  const decoder = new Decoder(session.limits, {
    handle(fields) {
      const handle = session.handles.adopt(fields);
      return graph.natural ? graph.natural.wrap(handle) : handle;
    },
    shared: (number) => sent(number).source,
  });
  // Each run starts from the recorded copy, and the executor reports only what differs from that.
  graph.undoWrites?.();
  const undos: (() => void)[] = [];
  graph.undoWrites = () => {
    for (const undo of undos.splice(0)) undo();
  };
  session.reading([...values, ...valuesIn(outcome)], () => {
    for (const change of changes) {
      const value = sent(change.number);
      const source = value.source as object;
      if (value.kind === 'packed') {
        const { start, bytes } = rangeOf(value, change);
        write(value, start, bytes);
        undos.push(() => write(value, start, value.bytes.subarray(start, start + bytes.length)));
        graph.natural?.written?.(source, start, bytes);
      } else {
        refill(source, decoder.value(change.value));
        graph.natural?.written?.(source);
      }
    }
  });
}

/** The bytes that changed in a buffer, and the index of the first. */
function rangeOf(
  { type, bytes: recorded }: Packed,
  { offset, value }: Change,
): { start: number; bytes: Uint8Array } {
  const unit = packedArrays[type].BYTES_PER_ELEMENT;
  const fields = new Fields(type === 'Uint8Array' ? [value] : value);
  const isOwnForm = type === 'Uint8Array' || fields.count() === Tag[type];
  const bytes = fields.bytes(unit);
  const start = offset * unit;
  if (isOwnForm && start + bytes.length <= recorded.length) return { start, bytes };
  throw new ProtocolError('a change does not fit its buffer');
}

function write({ source }: Packed, start: number, bytes: Uint8Array): void {
  // The user may have transferred or shrunk the array's buffer since.
  const room = (source?.byteLength ?? 0) - start;
  if (source && room > 0) bytesOf(source).set(bytes.subarray(0, room), start);
}

/** Gives an array, a Map or a plain object new contents. */
function refill(target: object, contents: unknown): void {
  if (
    typeof contents !== 'object' ||
    !contents ||
    Array.isArray(target) !== Array.isArray(contents)
  ) {
    throw new ProtocolError('a change does not fit its list or map');
  }
  if (Array.isArray(target) && Array.isArray(contents)) {
    target.length = contents.length;
    for (let index = 0; index < contents.length; index++) target[index] = contents[index];
    return;
  }
  const entries = contents instanceof Map ? contents : new Map(Object.entries(contents));
  if (tagOf(target) === 'Map') {
    const map = target as Map<unknown, unknown>;
    map.clear();
    for (const [key, value] of entries) map.set(key, value);
    return;
  }
  if (contents instanceof Map) {
    throw new FarcallError(
      'BAD_ARGUMENT',
      'Native code gave an object that you passed a key that is not a string. Pass a Map instead.',
    );
  }
  for (const key of Object.keys(target)) if (!entries.has(key)) Reflect.deleteProperty(target, key);
  // Defining, where assigning would take a `__proto__` key for the prototype.
  Object.defineProperties(target, Object.getOwnPropertyDescriptors(contents));
}
