// What the REPL and `farcall types` take from headers, which is far more than calls need.
import type { ClassDescription, MethodDescription } from '../../connection/description.js';

/** A method or function. An object parameter's type may end in `_Nonnull`, and a result's in `_Nullable`. */
export interface Routine {
  /** As it stands in the header. */
  readonly signature: string;
  readonly returns: string;
  readonly parameters: readonly string[];
  readonly parameterNames: readonly string[];
  readonly variadic: boolean;
  /** What it takes or gives that cannot be passed. Its types are then as the header wrote them. */
  readonly obstacle?: string | undefined;
}

/** A class with its categories, or a protocol. */
export interface Owner {
  /** Its superclass and its protocols. */
  readonly above: string[];
  /** By `+` or `-` and the selector. */
  readonly methods: Record<string, Routine & { readonly home: string | undefined }>;
}

/** A function, a constant or a macro. */
export interface RootName {
  readonly signature: string;
  /** Its framework, or the user's header. The C library's names have none. */
  readonly home: string | undefined;
  readonly form: 'function' | 'variable' | 'enumerator' | 'macro';
  /** The type of a constant. */
  readonly type?: string;
  readonly routine?: Routine;
}

export interface Reference {
  readonly owners: Record<string, Owner>;
  readonly names: Record<string, RootName>;
  /** The frameworks and headers that were asked for. */
  readonly homes: readonly string[];
}

export function own<T>(record: Readonly<Record<string, T>>, key: string): T | undefined {
  return Object.hasOwn(record, key) ? record[key] : undefined;
}

/** These classes and protocols and all that are above them, nearest first. */
export function ownersFrom(names: readonly string[], { owners }: Reference): Owner[] {
  const all = new Set(names);
  for (const name of all) for (const above of own(owners, name)?.above ?? []) all.add(above);
  return [...all].flatMap((name) => own(owners, name) ?? []);
}

/** A description from the runtime, with what the headers say of its methods. */
export function enrich(description: ClassDescription, reference: Reference): ClassDescription {
  const owners = ownersFrom([description.name, ...description.supertypes], reference);
  const methods = description.methods.map((method): MethodDescription => {
    const key = `${method.static ? '+' : '-'}${method.name}`;
    const routine = owners.find((owner) => owner.methods[key])?.methods[key];
    if (!routine) return method;
    const { signature, parameterNames } = routine;
    const declared = (type: string | undefined): string | undefined =>
      routine.obstacle ? undefined : type?.replace(/^instancetype/, `${description.name} *`);
    const parameters = method.parameters.map((type, index) =>
      merge(type, declared(routine.parameters[index])),
    );
    const returns = merge(method.returns, declared(routine.returns));
    return { ...method, signature, parameterNames, parameters, returns };
  });
  const fields = description.fields.map((field) => {
    const getter = methods.find((it) => it.name === field.name && it.static === field.static);
    return { ...field, type: merge(field.type, getter?.returns) };
  });
  return { ...description, methods, fields };
}

/** The runtime is right about numbers and structs, and a header knows objects and blocks better. */
function merge(described: string, declared: string | undefined): string {
  if (!declared || /^id\b/.test(declared)) return described;
  const isVague = described === 'id' || described === 'block';
  return isVague || declared.startsWith(`${described} `) ? declared : described;
}
