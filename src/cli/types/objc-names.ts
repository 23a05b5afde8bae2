// The constants and C functions that the headers give to generated types.
import type { DeclaredName } from '../../connection/declarations.js';
import type { Contents } from '../../node/headers/cache.js';
import { own } from '../../node/headers/reference.js';
import type { Call } from './model.js';
import { sorted } from './names.js';

/** A name at the root that is not a class. */
export interface RootMember {
  readonly name: string;
  /** As it stands in the header. */
  readonly signature: string;
  /** Undefined for an NSString constant. */
  readonly meaning: DeclaredName | undefined;
  /** The type of a constant. */
  readonly type: string;
  readonly call: Call | undefined;
}

const literalTypes: Partial<Record<DeclaredName[0], string>> = {
  boolean: 'BOOL',
  real: 'double',
  string: 'NSString *',
};

/** The usable names of Foundation, and of the frameworks and headers that were asked for. */
export function rootMembersIn({ declarations, reference }: Contents): RootMember[] {
  return sorted(Object.keys(reference.names)).flatMap((name): RootMember[] => {
    const shown = own(reference.names, name);
    const meaning = own(declarations.names, name);
    if (!shown?.home || !reference.homes.includes(shown.home)) return [];
    if (meaning?.[0] === 'unusable' || !/^[A-Za-z]\w*$/.test(name) || name === 'then') return [];
    const { signature, routine } = shown;
    const integer = meaning?.[0] === 'integer' && (isNarrow(meaning[1]) ? 'int' : 'long');
    const type = integer || (meaning && literalTypes[meaning[0]]) || shown.type || 'id';
    const rest = routine?.variadic && { rest: { item: 'id' } };
    const call = routine && { ...routine, ...rest, method: name, spelling: name };
    return [{ name, signature, meaning, type, call }];
  });
}

function isNarrow(digits: string): boolean {
  return (Number(digits) | 0) === Number(digits);
}
