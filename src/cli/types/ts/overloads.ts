// The signatures of one method name, or of a class's constructors.
import type { ClassDescription } from '../../../connection/description.js';
import type { Catalog } from '../catalog.js';
import {
  fixed,
  parametersOf,
  parse,
  raw,
  resultOf,
  selfOf,
  type TypeUse,
  type Variables,
  variablesOf,
} from '../generics.js';
import type { Call } from '../model.js';
import { parameterNamesOf } from '../names.js';
import { union, variableName } from './aliases.js';
import type { Arguments } from './arguments.js';
import { reservedParameterNames } from './prelude.js';
import type { Results } from './results.js';

/** The order in which a number finds its overload. Other types follow, the most specific first. */
const PRIMITIVES = ['byte', 'short', 'char', 'int', 'long', 'float', 'double', 'boolean'];
const MAX_SUPERTYPES = 1000;

/** A call signature, and the native declaration that it stands for. */
export interface Overload {
  readonly text: string;
  readonly declaration?: string | undefined;
}

/** Like javac's bridge method, it stands for a supertype's signature. Nothing can call it. */
export const BRIDGE: Overload = { text: '(this: never, ...args: $Untyped[]): $Untyped' };

export class Overloads {
  constructor(
    private readonly catalog: Catalog,
    private readonly results: Results,
    private readonly args: Arguments,
  ) {}

  /**
   * TypeScript takes the first signature that fits, and with conversions most would. So where the
   * choice decides the result's type, it is first offered without them, as the executor makes it.
   *
   * @param receiver The declaration of `this`, if there is one.
   */
  ofMethod(
    owner: Pick<ClassDescription, 'typeParameters'>,
    calls: readonly Call[],
    ...receiver: string[]
  ): Overload[] {
    const isContested = (call: Call): boolean =>
      calls.some((other) => other.returns !== call.returns && canShareArguments(call, other));
    const write = (call: Call, role: 'exact' | 'argument'): Overload => {
      const scope = variablesOf(owner, call);
      const isKnown = role === 'exact' || !isContested(call);
      const free = variablesOf(call);
      const result = isKnown ? this.results.chain(fixed(resultOf(call, scope), free)) : '$Untyped';
      const head = this.#head(call, role, scope, free, receiver);
      return { text: `${head}: ${result}`, declaration: call.signature };
    };
    const ordered = [...calls].sort((a, b) => this.#rankOf(a) - this.#rankOf(b));
    const all = [
      ...ordered.filter(isContested).map((call) => write(call, 'exact')),
      ...ordered.map((call) => write(call, 'argument')),
    ];
    return all.filter(({ text }, index) => all.findIndex((it) => it.text === text) === index);
  }

  ofConstructors(owner: ClassDescription): Overload[] {
    return this.catalog.dialect.constructorsOf(owner).map((call) => {
      const scope = variablesOf(owner, call);
      const head = this.#head(call, 'argument', scope, scope, []);
      return {
        text: `${head}: ${this.results.instance(fixed(selfOf(owner), scope))}`,
        declaration: call.signature,
      };
    });
  }

  /** Whether a call can stand for an inherited one. `compareTo(String)` cannot: it takes less. */
  overrides(call: Call, inherited: Call): boolean {
    const keyOf = ({ parameters, rest }: Call): string => JSON.stringify([parameters, rest]);
    const { face, gives } = this.catalog.typeOf(inherited.returns);
    const isCovariant =
      call.returns === inherited.returns ||
      gives[0]?.kind === 'any' ||
      (face === inherited.returns && this.catalog.typeOf(call.returns).is.includes(face));
    // Java's `List<Square>` may override `List<? extends Shape>`, but these types are invariant.
    const namesClasses = /<.*\./.test(inherited.genericReturns ?? '');
    const keepsArguments = !namesClasses || call.genericReturns === inherited.genericReturns;
    return isCovariant && keepsArguments && keyOf(call) === keyOf(inherited);
  }

  /** The type parameters and the parameters. */
  #head(
    call: Call,
    role: 'exact' | 'argument',
    scope: Variables,
    free: Variables,
    receiver: readonly string[],
  ): string {
    const uses = parametersOf(call, scope);
    const spread = call.rest && call.genericParameters?.at(-1);
    const item = spread ? parse(spread.slice(0, -'[]'.length), scope) : undefined;
    // Several arguments of one variable would make it the first one's type, not their common one.
    const isShared = ({ variable }: TypeUse): boolean =>
      variable !== undefined &&
      [...uses, item].filter((each) => each?.variable === variable).length > 1;
    const accepted = (use: TypeUse): string =>
      role === 'exact' ? this.args.exact(use) : this.args.argument(use, free);
    const names = parameterNamesOf(call, reservedParameterNames);
    const parameters = uses.map((use, index) => {
      const evidence = isShared(use) ? [] : this.args.evidence(use, free);
      return `${names[index]}: ${union([accepted(use), ...evidence])}`;
    });
    if (call.rest) {
      const { item: erased, array } = call.rest;
      const whole = array === undefined ? '' : ` | [${accepted(raw(array))}]`;
      parameters.push(`...${names.at(-1)}: ${accepted({ args: [], ...item, erased })}[]${whole}`);
    }
    const variables = [...free].map(
      ([name, bound]) => `${variableName(name)} = ${this.results.asArgument(raw(bound))}`,
    );
    const declared = variables.length > 0 ? `<${variables.join(', ')}>` : '';
    return `${declared}(${[...receiver, ...parameters].join(', ')})`;
  }

  #rankOf({ parameters, rest }: Call): number {
    const ofType = (type: string): number =>
      PRIMITIVES.includes(type)
        ? PRIMITIVES.indexOf(type)
        : MAX_SUPERTYPES - this.catalog.typeOf(type).is.length;
    const sum = parameters.reduce((total, type) => total + ofType(type), 0);
    return rest ? MAX_SUPERTYPES ** 2 + sum + ofType(rest.item) : sum;
  }
}

function canShareArguments(a: Call, b: Call): boolean {
  const [shorter, longer] = a.parameters.length <= b.parameters.length ? [a, b] : [b, a];
  return shorter.parameters.length === longer.parameters.length || shorter.rest !== undefined;
}
