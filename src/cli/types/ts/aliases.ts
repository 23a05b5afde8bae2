import type { Catalog } from '../catalog.js';
import { raw, selfOf, type TypeUse } from '../generics.js';
import { nameClasses, plain, Scope, sorted, typeLabel } from '../names.js';
import { quote } from '../source.js';
import { MODE, reservedTypeNames } from './prelude.js';

/** The forms that are written alike going out and coming back. */
export const scalars = {
  boolean: 'boolean',
  integer: 'number',
  long: 'bigint',
  bigint: 'bigint',
  real: 'number',
  string: 'string',
  date: 'Date',
} as const;

/** A member's name as an interface or an object type declares it. */
export function propertyKey(name: string): string {
  // Unquoted, `new(): T` would declare a constructor.
  return /^[A-Za-z_$][\w$]*$/.test(name) && name !== 'new' ? name : quote(name);
}

/** No class's identifier begins with an underscore, and tsc lets such a parameter go unused. */
export function variableName(name: string): string {
  return `_${plain(name)}`;
}

export function union(types: readonly string[]): string {
  return [...new Set(types)].join(' | ') || 'never';
}

export function brand(types: readonly string[]): string {
  return `$Is<${union(types.map((type) => quote(type)))}>`;
}

export function structOf(
  fields: Readonly<Record<string, string>>,
  write: (type: TypeUse) => string,
): string {
  const members = Object.entries(fields).map(([name, type]) => `${name}: ${write(raw(type))}`);
  return `{ ${members.join('; ')} }`;
}

/**
 * Names the TypeScript types that stand for native ones, and declares each on its first use.
 * One takes the native type's arguments, each as the value that awaiting it gives, and the mode.
 */
export class Aliases {
  readonly #scope = new Scope(reservedTypeNames);
  readonly #names: Map<string, string>;
  readonly #declarations = new Map<string, string>();
  /** The aliases that are the same for all arguments and in both modes. They take none. */
  readonly #constant = new Set<string>();

  /** @param argumentOf Writes a type argument. */
  constructor(
    private readonly catalog: Catalog,
    private readonly argumentOf: (use: TypeUse) => string,
  ) {
    this.#names = nameClasses([...catalog.generated.keys()], this.#scope);
  }

  get declarations(): string[] {
    return sorted(this.#declarations.values());
  }

  nameOf(type: string): string {
    const name = this.#names.get(type) ?? this.#scope.claim(typeLabel(type));
    this.#names.set(type, name);
    return name;
  }

  /** A type as its own declaration sees it. */
  selfOf(type: string): TypeUse {
    const description = this.catalog.known.get(type);
    return { ...(description ? selfOf(description) : raw(type)), erased: type };
  }

  /** The list that follows a type's name in its declaration. */
  parametersOf(type: string, variance = ''): string {
    const names = [...this.selfOf(type).args.map(this.argumentOf), MODE];
    return `<${names.map((name) => `${variance}${name} = $Untyped`).join(', ')}>`;
  }

  /** The list that follows a type's name where it is used. */
  argumentsOf({ erased, args }: TypeUse): string {
    const given = this.selfOf(erased).args.map((_, index) => {
      const arg = args[index];
      return arg ? this.argumentOf(arg) : '$Untyped';
    });
    return `<${[...given, MODE].join(', ')}>`;
  }

  /** Writes a use of the alias that has this suffix. `define` is asked once for each type. */
  use(use: TypeUse, suffix: string, define: (self: TypeUse) => string): string {
    const name = this.nameOf(use.erased) + suffix;
    if (!this.#declarations.has(name)) {
      // A type can mention itself, through a callback or a type argument.
      this.#declarations.set(name, '');
      const body = define(this.selfOf(use.erased));
      if (!/[^\w$]_/.test(` ${body}`)) this.#constant.add(name);
      const parameters = this.#constant.has(name) ? '' : this.parametersOf(use.erased);
      this.#declarations.set(name, `export type ${name}${parameters} = ${body};`);
    }
    return this.#constant.has(name) ? name : name + this.argumentsOf(use);
  }
}
