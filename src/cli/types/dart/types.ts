import type { PackedType } from '../../../graph/value.js';
import type { Catalog } from '../catalog.js';
import type { Form, Signature } from '../model.js';

/** The parameter type that takes whatever can be sent. */
export const ANYTHING = 'Object?';

const packedLists: Record<PackedType, string> = {
  Uint8Array: 'Uint8List',
  Int32Array: 'Int32List',
  BigInt64Array: 'Int64List',
  Float32Array: 'Float32List',
  Float64Array: 'Float64List',
};

const common: Partial<Record<Form['kind'], string>> = {
  boolean: 'bool',
  integer: 'int',
  long: 'int',
  string: 'String',
  constants: 'String',
  date: 'DateTime',
  list: 'List<Object?>',
  map: 'Map<Object?, Object?>',
  struct: 'Map<String, Object?>',
};

/** Dart has no unions, so each of these gives the narrowest type that covers several native ones. */
export class DartTypes {
  /** @param wrappers The name of each generated class. */
  constructor(
    private readonly catalog: Catalog,
    private readonly wrappers: ReadonlyMap<string, string>,
  ) {}

  /** One parameter, for the overloads that have these types in its place. */
  parameter(types: readonly string[]): string {
    const choices = types.flatMap((type) => this.#accepted(type));
    const isNative = (choice: string): boolean => choice === '$Native' || this.#isWrapper(choice);
    const type = cover(choices) ?? (choices.every(isNative) ? '$Native' : 'Object');
    return type === 'Object' || types.some((each) => this.isNullable(each)) ? `${type}?` : type;
  }

  /** What wraps the node of a call, for the overloads that return these types. */
  node(types: readonly string[]): string {
    const wrappers = new Set(types.map((type) => this.wrapperOf(type)));
    const [wrapper] = wrappers;
    return wrappers.size === 1 && wrapper ? wrapper : `$Node<${this.result(types)}>`;
  }

  /** What executing gives for any of these types. */
  result(types: readonly string[]): string {
    const results = types.flatMap((type) => this.catalog.resultsOf(type));
    if (results.every(({ kind }) => kind === 'null')) return 'void';
    const type = cover(results.filter(({ kind }) => kind !== 'null').map(resultOf));
    if (!type || type === 'dynamic') return 'dynamic';
    return types.some((each) => this.isNullable(each)) ? `${type}?` : type;
  }

  /** The usual data for a parameter, or else its wrapper. */
  #accepted(type: string): string[] {
    const { takes, converts } = this.catalog.typeOf(type);
    const dataOf = (forms: readonly Form[]): string[] =>
      forms.flatMap((form) => this.#argumentOf(form) ?? []);
    const data = dataOf(takes).length > 0 ? dataOf(takes) : dataOf(converts).slice(0, 1);
    if (data.length > 0) return data;
    if (takes.length === 0) return ['Object'];
    return [(type !== this.catalog.dialect.classType && this.wrapperOf(type)) || '$Native'];
  }

  #argumentOf(form: Form): string | undefined {
    if (form.kind === 'function') return this.#callback(form.signature);
    if (form.kind === 'any') return 'Object';
    if (form.kind === 'real') return 'num';
    return common[form.kind === 'packed' ? 'list' : form.kind];
  }

  /** An object may be null, so its parameter is dynamic: a function can declare it either way. */
  #callback({ parameters }: Signature): string {
    const types = parameters.map((type) =>
      this.isNullable(type) ? 'dynamic' : this.result([type]),
    );
    return `dynamic Function(${types.join(', ')})`;
  }

  wrapperOf(type: string): string | undefined {
    const { face, gives } = this.catalog.typeOf(type);
    const isDeclared = face !== undefined && gives[0]?.kind !== 'any' && this.isNullable(type);
    return isDeclared ? this.wrappers.get(face) : undefined;
  }

  #isWrapper(name: string): boolean {
    return [...this.wrappers.values()].includes(name);
  }

  isNullable(type: string): boolean {
    return this.catalog.typeOf(type).converts.some(({ kind }) => kind === 'null');
  }
}

export function resultOf(form: Form): string {
  if (form.kind === 'native') return 'NativeHandle';
  if (form.kind === 'packed') return packedLists[form.array];
  return form.kind === 'real' ? 'double' : (common[form.kind] ?? 'dynamic');
}

export function cover(types: readonly string[]): string | undefined {
  if (new Set(types).size === 1) return types[0];
  return types.every((type) => /^(int|double|num)$/.test(type)) ? 'num' : undefined;
}
