// The signatures of one method name.
import type { Catalog } from '../catalog.js';
import type { Call } from '../model.js';
import type { Aliases } from './aliases.js';

/** The order in which a number finds its overload. Other types follow, the most specific first. */
const PRIMITIVES = ['byte', 'short', 'char', 'int', 'long', 'float', 'double', 'boolean'];
const MAX_SUPERTYPES = 1000;

/** Like javac's bridge method, it stands for a supertype's signature. Nothing can call it. */
export const BRIDGE = '(this: never, ...args: $Untyped[]): $Untyped';

/**
 * TypeScript takes the first signature that fits, and with conversions most would. So where the
 * choice decides the result's type, it is first offered without them, as the executor makes it.
 *
 * @param receiver The declaration of `this`, if there is one.
 */
export function signaturesOf(
  catalog: Catalog,
  aliases: Aliases,
  calls: readonly Call[],
  ...receiver: string[]
): string[] {
  const isContested = (call: Call): boolean =>
    calls.some((other) => other.returns !== call.returns && canShareArguments(call, other));
  const write = (call: Call, role: 'exact' | 'argument', result: string): string => {
    const parameters = parameterList(call, (type) => aliases[role](type));
    return `(${[...receiver, ...parameters].join(', ')}): ${result}`;
  };
  const ordered = [...calls].sort((a, b) => rankOf(catalog, a) - rankOf(catalog, b));
  const exact = ordered
    .filter(isContested)
    .map((call) => write(call, 'exact', aliases.chain(call.returns)));
  const converted = ordered.map((call) =>
    write(call, 'argument', isContested(call) ? '$Untyped' : aliases.chain(call.returns)),
  );
  return [...new Set([...exact, ...converted])];
}

export function parameterList(
  { parameters, rest }: Call,
  typeOf: (type: string) => string,
): string[] {
  const fixed = parameters.map((type, index) => `a${index}: ${typeOf(type)}`);
  if (!rest) return fixed;
  const whole = rest.array === undefined ? '' : ` | [${typeOf(rest.array)}]`;
  return [...fixed, `...rest: ${typeOf(rest.item)}[]${whole}`];
}

/** Whether a call can stand for an inherited one. `compareTo(String)` cannot: it takes less. */
export function overrides(catalog: Catalog, call: Call, inherited: Call): boolean {
  const keyOf = ({ parameters, rest }: Call): string => JSON.stringify([parameters, rest]);
  const { face, gives } = catalog.typeOf(inherited.returns);
  const isCovariant =
    call.returns === inherited.returns ||
    gives[0]?.kind === 'any' ||
    (face === inherited.returns && catalog.typeOf(call.returns).is.includes(face));
  return isCovariant && keyOf(call) === keyOf(inherited);
}

function canShareArguments(a: Call, b: Call): boolean {
  const [shorter, longer] = a.parameters.length <= b.parameters.length ? [a, b] : [b, a];
  return shorter.parameters.length === longer.parameters.length || shorter.rest !== undefined;
}

function rankOf(catalog: Catalog, { parameters, rest }: Call): number {
  const ofType = (type: string): number =>
    PRIMITIVES.includes(type)
      ? PRIMITIVES.indexOf(type)
      : MAX_SUPERTYPES - catalog.typeOf(type).is.length;
  const fixed = parameters.reduce((sum, type) => sum + ofType(type), 0);
  return rest ? MAX_SUPERTYPES ** 2 + fixed + ofType(rest.item) : fixed;
}
