import type { MethodDescription } from '../../../connection/description.js';
import type { Catalog } from '../catalog.js';
import type { Form, Signature, SimpleKind } from '../model.js';
import { groupBy, nameClasses, Scope, sorted, typeLabel } from '../names.js';
import { quote } from '../source.js';
import { BRAND, reservedTypeNames } from './prelude.js';

/** How each simple form is written: going out, and coming back. */
const simple: Record<SimpleKind, [string, string]> = {
  any: ['$Value', '$Untyped'],
  null: ['null | undefined', 'null'],
  boolean: ['boolean', 'boolean'],
  integer: ['number', 'number'],
  long: ['bigint', 'bigint'],
  bigint: ['bigint', 'bigint'],
  real: ['number', 'number'],
  string: ['string', 'string'],
  date: ['Date', 'Date'],
  map: ['ReadonlyMap<unknown, unknown>', 'Record<string, $Untyped> | Map<$Untyped, $Untyped>'],
  bean: ['$PlainObject', 'never'],
};

/** A member's name as an interface or an object type declares it. */
export function propertyKey(name: string): string {
  // Unquoted, `new(): T` would declare a constructor.
  return /^[A-Za-z_$][\w$]*$/.test(name) && name !== 'new' ? name : quote(name);
}

/** Names the TypeScript types that stand for native ones, and declares each on its first use. */
export class Aliases {
  readonly #scope = new Scope(reservedTypeNames);
  readonly #names: Map<string, string>;
  readonly #declarations = new Map<string, string>();

  /** @param thenOf What a chain of a class adds to its live object's members, as ` & { ... }`. */
  constructor(
    private readonly catalog: Catalog,
    private readonly thenOf: (className?: string) => string,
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

  brand(types: readonly string[]): string {
    return `$Is<${union(types.map((type) => quote(type)))}>`;
  }

  /** An object of a class, as it is once awaited. */
  live(className: string): string {
    if (this.catalog.generated.has(className)) return this.nameOf(className);
    return this.#declare(className, '', () => {
      const ancestors = this.catalog.ancestorsOf(className).map((each) => this.nameOf(each));
      const open = ancestors.length > 0 ? `$Open<${ancestors.join(' & ')}>` : '$Open';
      return `${this.brand(this.catalog.typeOf(className).is)} & ${open}`;
    });
  }

  /** What a call or a field of this type gives. */
  chain(type: string): string {
    return this.catalog.typeOf(type).gives[0]?.kind === 'any' ? '$Untyped' : this.instance(type);
  }

  /** The same, with the class's members even where a declared type would say nothing: `Object`. */
  instance(type: string): string {
    return this.#declare(type, '$Chain', () => {
      const then = this.thenOf(this.catalog.typeOf(type).face);
      return `$Result<${this.#members(type)}${then}, ${this.#awaited(type)}>`;
    });
  }

  /** All that a parameter of this type accepts. */
  argument(type: string): string {
    const { takes, converts } = this.catalog.typeOf(type);
    const accepted = [...takes, ...converts];
    // A cast looks like a plain object, so only here can one be accepted without choosing an overload.
    if (takes.some(({ kind }) => kind === 'any' || kind === 'map')) accepted.push({ kind: 'bean' });
    return this.#declare(type, '$Arg', () =>
      union([...accepted.map((form) => this.#outgoing(form)), '$Unchecked']),
    );
  }

  /** The arguments that choose this parameter's overload without any conversion. */
  exact(type: string): string {
    const { takes } = this.catalog.typeOf(type);
    return this.#declare(type, '$Exact', () => union(takes.map((form) => this.#outgoing(form))));
  }

  #declare(type: string, suffix: string, define: () => string): string {
    const name = this.nameOf(type) + suffix;
    if (!this.#declarations.has(name)) {
      // A type can mention itself, through a callback.
      this.#declarations.set(name, '');
      this.#declarations.set(name, `export type ${name} = ${define()};`);
    }
    return name;
  }

  #members(type: string): string {
    const { face, is } = this.catalog.typeOf(type);
    const { lengthType } = this.catalog.dialect;
    if (face !== undefined) return this.live(face);
    if (is.length === 0) return 'unknown';
    const length = lengthType && `{ readonly length: ${this.chain(lengthType)} }`;
    return `${this.brand(is)} & ${length ?? '$Open'}`;
  }

  #awaited(type: string): string {
    const results = this.catalog.resultsOf(type);
    if (results.some(({ kind }) => kind === 'any')) return '$Untyped';
    return union(results.map((form) => this.#incoming(form)));
  }

  #incoming(form: Form): string {
    switch (form.kind) {
      case 'native':
        return this.live(form.type);
      case 'list':
        return `Array<${form.item === undefined ? '$Untyped' : this.#awaited(form.item)}>`;
      case 'struct':
        return structOf(form.fields, (type) => this.#awaited(type));
      case 'constants':
      case 'packed':
      case 'function':
      case 'methods':
        return this.#outgoing(form);
      default:
        return simple[form.kind][1];
    }
  }

  #outgoing(form: Form): string {
    switch (form.kind) {
      case 'native':
        return this.brand([form.type]);
      case 'list':
        return `readonly ${form.item === undefined ? 'unknown' : this.argument(form.item)}[]`;
      case 'struct':
        return structOf(form.fields, (type) => this.argument(type));
      case 'constants':
        return union(form.names.map((name) => quote(name)));
      case 'packed':
        return form.array;
      case 'function':
        return `(${this.#callback(form.signature, form.canStop)})`;
      case 'methods':
        return `(object & $Literal & { ${this.#implementation(form.methods)} })`;
      default:
        return simple[form.kind][0];
    }
  }

  #callback({ parameters, returns }: Signature, canStop = false): string {
    const list = parameters.map((type, index) => `a${index}: ${this.#awaited(type)}`).join(', ');
    const [result] = this.catalog.typeOf(returns).gives;
    if (result?.kind === 'null' || result?.kind === 'any') return `(${list}) => unknown`;
    const value = this.argument(returns);
    const answer = canStop ? `${value} | { stop: boolean; value: ${value} }` : value;
    return `(${list}) => $Answer<${answer}>`;
  }

  /** One function serves all the overloads of a name, so their parameters are not known. */
  #implementation(methods: readonly MethodDescription[]): string {
    return [...groupBy(methods, ({ name }) => name)]
      .filter(([name]) => name !== BRAND)
      .map(([name, [only, ...others]]) => {
        const isKnown = others.length === 0;
        const type = isKnown ? this.#callback(only) : '(...args: $Untyped[]) => unknown';
        return `${propertyKey(name)}?: ${type}`;
      })
      .join('; ');
  }
}

function structOf(
  fields: Readonly<Record<string, string>>,
  write: (type: string) => string,
): string {
  const members = Object.entries(fields).map(([name, type]) => `${name}: ${write(type)}`);
  return `{ ${members.join('; ')} }`;
}

function union(types: readonly string[]): string {
  return [...new Set(types)].join(' | ') || 'never';
}
