// The members of an interface: overloads, fields and nested classes.
import type { ClassDescription, FieldDescription } from '../../../connection/description.js';
import type { Catalog } from '../catalog.js';
import type { Call } from '../model.js';
import { groupBy, sorted } from '../names.js';
import { Aliases, propertyKey } from './aliases.js';
import { BRAND } from './prelude.js';

/** The order in which a number finds its overload. Other types follow, the most specific first. */
const PRIMITIVES = ['byte', 'short', 'char', 'int', 'long', 'float', 'double', 'boolean'];
const MAX_SUPERTYPES = 1000;

export class Members {
  readonly aliases: Aliases;

  constructor(private readonly catalog: Catalog) {
    this.aliases = new Aliases(catalog, (className) => this.#then(className));
  }

  /** An instance's members. An awaited object cannot have a `then`, or it would be awaited again. */
  ofInstance(description: ClassDescription): string[] {
    return this.#side(description, false, new Map(), (name) => name !== 'then');
  }

  ofClass(description: ClassDescription): string[] {
    const constructors = this.catalog.dialect.constructorsOf(description).map((call) => {
      const parameters = parameterList(call, (type) => this.aliases.argument(type));
      return `new (${parameters.join(', ')}): ${this.aliases.instance(description.name)};`;
    });
    const nested = new Map(this.catalog.nestedIn(description));
    return [...constructors, ...this.#side(description, true, nested, () => true)];
  }

  /**
   * The signatures of one name. TypeScript takes the first that fits, and conversions would let
   * most fit, so where the choice decides the result's type it is first made without them.
   */
  #overloads(calls: readonly Call[], receiver?: string): string[] {
    const { aliases } = this;
    const isContested = (call: Call): boolean =>
      calls.some((other) => other.returns !== call.returns && canShareArguments(call, other));
    const write = (call: Call, typeOf: (type: string) => string, result: string): string =>
      `(${[...(receiver ? [`this: ${receiver}`] : []), ...parameterList(call, typeOf)].join(', ')}): ${result}`;
    const ordered = [...calls].sort((a, b) => this.#rank(a) - this.#rank(b));
    const exact = ordered
      .filter(isContested)
      .map((call) => write(call, (type) => aliases.exact(type), aliases.chain(call.returns)));
    const converted = ordered.map((call) =>
      write(
        call,
        (type) => aliases.argument(type),
        isContested(call) ? '$Untyped' : aliases.chain(call.returns),
      ),
    );
    return [...new Set([...exact, ...converted])];
  }

  #then(className: string | undefined): string {
    const description = this.catalog.generated.get(className ?? '');
    const calls = description ? this.catalog.callsOf(description, false) : [];
    const signatures = this.#overloads(
      calls.filter(({ spelling }) => spelling === 'then'),
      '$NotAwaited',
    );
    return signatures.length > 0
      ? ` & { ${signatures.map((each) => `then${each}`).join('; ')} }`
      : '';
  }

  #side(
    description: ClassDescription,
    isStatic: boolean,
    nested: ReadonlyMap<string, string>,
    isWanted: (name: string) => boolean,
  ): string[] {
    const calls = groupBy(
      this.catalog.callsOf(description, isStatic),
      (call) => call.spelling ?? '$',
    );
    const fields = new Map(
      description.fields
        .filter((field) => field.static === isStatic)
        .map((field) => [field.name, field]),
    );
    return sorted([...calls.keys(), ...fields.keys(), ...nested.keys()])
      .filter((name) => name !== '$' && name !== BRAND && isWanted(name))
      .flatMap((name) =>
        this.#member(name, calls.get(name) ?? [], fields.get(name), nested.get(name)),
      );
  }

  /** A natural call tells a field from a method by the parentheses, so one name can be both. */
  #member(name: string, calls: Call[], field?: FieldDescription, nested?: string): string[] {
    const key = propertyKey(name);
    const signatures = this.#overloads(calls);
    const value = field
      ? this.aliases.chain(field.type)
      : nested && `${this.aliases.nameOf(nested)}$Class`;
    if (!value) return signatures.map((signature) => `${key}${signature};`);
    const callable = `{ ${signatures.join('; ')} }`;
    // Anything joined with the untyped is untyped, which would lose the method's checks.
    const readable = value === '$Untyped' ? '$Result<$Open, $Untyped>' : value;
    const type = calls.length > 0 ? `${readable} & ${callable}` : value;
    if (!field || field.final) return [`readonly ${key}: ${type};`];
    return [`get ${key}(): ${type};`, `set ${key}(value: ${this.aliases.argument(field.type)});`];
  }

  #rank({ parameters, rest }: Call): number {
    const rankOf = (type: string): number =>
      PRIMITIVES.includes(type)
        ? PRIMITIVES.indexOf(type)
        : MAX_SUPERTYPES - this.catalog.typeOf(type).is.length;
    const fixed = parameters.reduce((sum, type) => sum + rankOf(type), 0);
    return rest ? MAX_SUPERTYPES ** 2 + fixed + rankOf(rest.item) : fixed;
  }
}

function canShareArguments(a: Call, b: Call): boolean {
  const [shorter, longer] = a.parameters.length <= b.parameters.length ? [a, b] : [b, a];
  return shorter.parameters.length === longer.parameters.length || shorter.rest !== undefined;
}

function parameterList({ parameters, rest }: Call, typeOf: (type: string) => string): string[] {
  const fixed = parameters.map((type, index) => `a${index}: ${typeOf(type)}`);
  if (!rest) return fixed;
  const whole = rest.array === undefined ? '' : ` | [${typeOf(rest.array)}]`;
  return [...fixed, `...rest: ${typeOf(rest.item)}[]${whole}`];
}
