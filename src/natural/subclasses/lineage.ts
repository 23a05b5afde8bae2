// The JavaScript classes between an instance and the native class that they extend.
import { isChain } from '../../graph/value.js';

/**
 * Signs of state that belongs to the object's identity: `#private` members, and the WeakMaps and
 * WeakSets that compilers turn them into. `(this, "name"` is how they define a public field.
 */
const IDENTITY_STATE = /\.#[\w$]|\(this,\s*[^\s'"]|\b_[\w$]*\.add\(this\)/;

const lineages = new WeakMap<object, Lineage>();

export class Lineage {
  /** For each name that has been assigned without being declared, whether it proved native. */
  readonly isNativeField = new Map<string, boolean>();
  /** Whether a new object over the same properties could not stand in for an instance. */
  readonly needsIdentity: boolean;
  readonly #prototypes: object[] = [];

  private constructor(prototype: object) {
    for (let at = prototype; at && !isChain(at); at = Object.getPrototypeOf(at)) {
      this.#prototypes.push(at);
    }
    this.needsIdentity = this.#prototypes.some((prototype) => {
      const type = Object.getOwnPropertyDescriptor(prototype, 'constructor')?.value;
      const source = typeof type === 'function' ? Function.prototype.toString.call(type) : '';
      return !source.startsWith('class') || IDENTITY_STATE.test(source);
    });
  }

  static of(prototype: object): Lineage {
    const lineage = lineages.get(prototype) ?? new Lineage(prototype);
    lineages.set(prototype, lineage);
    return lineage;
  }

  /** What JavaScript itself has under `key`, in an instance's own properties or in its classes. */
  find(own: object, key: string | symbol): PropertyDescriptor | undefined {
    for (const holder of [own, ...this.#prototypes]) {
      const found = Object.getOwnPropertyDescriptor(holder, key);
      if (found) return found;
    }
    return undefined;
  }

  /** The same, for every name. */
  members(own: object): Map<string, PropertyDescriptor> {
    const members = new Map<string, PropertyDescriptor>();
    for (const holder of [own, ...this.#prototypes]) {
      for (const [name, member] of Object.entries(Object.getOwnPropertyDescriptors(holder)))
        if (name !== 'constructor' && !members.has(name)) members.set(name, member);
    }
    return members;
  }
}
