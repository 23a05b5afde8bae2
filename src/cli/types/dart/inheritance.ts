// Which members each wrapper must declare, given those of the wrappers that it implements.
import type { Catalog } from '../catalog.js';
import { groupBy, sorted } from '../names.js';

/** A member, and the wrapper that declares it. */
interface Declaration {
  readonly owner: string;
  readonly name: string;
  readonly text: string;
}

export class Inheritance {
  readonly #declarations = new Map<string, Declaration[]>();

  /** @param membersOf The text of each member that a class has, by name. */
  constructor(
    private readonly catalog: Catalog,
    private readonly membersOf: (className: string) => ReadonlyMap<string, string>,
  ) {}

  /** The generated classes above a class that are not also above one another. */
  parentsOf(className: string): string[] {
    const ancestors = this.catalog.ancestorsOf(className);
    const indirect = new Set(ancestors.flatMap((each) => this.catalog.ancestorsOf(each)));
    return ancestors.filter((each) => !indirect.has(each));
  }

  /** A wrapper declares again what differs, or what two parents both offer. */
  declaredBy(className: string): string[] {
    return this.#allOf(className).flatMap(({ owner, text }) => (owner === className ? [text] : []));
  }

  #allOf(owner: string): Declaration[] {
    const known = this.#declarations.get(owner);
    if (known) return known;
    const own = this.membersOf(owner);
    const inherited = groupBy(
      new Set(this.parentsOf(owner).flatMap((parent) => this.#allOf(parent))),
      ({ name }) => name,
    );
    const all = sorted([...own.keys(), ...inherited.keys()]).map((name) => {
      const [first, second] = inherited.get(name) ?? [];
      const text = own.get(name) ?? first?.text ?? '';
      return first?.text === text && !second ? first : { owner, name, text };
    });
    this.#declarations.set(owner, all);
    return all;
  }
}
