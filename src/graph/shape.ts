// Checks what a user wrote, options and JSON alike, against a superstruct shape.
import * as s from 'superstruct';

/** Why `value` does not have the shape, or undefined if it has. */
export function refusal<T, S>(value: unknown, shape: s.Struct<T, S>): s.StructError | undefined {
  return s.validate(printableView(value), shape)[0];
}

/** What to call a wrong value in an error. */
export function found(value: unknown): string {
  if (value === undefined) return 'nothing';
  if (typeof value === 'string') return JSON.stringify(value.slice(0, 40));
  if (typeof value === 'function') return 'a function';
  if (typeof value !== 'object' || value === null) return String(value);
  return Array.isArray(value) ? 'an array' : 'an object';
}

/**
 * superstruct turns what it refuses into a string. That throws for an object with no prototype,
 * and overflows the stack for a deep array. This view reads as `value` does, but always prints.
 */
function printableView(value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  // The target only supplies the keys. It cannot be `value`: a proxy may not wrap a frozen part.
  const keys = Array.isArray(value)
    ? []
    : Object.fromEntries(Object.keys(value).map((key) => [key, null]));
  return new Proxy(keys, {
    get: (_, key) =>
      key === Symbol.toPrimitive ? () => found(value) : printableView(Reflect.get(value, key)),
  });
}
