// The types of what comes from native code: live objects, chains, and what awaiting them gives.
import type { Catalog } from '../catalog.js';
import { lineageOf, raw, type TypeUse } from '../generics.js';
import type { Form, SimpleKind } from '../model.js';
import { quote } from '../source.js';
import { Aliases, brand, scalars, structOf, union, variableName } from './aliases.js';
import { MODE } from './prelude.js';

const simple: Record<Exclude<SimpleKind, 'map'>, string> = {
  any: '$Untyped',
  null: 'null',
  ...scalars,
  bean: 'never',
};

export class Results {
  readonly aliases: Aliases;

  /** @param thenOf What a chain of a class adds to its live object's members, as ` & { ... }`. */
  constructor(
    private readonly catalog: Catalog,
    private readonly thenOf: (className?: string) => string,
  ) {
    this.aliases = new Aliases(catalog, (use) => this.asArgument(use));
  }

  /** What a call or a field of this type gives. */
  chain(use: TypeUse): string {
    if (use.variable) {
      const text = this.instance(raw(this.catalog.dialect.stringType));
      return `$Of<${this.awaited(use)}, ${text}>`;
    }
    return this.#isUntyped(use) ? '$Untyped' : this.instance(use);
  }

  /** The same, with the class's members even where a declared type would say nothing: `Object`. */
  instance(use: TypeUse): string {
    return this.aliases.use(use, '$Chain', (self) => {
      const then = this.thenOf(this.catalog.typeOf(self.erased).face);
      const values = new Set([this.awaited(self), this.asArgument(self)]);
      return `$Result<${this.object(self)}${then}, ${[...values].join(', ')}>`;
    });
  }

  /** What awaiting gives, and what a callback is given. */
  awaited(use: TypeUse): string {
    if (use.variable) {
      return use.isFixed ? `$Fixed<${variableName(use.variable)}>` : variableName(use.variable);
    }
    if (this.#isUntyped(use)) return '$Untyped';
    const copied = this.catalog.resultsOf(use.erased);
    const live = this.catalog.resultsOf(use.erased, 'lives');
    if ([...copied, ...live].some(({ kind }) => kind === 'any')) return '$Untyped';
    return this.aliases.use(use, '$Value', (self) => {
      const [natural, kept] = [copied, live].map((forms) =>
        union(forms.map((form) => this.#write(form, self))),
      );
      return natural === kept ? `${kept}` : `$By<${MODE}, ${natural}, ${kept}>`;
    });
  }

  /** A type argument. An enum or a decimal that `natural` copies must not pass for a string. */
  asArgument(use: TypeUse): string {
    const { gives, lives } = this.catalog.typeOf(use.erased);
    const isText = gives[0]?.kind === 'string' || gives[0]?.kind === 'constants';
    if (use.variable || !isText || use.erased === this.catalog.dialect.stringType) {
      return this.awaited(use);
    }
    return lives ? `$By<${MODE}, $Untyped, ${this.object(use)}>` : '$Untyped';
  }

  /** An object of this type, as it is once awaited. */
  object(use: TypeUse): string {
    const { catalog, aliases } = this;
    const { face, is } = catalog.typeOf(use.erased);
    if (face === undefined) return is.length === 0 ? 'unknown' : this.#faceless(use.erased, is);
    const own = { ...use, erased: face };
    if (catalog.generated.has(face)) return aliases.nameOf(face) + aliases.argumentsOf(own);
    return aliases.use(own, '', () => {
      const ancestors = catalog.ancestorsOf(face).map((each) => aliases.nameOf(each));
      const open = ancestors.length > 0 ? `$Open<${ancestors.join(' & ')}>` : '$Open';
      const special = this.specialMembersOf(face);
      return `${brand(is)} & ${open}${special.length > 0 ? ` & { ${special.join(' ')} }` : ''}`;
    });
  }

  /** The members that no native method stands for: `for await`, `[i]`, and the type's arguments. */
  specialMembersOf(className: string): string[] {
    const description = this.catalog.known.get(className);
    if (!description) return [];
    const elements = this.catalog.dialect.elementsOf(description);
    const lineage = lineageOf(description).map(
      ({ erased, args }) =>
        `${quote(erased)}: [${args.map((each) => this.asArgument(each)).join(', ')}]`,
    );
    return [
      ...(lineage.length > 0 ? [`readonly '~arguments': { ${lineage.join('; ')} };`] : []),
      ...(elements ? [this.#iteration(elements.item)] : []),
      ...(elements?.isIndexed ? [INDEX] : []),
    ];
  }

  #iteration(item: TypeUse | undefined): string {
    return `[Symbol.asyncIterator](): AsyncIterator<${item ? this.awaited(item) : '$Untyped'}>;`;
  }

  /** An array or a struct. */
  #faceless(type: string, is: readonly string[]): string {
    const { lengthType } = this.catalog.dialect;
    if (!lengthType) return `${brand(is)} & $Open`;
    const length = `readonly length: ${this.chain(raw(lengthType))};`;
    const item = raw(type.slice(0, -'[]'.length));
    return `${brand(is)} & { ${length} ${this.#iteration(item)} ${INDEX} }`;
  }

  #isUntyped({ erased }: TypeUse): boolean {
    return this.catalog.typeOf(erased).gives[0]?.kind === 'any';
  }

  #write(form: Form, self: TypeUse): string {
    const description = this.catalog.known.get(self.erased);
    const elements = description && this.catalog.dialect.elementsOf(description);
    const awaited = (use: TypeUse | undefined): string => (use ? this.awaited(use) : '$Untyped');
    switch (form.kind) {
      case 'native':
        return this.object({ ...self, erased: form.type });
      case 'list':
        return `Array<${awaited(form.item === undefined ? elements?.item : raw(form.item))}>`;
      case 'map': {
        const [key, value] = elements?.item?.args ?? [];
        // An alias may mention itself inside an object type, but not inside a Record.
        const isSimple = !value || value.variable;
        const record = isSimple
          ? `Record<string, ${awaited(value)}>`
          : `{ [key: string]: ${awaited(value)} }`;
        return `${record} | Map<${awaited(key)}, ${awaited(value)}>`;
      }
      case 'struct':
        return structOf(form.fields, awaited);
      case 'constants':
        return union(form.names.map((name) => quote(name)));
      case 'packed':
        return form.array;
      case 'function':
      case 'methods':
        return 'never';
      default:
        return simple[form.kind];
    }
  }
}

/** One type serves both reading and assigning an element, and no chain's type would take data. */
const INDEX = '[index: number]: $Untyped;';
