import { Capture, tagOf } from '../../graph/capture.js';
import { arrayTypes, bytesOf, type PackedType } from '../../graph/value.js';
import type { Encoder } from '../../wire/encode.js';
import { Tag, type Wire } from '../../wire/protocol.js';
import { changedRange } from '../../wire/shares.js';

/** Gives `[argument, offset, value]` if the callback has changed that argument. */
export type ArgumentWatch = (encoder: Encoder) => Wire | undefined;

/** Watches the arguments that stand for a native array. `wire` is how they arrived. */
export function watchArguments(args: readonly unknown[], wire: readonly Wire[]): ArgumentWatch[] {
  const watches: ArgumentWatch[] = [];
  args.forEach((arg, index) => {
    if (ArrayBuffer.isView(arg)) watches.push(watchBuffer(arg, index, wire[index] as Wire));
    else if (Array.isArray(arg) && arrayTypes.has(arg)) watches.push(watchList(arg, index));
  });
  return watches;
}

function watchBuffer(array: ArrayBufferView, index: number, wire: Wire): ArgumentWatch {
  const type = tagOf(array) as PackedType;
  const before = (Array.isArray(wire) ? wire[1] : wire) as Uint8Array;
  return () => {
    // An array whose buffer was transferred has no length left.
    const range = array.byteLength === before.length && changedRange(type, before, bytesOf(array));
    if (!range) return undefined;
    return [index, range.offset, type === 'Uint8Array' ? range.bytes : [Tag[type], range.bytes]];
  };
}

function watchList(list: readonly unknown[], index: number): ArgumentWatch {
  const before = [...list];
  return (encoder) => {
    const differs = (item: unknown, at: number): boolean => item !== list[at];
    const start = before.findIndex(differs);
    if (start < 0) return undefined;
    const changed = list.slice(start, before.findLastIndex(differs) + 1);
    return [index, start, encoder.value(new Capture(encoder.limits).value(changed))];
  };
}
