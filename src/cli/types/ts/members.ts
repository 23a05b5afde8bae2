// The members of an interface: methods, fields and nested classes.
import type { ClassDescription, FieldDescription } from '../../../connection/description.js';
import type { Catalog } from '../catalog.js';
import type { Call } from '../model.js';
import { groupBy, sorted } from '../names.js';
import { Aliases, propertyKey } from './aliases.js';
import { BRIDGE, overrides, parameterList, signaturesOf } from './overloads.js';
import { BRAND } from './prelude.js';

/** What a class has under one name. A natural call tells a field from a method by the parentheses. */
interface Member {
  readonly signatures: readonly string[];
  /** The type that reading it gives. */
  readonly value: string | undefined;
  readonly field: FieldDescription | undefined;
}

export class Members {
  readonly aliases: Aliases;

  constructor(private readonly catalog: Catalog) {
    this.aliases = new Aliases(catalog, (className) => this.#then(className));
  }

  /** An instance's members, written so that it is assignable to each of its supertypes. */
  ofInstance(description: ClassDescription): string[] {
    const { catalog, aliases } = this;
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
    return this.#declare(names, (name) => {
      const own = calls.get(name) ?? [];
      const isCovered = (above: Call): boolean =>
        own.some((call) => overrides(catalog, call, above));
      const bridge = (inherited.get(name) ?? []).every(isCovered) ? [] : [BRIDGE];
      const field = fields.get(name)?.[0];
      const isRetyped = hidden.get(name)?.some(({ type }) => type !== field?.type);
      const value = field && (isRetyped ? '$Untyped' : aliases.chain(field.type));
      return { signatures: [...bridge, ...signaturesOf(catalog, aliases, own)], value, field };
    });
  }

  ofClass(description: ClassDescription): string[] {
    const { catalog, aliases } = this;
    const constructors = catalog.dialect.constructorsOf(description).map((call) => {
      const parameters = parameterList(call, (type) => aliases.argument(type));
      return `new (${parameters.join(', ')}): ${aliases.instance(description.name)};`;
    });
    const calls = this.#callsOf([description], true);
    const fields = fieldsOf([description], true);
    const others = new Map(
      catalog
        .nestedIn(description)
        .map(([simple, name]) => [simple, `${aliases.nameOf(name)}$Class`]),
    );
    if (catalog.platform === 'java') others.set('class', aliases.chain(catalog.dialect.classType));
    const members = this.#declare([...calls.keys(), ...fields.keys(), ...others.keys()], (name) => {
      const field = fields.get(name)?.[0];
      const value = field ? aliases.chain(field.type) : others.get(name);
      return { signatures: signaturesOf(catalog, aliases, calls.get(name) ?? []), value, field };
    });
    return [...constructors, ...members];
  }

  #declare(names: readonly string[], memberOf: (name: string) => Member): string[] {
    return sorted(names)
      .filter((name) => name !== '$' && name !== BRAND)
      .flatMap((name) => this.#write(propertyKey(name), memberOf(name)));
  }

  #write(key: string, { signatures, value, field }: Member): string[] {
    if (!value) return signatures.map((signature) => `${key}${signature};`);
    // Anything joined with the untyped is untyped, which would lose the method's checks.
    const readable = value === '$Untyped' ? '$Result<$Open, $Untyped>' : value;
    const type = signatures.length > 0 ? `${readable} & { ${signatures.join('; ')} }` : value;
    if (!field || field.final) return [`readonly ${key}: ${type};`];
    return [`get ${key}(): ${type};`, `set ${key}(value: ${this.aliases.argument(field.type)});`];
  }

  #then(className: string | undefined): string {
    const description = this.catalog.generated.get(className ?? '');
    const calls = description && this.#callsOf([description], false).get('then');
    if (!calls) return '';
    const signatures = signaturesOf(this.catalog, this.aliases, calls, 'this: $NotAwaited');
    return ` & { ${signatures.map((each) => `then${each}`).join('; ')} }`;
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
