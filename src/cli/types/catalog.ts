import type { ClassDescription } from '../../connection/description.js';
import type { Platform } from '../../graph/graph.js';
import type { Contents } from '../../node/headers/cache.js';
import { java } from './java.js';
import {
  type Call,
  type Classes,
  type Dialect,
  type Form,
  forms,
  type NativeType,
} from './model.js';
import { objc } from './objc.js';
import { type RootMember, rootMembersIn } from './objc-names.js';

export const dialects: Record<Platform, Dialect> = { java, objc };

/** The classes to write types for, and what is known of the others that they mention. */
export class Catalog {
  readonly dialect: Dialect;
  readonly rootMembers: readonly RootMember[];
  readonly #types = new Map<string, NativeType>();

  /**
   * @param generated The classes to write, in order of name.
   * @param known Every class that was described, by each name that it was asked for.
   * @param neighbours The other classes in the packages of the generated ones.
   * @param headers What Objective-C's headers declare.
   */
  constructor(
    readonly platform: Platform,
    readonly generated: Classes,
    readonly known: Classes,
    readonly neighbours: readonly string[],
    readonly headers?: Contents | undefined,
  ) {
    this.rootMembers = headers ? rootMembersIn(headers) : [];
    this.dialect = dialects[platform];
  }

  typeOf(type: string): NativeType {
    const found = this.#types.get(type) ?? this.dialect.typeOf(type, this.known);
    this.#types.set(type, found);
    return found;
  }

  /**
   * What comes back for a declared type. The object's own class decides that, so an interface that
   * a known enum implements may come back as a string.
   */
  resultsOf(type: string, how: 'gives' | 'lives' = 'gives'): Form[] {
    const formsOf = (name: string): readonly Form[] =>
      this.typeOf(name)[how] ?? this.typeOf(name).gives;
    const { face } = this.typeOf(type);
    const gives = formsOf(type);
    if (face === undefined || face !== type.replace(/ \*$/, '')) return [...gives];
    const ofSubtypes = [...this.known.values()]
      .filter(({ supertypes }) => supertypes.includes(face))
      .flatMap(({ name }) => formsOf(name))
      .filter(({ kind }) => kind !== 'native')
      .flatMap((form) => (form.kind === 'constants' ? forms('string') : [form]));
    return [...gives, ...ofSubtypes];
  }

  /** The calls of a class's static side, or of its instances. */
  callsOf(description: ClassDescription, isStatic: boolean): Call[] {
    return description.methods
      .filter((method) => method.static === isStatic)
      .flatMap((method) => this.dialect.callsOf(method, description));
  }

  /** The generated classes above a class, nearest first. */
  ancestorsOf(name: string): string[] {
    return this.known.get(name)?.supertypes.filter((each) => this.generated.has(each)) ?? [];
  }

  /** The generated classes that are members of a class, by their simple names. */
  nestedIn({ name, nested }: ClassDescription): [string, string][] {
    return nested.flatMap((simple): [string, string][] => {
      const found = this.known.get(`${name}.${simple}`)?.name;
      return found !== undefined && this.generated.has(found) ? [[simple, found]] : [];
    });
  }
}
