// Types with their arguments, read from the spelling in a detailed description.
import type { ClassDescription } from '../../connection/description.js';
import type { Signature } from './model.js';

/** One use of a type. A wildcard stands as its bound. */
export interface TypeUse {
  /** How a description spells the type without its arguments. */
  readonly erased: string;
  /** Its name, if it is a type variable. */
  readonly variable?: string;
  /** Whether it is a variable that this use has no say in. */
  readonly isFixed?: boolean;
  readonly args: readonly TypeUse[];
}

/** The type variables in scope, each with its bound's erasure. */
export type Variables = ReadonlyMap<string, string>;

const UNBOUNDED = 'java.lang.Object';

export function raw(erased: string): TypeUse {
  return { erased, args: [] };
}

/** Reads declarations such as `T extends Comparable<T>`. */
export function variablesOf(...owners: Pick<Signature, 'typeParameters'>[]): Variables {
  const variables = new Map<string, string>();
  for (const declaration of owners.flatMap(({ typeParameters }) => typeParameters ?? [])) {
    const [name = '', , bound = UNBOUNDED] = declaration.split(/[ <]/);
    variables.set(name, variables.get(bound) ?? bound);
  }
  return variables;
}

/** A class as its own members see it: `List<E>`. */
export function selfOf(description: ClassDescription): TypeUse {
  const args = [...variablesOf(description)].map(([variable, bound]) => ({
    ...raw(bound),
    variable,
  }));
  return { erased: description.name, args };
}

/** @param generic Absent where the executor gives no details. */
export function useOf(erased: string, generic: string | undefined, scope: Variables): TypeUse {
  return generic === undefined ? raw(erased) : { ...parse(generic, scope), erased };
}

export function parse(spelling: string, scope: Variables): TypeUse {
  const tokens = spelling.split(/\s*([<>,])\s*/).filter(Boolean);
  const read = (): TypeUse => {
    const word = (tokens.shift() ?? '').replace(/^\? (extends|super) /, '');
    const args: TypeUse[] = [];
    if (tokens[0] === '<') while (/[<,]/.test(tokens.shift() ?? '')) args.push(read());
    const whole = word + (tokens[0]?.startsWith('[') ? tokens.shift() : '');
    const name = whole.replace(/(\[\])+$/, '');
    const bound = name === '?' ? UNBOUNDED : scope.get(name);
    if (name !== whole) return raw((bound ?? name) + whole.slice(name.length));
    if (bound === undefined) return { erased: name, args };
    return name === '?' ? raw(bound) : { erased: bound, variable: name, args };
  };
  return read();
}

export function parametersOf(signature: Signature, scope: Variables): TypeUse[] {
  return signature.parameters.map((type, i) =>
    useOf(type, signature.genericParameters?.[i], scope),
  );
}

export function resultOf(signature: Signature, scope: Variables): TypeUse {
  return useOf(signature.returns, signature.genericReturns, scope);
}

/** A class and all its supertypes that have arguments, in terms of its own variables. */
export function lineageOf(description: ClassDescription): TypeUse[] {
  const scope = variablesOf(description);
  const above = (description.genericSupertypes ?? []).map((each) => parse(each, scope));
  return [selfOf(description), ...above].filter(({ args }) => args.length > 0);
}

/** A result, in which what is expected of it must not bind the call's variables. */
export function fixed(use: TypeUse, free: Variables): TypeUse {
  const args = use.args.map((each) => fixed(each, free));
  return { ...use, args, isFixed: free.has(use.variable ?? '') };
}

/** A use, and every use within its arguments. */
export function partsOf(use: TypeUse): TypeUse[] {
  return [use, ...use.args.flatMap(partsOf)];
}
