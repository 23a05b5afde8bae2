// Works out what a chain would be, from declarations alone. It only ever asks the executor to
// describe, and only reads data properties, so that nothing runs on either side.
import { types } from 'node:util';
import type { Connection } from '../../connection/connection.js';
import type { ClassDescription, MethodDescription } from '../../connection/description.js';
import type { NativeHandle } from '../../graph/handle.js';
import { isChain } from '../../graph/value.js';
import { selectorOf, spellSelector } from '../../natural/chains/selector.js';
import { type Term, termOf } from '../../natural/chains/term.js';
import type { Link } from './expression.js';

export type Typed = { kind: 'class' | 'instance'; type: ClassDescription };

export type Shape =
  | Typed
  | { kind: 'package'; name: string }
  | { kind: 'method'; owner: Typed; overloads: MethodDescription[] }
  | { kind: 'array' }
  | { kind: 'javascript'; value: unknown };

/** Objective-C declares these results as `id`. By convention they are of the receiver's class. */
const RETURNS_OWN_CLASS = /^(init|self$|copy$)/;

/** The part of a connection that tells of classes. */
export type Catalog = Pick<Connection, 'platform' | 'describe' | 'names'>;

export class Shapes {
  constructor(readonly connection: Catalog) {}

  async ofValue(value: unknown): Promise<Shape | undefined> {
    return isChain(value) ? this.ofTerm(termOf(value)) : { kind: 'javascript', value };
  }

  async ofTerm({ handle, member, path }: Term): Promise<Shape | undefined> {
    if (handle) return this.#typed('instance', handle);
    if (member) return this.follow(await this.ofTerm(member.owner), [{ name: member.name }]);
    return path === undefined ? undefined : this.ofName(path);
  }

  /** A root name, or a dotted one that is not inside a class. */
  async ofName(name: string): Promise<Shape | undefined> {
    const found = await this.#typed('class', name);
    return found ?? (this.connection.platform === 'java' ? { kind: 'package', name } : undefined);
  }

  async follow(start: Shape | undefined, links: readonly Link[]): Promise<Shape | undefined> {
    let shape = start;
    for (const link of links) shape = await this.called(await this.#memberOf(shape, link), link);
    return shape;
  }

  /** The shape after the call that `link` makes, if it makes one. */
  async called(shape: Shape | undefined, link: Link): Promise<Shape | undefined> {
    const { argumentCount, constructs } = link;
    if (argumentCount === undefined) return shape;
    if (shape?.kind === 'class' && constructs) return { kind: 'instance', type: shape.type };
    if (shape?.kind !== 'method') return undefined;
    const { overloads, owner } = shape;
    const method =
      overloads.find(({ parameters }) => parameters.length === argumentCount) ??
      overloads.find(({ variadic }) => variadic) ??
      (overloads[0] as MethodDescription);
    if (method.returns !== 'id') return this.#instanceOf(method.returns);
    const isOwn = method.static || RETURNS_OWN_CLASS.test(method.name);
    return isOwn ? { kind: 'instance', type: owner.type } : this.#instanceOf('NSObject');
  }

  /** In Objective-C, a property is read by naming its getter. */
  async asProperty(getter: Shape): Promise<Shape | undefined> {
    if (this.connection.platform === 'java') return undefined;
    return this.called(getter, { name: '', argumentCount: 0 });
  }

  async #memberOf(shape: Shape | undefined, link: Link): Promise<Shape | undefined> {
    const { name, argumentCount } = link;
    if (!shape) return undefined;
    if (shape.kind === 'package') return this.ofName(`${shape.name}.${name}`);
    if (shape.kind === 'javascript') {
      const holder = prototypesOf(shape.value).find((object) => Object.hasOwn(object, name));
      return holder && this.ofValue(Object.getOwnPropertyDescriptor(holder, name)?.value);
    }
    if (shape.kind === 'method') return this.#memberOf(await this.asProperty(shape), link);
    if (shape.kind === 'array') return undefined;
    const { type } = shape;
    if (argumentCount === undefined || shape.kind === 'class') {
      if (type.nested.includes(name)) return this.#typed('class', `${type.name}.${name}`);
      if (name === 'class' && this.connection.platform === 'java')
        return this.#instanceOf('java.lang.Class');
    }
    const field = membersOf(shape).fields.find((candidate) => candidate.name === name);
    if (field && argumentCount === undefined) return this.#instanceOf(field.type);
    const overloads = membersOf(shape).methods.filter((method) =>
      this.isNamed(method, name, argumentCount),
    );
    return overloads.length > 0 ? { kind: 'method', owner: shape, overloads } : undefined;
  }

  isNamed(method: MethodDescription, name: string, argumentCount: number | undefined): boolean {
    if (this.connection.platform === 'java') return method.name === name;
    if (argumentCount === undefined && spellSelector(method.name) === name) return true;
    return method.name === selectorOf(name, argumentCount ?? 0);
  }

  async #instanceOf(type: string): Promise<Shape | undefined> {
    return type.endsWith('[]')
      ? { kind: 'array' }
      : this.#typed('instance', type.replace(/ ?\*( _Nullable)?$/, ''));
  }

  async #typed(kind: Typed['kind'], target: string | NativeHandle): Promise<Typed | undefined> {
    // What cannot be described, such as a package or a primitive type, has no members.
    const type = await this.connection.describe(target).catch(() => undefined);
    return type && { kind, type };
  }
}

/** The members that can be reached through a class, or through an instance. */
export function membersOf({ kind, type }: Typed): Pick<ClassDescription, 'methods' | 'fields'> {
  const fits = (member: { static: boolean }): boolean => member.static === (kind === 'class');
  return { methods: type.methods.filter(fits), fields: type.fields.filter(fits) };
}

/** A value and its prototypes, up to the first proxy. */
export function prototypesOf(value: unknown): object[] {
  if (value === null || value === undefined || types.isProxy(value)) return [];
  return [Object(value), ...prototypesOf(Object.getPrototypeOf(value))];
}
