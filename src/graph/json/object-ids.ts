import type { Graph } from '../graph.js';
import { found } from '../shape.js';
import type { Reference, Slot } from '../value.js';
import { check, invalid, quoted, referenceShape } from './schema.js';

/** The object ids of a graph that is being read: where each is defined, and what it stands for. */
export class ObjectIds {
  readonly #defined = new Map<string, { reference: Reference; path: string }>();

  /** @param definedAt Finds an id anywhere in the file, to tell a forward one from a dangling one. */
  constructor(
    private readonly graph: Graph,
    private readonly definedAt: (id: string) => string | undefined,
  ) {}

  define(id: string, reference: Reference, path: string): Reference {
    const earlier = this.#defined.get(id);
    if (earlier) throw invalid(path, `duplicate id ${found(id)}: ${earlier.path} defines it too`);
    this.#defined.set(id, { reference, path });
    this.graph.ids.set(reference.kind === 'slot' ? reference.index : reference, id);
    return reference;
  }

  /** Reads a reference. A class or an exposed object is defined by its first mention. */
  resolve(json: unknown, path: string): Reference {
    const {
      _objectId: id,
      clsName,
      exposed,
      constructCls,
      cls,
    } = check(json, referenceShape, path);
    const known = this.#defined.get(id);
    if (!known) {
      if (clsName) return this.define(id, { kind: 'class', name: clsName }, path);
      if (exposed) return this.define(id, { kind: 'exposed', name: exposed }, path);
      throw invalid(path, this.#whyUndefined(id));
    }
    const { reference } = known;
    const repeated = { class: clsName, exposed, construct: constructCls, fill: cls };
    const [kind, name] = this.#definitionOf(reference);
    if (Object.entries(repeated).some(([key, said]) => said && (key !== kind || said !== name))) {
      throw invalid(path, `duplicate id ${found(id)}: ${known.path} defines it as something else`);
    }
    if (reference.kind === 'slot' && reference.loop?.open === false) {
      throw invalid(
        path,
        `id ${found(id)} is defined inside ${quoted(reference.loop.op)} that has ended`,
      );
    }
    return reference;
  }

  /** Binds a node's `returnVar` to its slot. */
  defineResult(json: unknown, slot: Slot, path: string): void {
    if (json === undefined || json === null) return;
    const id = check(json, referenceShape, path)._objectId;
    if (this.#defined.get(id)?.reference !== slot) this.define(id, slot, path);
    this.resolve(json, path);
  }

  #definitionOf(reference: Reference): [kind?: string, name?: string] {
    if ('name' in reference) return [reference.kind, reference.name];
    const step = reference.kind === 'slot' ? this.graph.steps[reference.index] : undefined;
    return step && 'className' in step ? [step.op, step.className] : [];
  }

  #whyUndefined(id: string): string {
    const later = this.definedAt(id);
    return later
      ? `forward id ${found(id)}: it is used before ${later} defines it`
      : `dangling id ${found(id)}: no node or wrapper defines it`;
  }
}
