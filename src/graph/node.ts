import { FarcallError } from './error.js';
import { formatValue } from './format.js';
import type { Graph, Step } from './graph.js';
import { checkName, typeNameOf } from './name.js';
import { isPlainObject, type Reference } from './value.js';

/**
 * The arguments of a call: data, functions, handles and casts, with nodes anywhere inside.
 * They are copied when the call is recorded. docs/values.md says what each becomes.
 */
export type Arguments = readonly unknown[] | null;

/** A node: a native value that will exist when its context runs. Its methods record more steps. */
export class NativeObject {
  readonly #graph: Graph;
  readonly #reference: Reference;

  /** @internal */
  constructor(graph: Graph, reference: Reference) {
    this.#graph = graph;
    this.#reference = reference;
  }

  /** Calls a method. An Objective-C selector is written in full: `'insertObject:atIndex:'`. */
  invoke(method: string, args?: Arguments): NativeObject;
  invoke(call: { method: string; args?: Arguments }): NativeObject;
  invoke(call: string | { method: string; args?: Arguments }, args?: Arguments): NativeObject {
    if (isPlainObject(call)) return this.invoke(call.method, call.args);
    return this.#record({
      op: 'invoke',
      target: this.#target(),
      method: checkName(call, 'a method'),
      args: this.#graph.capture().args(args),
    });
  }

  /** Reads a field or property, or the `length` of a Java array. */
  get(name: string): NativeObject {
    return this.#record({ op: 'get', target: this.#target(), name: checkName(name, 'a field') });
  }

  /** Writes a field or property. Its result is null, as a void call's is. */
  set(name: string, value: unknown): NativeObject {
    return this.#record({
      op: 'set',
      target: this.#target(),
      name: checkName(name, 'a field'),
      value: this.#graph.capture().value(value),
    });
  }

  /** The same object, which comes back as a `NativeHandle` even though it could be copied. */
  retain(): NativeObject {
    return this.#record({ op: 'retain', target: this.#target() });
  }

  /** The properties of a bean, record or model object, as data. */
  snapshot(): NativeObject {
    return this.#record({ op: 'snapshot', target: this.#target() });
  }

  /** The outcome of a future or a `completion()`. Other contexts run while this one waits. */
  awaited(): NativeObject {
    return this.#record({ op: 'awaited', target: this.#target() });
  }

  /**
   * Records `body` once, and runs it natively for every element. Gives the list of what it returns.
   * The nodes made in the body belong to it.
   */
  each(body: (item: NativeObject) => unknown): NativeObject {
    if (typeof body !== 'function') {
      throw new FarcallError('BAD_ARGUMENT', `each() takes a function, not ${typeNameOf(body)}.`);
    }
    const graph = this.#graph;
    const item = graph.add({ op: 'each', target: this.#target() });
    try {
      const value = graph.capture().value(body(new NativeObject(graph, item)));
      return this.#record({ op: 'collect', value });
    } catch (error) {
      graph.abandonLoop(item);
      throw error;
    }
  }

  /** @internal */
  get graph(): Graph {
    return this.#graph;
  }

  /** @internal What this stands for, if `graph` may refer to it now. */
  referenceIn(graph: Graph | undefined): Reference {
    const reference = this.#reference;
    if (graph !== this.#graph) {
      const problem = graph ? 'belongs to another context' : 'has not been executed';
      throw new FarcallError(
        'INVALID_GRAPH',
        `${this.#label()} ${problem}. Execute its context and pass the result; ` +
          'retain() keeps a native object alive for that.',
      );
    }
    if (reference.kind === 'slot' && reference.loop?.open === false) {
      throw new FarcallError(
        'INVALID_GRAPH',
        'A node made inside each() is used outside it. Return it from the body instead.',
      );
    }
    return reference;
  }

  /** Throws: a node has no value yet, and `"[object Object]"` must not be sent in its place. */
  toString(): never {
    throw new FarcallError(
      'BAD_ARGUMENT',
      `${this.#label()} has no value until its context runs, so it cannot become a string or ` +
        'a number. Pass the node itself as an argument, or use the result of execute().',
    );
  }

  /** Throws, as `toString` does. A whole context has a JSON form. */
  toJSON(): never {
    return this.toString();
  }

  #label(): string {
    return `The node ${formatValue(this.#graph, this.#reference)}`;
  }

  #target(): Reference {
    return this.referenceIn(this.#graph);
  }

  #record(step: Step): NativeObject {
    return new NativeObject(this.#graph, this.#graph.add(step));
  }
}

/** A class: the receiver of static calls and fields, or a `Class` argument. */
export class NativeClass extends NativeObject {
  readonly clsName: string;

  /** @internal */
  constructor(graph: Graph, name: string) {
    super(graph, { kind: 'class', name });
    this.clsName = name;
  }
}
