import type { Catalog } from '../catalog.js';
import type { Form } from '../model.js';
import { ANYTHING, cover, DartTypes, resultOf } from './types.js';

/** The result of a call about which nothing is known. Any member may be called on it. */
export const UNTYPED = 'dynamic';

/** What wraps a call's chain, if anything does, and what awaiting it gives. */
export interface Result {
  readonly wrapper: string | undefined;
  readonly awaited: string;
}

/** The Dart types of natural calls, in which an enum or a collection stays native. */
export class LiveTypes {
  readonly #data: DartTypes;

  /** @param stems What the names of each generated class's wrappers begin with. */
  constructor(
    private readonly catalog: Catalog,
    stems: ReadonlyMap<string, string>,
  ) {
    this.#data = new DartTypes(catalog, stems);
  }

  /** One parameter, for the overloads that have these types in its place. */
  parameter(types: readonly string[]): string {
    if (types.every((type) => this.#takesData(type))) return this.#data.parameter(types);
    const natives = types.map((type) => this.#nativeParameter(type));
    if (natives.includes(undefined)) return ANYTHING;
    return `${new Set(natives).size === 1 ? natives[0] : 'LiveValue'}?`;
  }

  /** The result of the overloads that return these types. */
  result(types: readonly string[]): Result {
    const [stem, ...others] = new Set(types.map((type) => this.#data.wrapperOf(type)));
    const choices = types.map((type) => this.#awaited(type));
    const awaited = cover(choices) ?? UNTYPED;
    const isNullable = awaited !== UNTYPED && types.some((type) => this.#data.isNullable(type));
    return {
      wrapper: stem && others.length === 0 ? `${stem}$Chain` : undefined,
      awaited: isNullable ? `${awaited}?` : awaited,
    };
  }

  /** Whether a parameter takes a function, or a value that is never a live object. */
  #takesData(type: string): boolean {
    const { takes, gives, lives = gives } = this.catalog.typeOf(type);
    if (takes.some(({ kind }) => kind === 'function')) return true;
    return (
      !lives.some(isNative) && !takes.every((form) => isNative(form) && lives[0]?.kind === 'any')
    );
  }

  /** The wrapper for a parameter that takes a native object, and no data in its place. */
  #nativeParameter(type: string): string | undefined {
    const { takes, adapts = [] } = this.catalog.typeOf(type);
    if (takes.length === 0 || !takes.every(isNative) || adapts.length > 0) return undefined;
    if (this.#takesData(type)) return undefined;
    const stem = type === this.catalog.dialect.classType ? undefined : this.#data.wrapperOf(type);
    return stem ? `${stem}$Live` : 'LiveValue';
  }

  #awaited(type: string): string {
    const forms = this.catalog.resultsOf(type, 'lives').filter(({ kind }) => kind !== 'null');
    if (forms.length === 0) return 'void';
    if (forms.every(isNative)) {
      const stem = this.#data.wrapperOf(type);
      return stem ? `${stem}$Live` : UNTYPED;
    }
    if (forms.some(isNative)) return UNTYPED;
    const data = cover(forms.map(resultOf)) ?? UNTYPED;
    if (!this.#data.isNullable(type)) return data;
    // A subclass of Date stays native, and so does a mutable Foundation object.
    if (this.catalog.platform === 'objc' || data === 'DateTime') return UNTYPED;
    return type === 'java.lang.Long' ? 'BigInt' : data;
  }
}

function isNative({ kind }: Form): boolean {
  return kind === 'native';
}
