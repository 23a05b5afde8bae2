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
