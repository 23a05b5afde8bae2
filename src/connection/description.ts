// What an executor says about itself and its classes.

/** What the executor holds for one connection. */
export interface Stats {
  readonly handles: number;
  readonly callbacks: number;
  readonly streams: number;
}

/** A class's public members, inherited ones too. Types are erased, and spelled as in source. */
export interface ClassDescription {
  readonly name: string;
  readonly kind: 'class' | 'interface' | 'enum';
  readonly abstract: boolean;
  /** Every class and interface above it, nearest first. */
  readonly supertypes: readonly string[];
  /** The one abstract method of an interface that a function can implement. */
  readonly functional: string | null;
  /** The simple names of its nested classes. */
  readonly nested: readonly string[];
  readonly constructors: readonly ConstructorDescription[];
  readonly methods: readonly MethodDescription[];
  readonly fields: readonly FieldDescription[];
}

/** A public constructor. If it is `variadic`, its last parameter takes any number of arguments. */
export interface ConstructorDescription {
  readonly parameters: readonly string[];
  readonly variadic: boolean;
}

/** A public method. In Objective-C its name is the whole selector. */
export interface MethodDescription extends ConstructorDescription {
  readonly name: string;
  readonly static: boolean;
  readonly abstract: boolean;
  readonly returns: string;
}

/** A public field, or an Objective-C property. */
export interface FieldDescription {
  readonly name: string;
  readonly static: boolean;
  readonly final: boolean;
  readonly type: string;
}
