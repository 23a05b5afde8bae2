import { FarcallError } from './error.js';
import { formatValue } from './format.js';
import type { Graph, Step } from './graph.js';
import { checkFunction, checkKey, checkName } from './name.js';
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

  /** Calls the inherited method that an instance made by `subclass()` overrides. */
  invokeSuper(method: string, args?: Arguments): NativeObject {
    return this.#record({
      op: 'super',
      target: this.#target(),
      method: checkName(method, 'a method'),
      args: this.#graph.capture().args(args),
    });
  }

  /** Java: calls a constructor of the `Class` that this node holds, whichever loader it is from. */
  construct(args?: Arguments): NativeObject {
    const target = this.#target();
    return this.#record({ op: 'instantiate', target, args: this.#graph.capture().args(args) });
  }

  /**
   * Objective-C: calls this C function or block. `signature` states the type of a block that
   * carries none, as a cast would: `'void (^)(NSInteger)'`.
   */
  call(args?: Arguments, { signature }: { signature?: string } = {}): NativeObject {
    return this.#record({
      op: 'call',
      target: this.#target(),
      signature: signature === undefined ? undefined : checkName(signature, 'a type'),
      args: this.#graph.capture().args(args),
    });
  }

  /**
   * A method reference, such as Java's `Integer::parseInt`, `out::println` or `ArrayList::new`.
   * It fits wherever a function does, and runs natively.
   */
  reference(method: string): NativeObject {
    const name = checkName(method, 'a method');
    return this.#record({ op: 'reference', target: this.#target(), name, orField: false });
  }

  /** Reads a field, a property, the `length` of a Java array, or an element by its index. */
  get(name: string | number): NativeObject {
    return this.#record({ op: 'get', target: this.#target(), name: checkKey(name) });
  }

  /** Writes a field, a property or an element. Its result is null, as a void call's is. */
  set(name: string | number, value: unknown): NativeObject {
    return this.#record({
      op: 'set',
      target: this.#target(),
      name: checkKey(name),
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
    checkFunction(body, 'each');
    const graph = this.#graph;
    const opening = { op: 'each', target: this.#target() } as const;
    return new NativeObject(
      graph,
      graph.addBody(opening, (item) => body(new NativeObject(graph, item))),
    );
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
        `A node made inside ${reference.loop.op}() is used outside it. Return it from the body instead.`,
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
