// What an executor says about itself and its classes.

/** What the executor holds for one connection. */
export interface Stats {
  readonly handles: number;
  readonly callbacks: number;
  readonly streams: number;
}

/** A call that was cancelled, and whose native code has not returned. */
export interface AbandonedCall {
  /** Its number in the protocol. */
  readonly request: number;
  /** The name of the thread that it holds. */
  readonly thread: string;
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
  /** With `details`, as are all the optional keys. Generic types are spelled as in source. */
  readonly typeParameters?: readonly string[];
  readonly genericSupertypes?: readonly string[];
}

/** A public constructor. If it is `variadic`, its last parameter takes any number of arguments. */
export interface ConstructorDescription {
  readonly parameters: readonly string[];
  readonly variadic: boolean;
  readonly signature?: string;
  /** Null if the class was compiled without them. */
  readonly parameterNames?: readonly string[] | null;
  readonly genericParameters?: readonly string[];
  readonly typeParameters?: readonly string[];
}

/** A public method. In Objective-C its name is the whole selector. */
export interface MethodDescription extends ConstructorDescription {
  readonly name: string;
  readonly static: boolean;
  readonly abstract: boolean;
  readonly returns: string;
  readonly genericReturns?: string;
}

/** A public field, or an Objective-C property. */
export interface FieldDescription {
  readonly name: string;
  readonly static: boolean;
  readonly final: boolean;
  readonly type: string;
  readonly signature?: string;
  readonly genericType?: string;
}
