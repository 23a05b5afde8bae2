// The members of an interface: methods, fields and nested classes.
import type { ClassDescription, FieldDescription } from '../../../connection/description.js';
import type { Catalog } from '../catalog.js';
import { raw, type TypeUse, useOf, variablesOf } from '../generics.js';
import type { Call } from '../model.js';
import { groupBy, sorted } from '../names.js';
import { commentText, quote } from '../source.js';
import { propertyKey } from './aliases.js';
import { Arguments } from './arguments.js';
import { BRIDGE, type Overload, Overloads } from './overloads.js';
import { MODE, PHANTOM } from './prelude.js';
import { Results } from './results.js';

/** What a class has under one name. A natural call tells a field from a method by the parentheses. */
interface Member {
  readonly signatures: readonly Overload[];
  /** The type that reading it gives. */
  readonly value: string | undefined;
  readonly field: FieldDescription | undefined;
}

export class Members {
  readonly results: Results;
  readonly #args: Arguments;
  readonly #overloads: Overloads;

  constructor(private readonly catalog: Catalog) {
    this.results = new Results(catalog, (className) => this.#then(className));
    this.#args = new Arguments(catalog, this.results);
    this.#overloads = new Overloads(catalog, this.results, this.#args);
  }

  /** An instance's members, written so that it is assignable to each of its supertypes. */
  ofInstance(description: ClassDescription): string[] {
    const { catalog } = this;
    const ancestors = catalog
      .ancestorsOf(description.name)
      .flatMap((name) => catalog.generated.get(name) ?? []);
    const calls = this.#callsOf([description], false);
    const inherited = this.#callsOf(ancestors, false);
    const fields = fieldsOf([description], false);
    const hidden = fieldsOf(ancestors, false);
    // An awaited object cannot have a `then`, or it would be awaited again.
    const names = [...calls.keys(), ...inherited.keys(), ...fields.keys()].filter(
      (name) => name !== 'then',
    );
    const members = this.#declare(description, names, (name) => {
      const own = calls.get(name) ?? [];
      const isCovered = (above: Call): boolean =>
        own.some((call) => this.#overloads.overrides(call, above));
      const bridge = (inherited.get(name) ?? []).every(isCovered) ? [] : [BRIDGE];
      const field = fields.get(name)?.[0];
      const isRetyped = hidden.get(name)?.some(({ type }) => type !== field?.type);
      const value =
        field && (isRetyped ? '$Untyped' : this.results.chain(typeOf(field, description)));
      const signatures = [...bridge, ...this.#overloads.ofMethod(description, own)];
      return { signatures, value, field };
    });
    return [...this.results.specialMembersOf(description.name), ...members];
  }

  ofClass(description: ClassDescription): string[] {
    const { catalog, results } = this;
    const calls = this.#callsOf([description], true);
    const fields = fieldsOf([description], true);
    const others = this.#namedOnClass(description);
    const names = [...calls.keys(), ...fields.keys(), ...others.keys()];
    const members = this.#declare(description, names, (name) => {
      const field = fields.get(name)?.[0];
      const value = field ? results.chain(typeOf(field, description)) : others.get(name);
      const signatures = this.#overloads.ofMethod(description, calls.get(name) ?? []);
      return {
        signatures,
        value: value === '$Reference' && calls.has(name) ? undefined : value,
        field,
      };
    });
    const self = raw(description.name);
    return [
      `readonly '~arguments': { ${quote(catalog.dialect.classType)}: [${results.asArgument(self)}] };`,
      `[Symbol.hasInstance](value: unknown): value is ${results.object(self)};`,
      ...this.#overloads.ofConstructors(description).map((each) => declared('new ', each)),
      ...members,
    ];
  }

  /** The constants and C functions of the headers. A number can also be an operand, as of `|`. */
  ofRoot(): string[] {
    const { catalog, results } = this;
    const operands: Record<string, string> = { int: 'number', long: 'bigint', double: 'number' };
    return catalog.rootMembers.flatMap(({ name, signature, meaning, type, call }) => {
      if (catalog.generated.has(name)) return [];
      const key = propertyKey(name);
      if (call) return this.#overloads.ofMethod({}, [call]).map((each) => declared(key, each));
      const operand = /^(integer|real)$/.test(`${meaning?.[0]}`) ? ` & ${operands[type]}` : '';
      const text = `: ${results.chain(raw(type))}${operand}`;
      return [declared(`readonly ${key}`, { text, declaration: signature })];
    });
  }

  /** What a Java class has besides static members: method references, nested classes, `class`. */
  #namedOnClass(description: ClassDescription): Map<string, string> {
    const { catalog, results } = this;
    if (catalog.platform !== 'java') return new Map();
    const methods = [...this.#callsOf([description], false).keys()].filter((it) => it !== 'then');
    const references = [...methods, ...(description.constructors.length > 0 ? ['new'] : [])];
    const classType = { erased: catalog.dialect.classType, args: [raw(description.name)] };
    return new Map([
      ...references.map((name) => [name, '$Reference'] as const),
      ...catalog
        .nestedIn(description)
        .map(
          ([simple, name]) => [simple, `${results.aliases.nameOf(name)}$Class<${MODE}>`] as const,
        ),
      ['class', results.chain(classType)],
    ]);
  }

  #declare(
    owner: ClassDescription,
    names: readonly string[],
    memberOf: (name: string) => Member,
  ): string[] {
    return sorted(names)
      .filter((name) => name !== '$' && !PHANTOM.test(name))
      .flatMap((name) => this.#write(owner, propertyKey(name), memberOf(name)));
  }

  #write(owner: ClassDescription, key: string, { signatures, value, field }: Member): string[] {
    if (!value) return signatures.map((signature) => declared(key, signature));
    // Anything joined with the untyped is untyped, which would lose the method's checks.
    const readable = value === '$Untyped' ? '$Result<$Open, $Untyped>' : value;
    const callable = signatures.map(({ text }) => text).join('; ');
    const type = signatures.length > 0 ? `${readable} & { ${callable} }` : value;
    const declaration = field?.signature;
    if (!field || field.final)
      return [declared(`readonly ${key}`, { text: `: ${type}`, declaration })];
    return [
      declared(`get ${key}`, { text: `(): ${type}`, declaration }),
      `set ${key}(value: ${this.#args.argument(typeOf(field, owner))});`,
    ];
  }

  #then(className: string | undefined): string {
    const description = this.catalog.generated.get(className ?? '');
    const calls = description && this.#callsOf([description], false).get('then');
    if (!calls) return '';
    const signatures = this.#overloads.ofMethod(description, calls, 'this: $NotAwaited');
    return ` & { ${signatures.map(({ text }) => `then${text}`).join('; ')} }`;
  }

  #callsOf(classes: readonly ClassDescription[], isStatic: boolean): Map<string, Call[]> {
    const calls = classes.flatMap((description) => this.catalog.callsOf(description, isStatic));
    return groupBy(calls, ({ spelling }) => spelling ?? '$');
  }
}

function fieldsOf(
  classes: readonly ClassDescription[],
  isStatic: boolean,
): Map<string, FieldDescription[]> {
  const fields = classes
    .flatMap(({ fields }) => fields)
    .filter((field) => field.static === isStatic);
  return groupBy(fields, ({ name }) => name);
}

function typeOf(field: FieldDescription, owner: ClassDescription): TypeUse {
  return useOf(field.type, field.genericType, variablesOf(owner));
}

/** A member's declaration, under a comment that shows the native one. */
function declared(key: string, { text, declaration }: Overload): string {
  return `${declaration ? `/** \`${commentText(declaration)}\` */\n` : ''}${key}${text};`;
}
