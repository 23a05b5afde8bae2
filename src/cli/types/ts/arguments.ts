// The types of what goes to native code: all that each parameter accepts.
import type { MethodDescription } from '../../../connection/description.js';
import type { Catalog } from '../catalog.js';
import {
  parametersOf,
  partsOf,
  raw,
  resultOf,
  type TypeUse,
  type Variables,
  variablesOf,
} from '../generics.js';
import type { Form, Signature, SimpleKind } from '../model.js';
import { groupBy, parameterNamesOf } from '../names.js';
import { quote } from '../source.js';
import { brand, propertyKey, scalars, structOf, union, variableName } from './aliases.js';
import { PHANTOM, reservedParameterNames } from './prelude.js';
import type { Results } from './results.js';

const simple: Record<SimpleKind, string> = {
  any: '$Value',
  null: 'null | undefined',
  ...scalars,
  map: 'ReadonlyMap<unknown, unknown>',
  bean: '$PlainObject',
};

export class Arguments {
  constructor(
    private readonly catalog: Catalog,
    private readonly results: Results,
  ) {}

  /**
   * All that a parameter of this type accepts.
   * @param free The variables that the call itself binds. They take whatever their bounds do.
   */
  argument(use: TypeUse, free?: Variables): string {
    const { takes, converts, adapts = [] } = this.catalog.typeOf(use.erased);
    const isAny = takes.some(({ kind }) => kind === 'any');
    if (use.variable && isAny && !free?.has(use.variable)) {
      return `$Put<${variableName(use.variable)}>`;
    }
    const accepted = [...takes, ...converts, ...adapts];
    // A cast looks like a plain object, so only here can one be accepted without choosing an overload.
    if (isAny || takes.some(({ kind }) => kind === 'map')) accepted.push({ kind: 'bean' });
    return this.#alias(use, '$Arg', accepted, '$Unchecked');
  }

  /** The arguments that choose this parameter's overload without any conversion. */
  exact(use: TypeUse): string {
    return this.#alias(use, '$Exact', this.catalog.typeOf(use.erased).takes);
  }

  /**
   * A further member for a parameter's union, from which tsc infers free variables. Only native
   * values bind them: `new ArrayList([1])` may well be meant for strings too.
   */
  evidence(use: TypeUse, free: Variables): string[] {
    if (!partsOf(use).some(({ variable }) => variable && free.has(variable))) return [];
    if (use.variable) return [`$From<${variableName(use.variable)}>`];
    const args = use.args.map((each) => this.results.asArgument(each));
    return [`$With<${quote(use.erased)}, [${args.join(', ')}]>`];
  }

  #alias(use: TypeUse, suffix: string, forms: readonly Form[], ...more: string[]): string {
    return this.results.aliases.use(use, suffix, (self) => {
      const scope = variablesOf(this.catalog.known.get(self.erased) ?? {});
      return union([...forms.map((form) => this.#write(form, scope)), ...more]);
    });
  }

  #write(form: Form, scope: Variables): string {
    switch (form.kind) {
      case 'native':
        return brand([form.type]);
      case 'list':
        return `readonly ${form.item === undefined ? 'unknown' : this.argument(raw(form.item))}[]`;
      case 'struct':
        return structOf(form.fields, (type) => this.argument(type));
      case 'constants':
        return union(form.names.map((name) => quote(name)));
      case 'packed':
        return form.array;
      case 'function':
        return `(${this.#callback(form.signature, scope, form.canStop)}) | $Reference`;
      case 'methods':
        return `(object & $Literal & { ${this.#implementation(form.methods, scope)} })`;
      default:
        return simple[form.kind];
    }
  }

  #callback(generic: Signature, scope: Variables, canStop = false): string {
    // A function cannot be generic for its native caller, so such a method is taken as erased.
    const { parameters, returns, typeParameters = [] } = generic;
    const signature = typeParameters.length > 0 ? { parameters, returns } : generic;
    const names = parameterNamesOf(generic, reservedParameterNames);
    const list = parametersOf(signature, scope)
      .map((type, index) => `${names[index]}: ${this.results.awaited(type)}`)
      .join(', ');
    const result = resultOf(signature, scope);
    if (result.variable) return `(${list}) => $Any<${variableName(result.variable)}>`;
    const [gives] = this.catalog.typeOf(returns).gives;
    if (gives?.kind === 'null' || gives?.kind === 'any') return `(${list}) => unknown`;
    const value = this.argument(result);
    const answer = canStop ? `${value} | { stop: boolean; value: ${value} }` : value;
    return `(${list}) => $Answer<${answer}>`;
  }

  /** One function serves all the overloads of a name, so their parameters are not known. */
  #implementation(methods: readonly MethodDescription[], scope: Variables): string {
    return [...groupBy(methods, ({ name }) => name)]
      .filter(([name]) => !PHANTOM.test(name))
      .map(([name, [only, ...others]]) => {
        const isKnown = others.length === 0;
        const type = isKnown ? this.#callback(only, scope) : '(...args: $Untyped[]) => unknown';
        return `${propertyKey(name)}?: ${type}`;
      })
      .join('; ');
  }
}
