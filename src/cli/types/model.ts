// What the two platforms tell the two languages: which values fit a native type, and which calls
// a class has. A type is known by its spelling in a description.
import type { ClassDescription, MethodDescription } from '../../connection/description.js';
import type { PackedType } from '../../graph/value.js';
import type { TypeUse } from './generics.js';

/** A `long` is an integer of up to 64 bits: a bigint in TypeScript, but an int in Dart. */
export type SimpleKind =
  | 'any'
  | 'null'
  | 'boolean'
  | 'integer'
  | 'long'
  | 'bigint'
  | 'real'
  | 'string'
  | 'date'
  | 'map'
  | 'bean';

/** One way in which a value appears in a client. */
export type Form =
  | { readonly kind: SimpleKind }
  | { readonly kind: 'constants'; readonly names: readonly string[] }
  | { readonly kind: 'packed'; readonly array: PackedType }
  | { readonly kind: 'list'; readonly item?: string }
  | { readonly kind: 'struct'; readonly fields: Readonly<Record<string, string>> }
  | { readonly kind: 'function'; readonly signature: Signature; readonly canStop?: boolean }
  | { readonly kind: 'methods'; readonly methods: readonly MethodDescription[] }
  /** An object that stays in the executor. */
  | { readonly kind: 'native'; readonly type: string };

/** What a description adds when it is asked for details. */
type Detail =
  'signature' | 'parameterNames' | 'typeParameters' | 'genericParameters' | 'genericReturns';

export interface Signature extends Pick<MethodDescription, Detail> {
  readonly parameters: readonly string[];
  readonly returns: string;
}

/** One way to call a method or a constructor. */
export interface Call extends Signature {
  /** The method's name or selector. */
  readonly method: string;
  /** Its name in a natural call; none if only `$.invoke` can reach it. */
  readonly spelling: string | undefined;
  /** The type of any further arguments, and of an array that may stand for them all. */
  readonly rest?: { readonly item: string; readonly array?: string };
}

export interface NativeType {
  /** The class whose members a value of this type has: itself, or the box of a primitive. */
  readonly face?: string;
  /** The types that a value of this one can be passed as. */
  readonly is: readonly string[];
  /** What comes back for a value of exactly this type. */
  readonly gives: readonly Form[];
  /** What comes back under `live()`, where that is something else. */
  readonly lives?: readonly Form[];
  /** What a parameter takes as it is, the most usual first. */
  readonly takes: readonly Form[];
  /** What it also takes when no overload fits better. */
  readonly converts: readonly Form[];
  /** What it takes when nothing else does. That is too rare to be a Dart parameter's type. */
  readonly adapts?: readonly Form[];
}

/** What `for await` finds in an object. */
export interface Elements {
  /** In terms of the class's own variables. A Java map's is its entry. Absent if not known. */
  readonly item: TypeUse | undefined;
  /** Whether `x[i]` reaches one. */
  readonly isIndexed: boolean;
}

export type Classes = ReadonlyMap<string, ClassDescription>;

/** A platform's rules, as docs/values.md states them. */
export interface Dialect {
  /** The type of a class that is used as a value. */
  readonly classType: string;
  readonly stringType: string;
  /** The type of an array's `length`, where there are arrays. */
  readonly lengthType?: string;
  /** The classes that `typeOf` would like to have described. */
  classesIn(type: string): string[];
  typeOf(type: string, classes: Classes): NativeType;
  elementsOf(description: ClassDescription): Elements | undefined;
  callsOf(method: MethodDescription, owner: ClassDescription): Call[];
  constructorsOf(description: ClassDescription): Call[];
}

export function forms(...kinds: SimpleKind[]): Form[] {
  return kinds.map((kind) => ({ kind }));
}

export function natives(...types: string[]): Form[] {
  return types.map((type) => ({ kind: 'native', type }));
}

/** A type that says nothing about its values. */
export const anyType: NativeType = {
  is: [],
  gives: forms('any'),
  takes: forms('any'),
  converts: forms('null'),
};

export const voidType: NativeType = { is: [], gives: forms('null'), takes: [], converts: [] };
