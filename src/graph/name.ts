import { FarcallError } from './error.js';
import { hasLoneSurrogate } from './value.js';

export function isName(name: unknown): name is string {
  return typeof name === 'string' && name !== '' && !hasLoneSurrogate(name);
}

/** Checks the name of a class, member or type, which untyped callers can get wrong. */
export function checkName(name: unknown, role: string): string {
  if (isName(name)) return name;
  const given = typeof name === 'string' ? JSON.stringify(name) : typeNameOf(name);
  throw new FarcallError('BAD_ARGUMENT', `Expected the name of ${role}, but got ${given}.`);
}

/** What to call a value's type in an error. */
export function typeNameOf(value: unknown): string {
  if (value === null || value === undefined) return String(value);
  const name = (typeof value === 'object' && value.constructor?.name) || typeof value;
  return `${/^[aeio]/i.test(name) ? 'an' : 'a'} ${name}`;
}

/** Checks what `get` and `set` take: the name of a field, or the index of an element. */
export function checkKey(key: unknown): string | number {
  if (typeof key !== 'number') return checkName(key, 'a field');
  if (Number.isSafeInteger(key)) return key + 0;
  throw new FarcallError('BAD_ARGUMENT', `An index is a whole number, but got ${key}.`);
}

export function checkFunction(body: unknown, caller: string): void {
  if (typeof body === 'function') return;
  throw new FarcallError('BAD_ARGUMENT', `${caller}() takes a function, not ${typeNameOf(body)}.`);
}
