import { tagOf } from './capture.js';
import { FarcallError } from './error.js';
import type { ExecuteOptions, Runner } from './execution.js';
import { Graph, type Platform, type Step } from './graph.js';
import { NativeHandle } from './handle.js';
import { readGraph } from './json/read.js';
import type { GraphJSON } from './json/schema.js';
import { writeGraph } from './json/write.js';
import { defaultLimits } from './limits.js';
import { checkFunction, checkName, typeNameOf } from './name.js';
import { type Arguments, NativeClass, NativeObject } from './node.js';
import { isPlainObject, type Value } from './value.js';

/** Records native calls. Nothing runs until `execute()`, which sends them all in one message. */
export abstract class NativeContext {
  /** @internal */
  readonly graph: Graph;
  #runner: Runner | undefined;
  #returnVar: unknown;

  /** @internal */
  constructor(platform: Platform, runner?: Runner) {
    this.graph = new Graph(platform, runner?.limits ?? defaultLimits);
    this.#runner = runner;
  }

  get platform(): Platform {
    return this.graph.platform;
  }

  /**
   * What `execute()` gives: a node, or an array or object of nodes.
   * When it is not set, that is the last call's result.
   */
  get returnVar(): unknown {
    this.#returnVar ??= this.#nodesOf(this.graph.returned);
    return this.#returnVar;
  }

  set returnVar(value: unknown) {
    this.graph.returned = this.graph.capture().value(value);
    this.#returnVar = value;
  }

  /** A class by its full name. It is looked up by the call that uses it. */
  classFromString(name: string): NativeClass {
    return new NativeClass(this.graph, checkName(name, 'a class'));
  }

  /** A new object of class `name` filled from data, nested objects too. An unknown key fails. */
  newNativeObjectFromJSON(json: object, name: string): NativeObject {
    if (!isPlainObject(json) && tagOf(json) !== 'Map') {
      throw new FarcallError(
        'BAD_ARGUMENT',
        `newNativeObjectFromJSON takes a plain object, then a class name; got ${typeNameOf(json)}.`,
      );
    }
    const className = checkName(name, 'a class');
    return this.record({ op: 'fill', className, value: this.graph.capture().map(json) });
  }

  /** An object kept from an earlier context. */
  use(handle: NativeHandle): NativeObject {
    if (handle instanceof NativeHandle) {
      return new NativeObject(this.graph, { kind: 'handle', handle });
    }
    throw new FarcallError(
      'BAD_ARGUMENT',
      `use() takes a NativeHandle, but got ${typeNameOf(handle)}. ` +
        'Data comes back as a copy; retain() makes it come back as a handle.',
    );
  }

  /** An object that the app registered under `name`. */
  exposed(name: string): NativeObject {
    return new NativeObject(this.graph, { kind: 'exposed', name: checkName(name, 'an object') });
  }

  /**
   * What a name means in source: `'java.lang.System.out'`, a class, or an `NSString` constant
   * such as `'NSFileSize'`.
   */
  lookup(name: string): NativeObject {
    return this.record({ op: 'lookup', name: checkName(name, 'a class or constant') });
  }

  /** A completion handler to pass to a call. Its `awaited()` gives what it was called with. */
  completion(): NativeObject {
    return this.record({ op: 'completion' });
  }

  /**
   * Records `body` once, as a function that runs natively on the calling thread, with no round
   * trip. It fits wherever a function does, may use earlier nodes, and outlives this run.
   *
   * @example
   * list.invoke('sort', [ctx.lambda((a, b) => a.invoke('compareToIgnoreCase', [b]))]);
   */
  lambda(body: (...parameters: NativeObject[]) => unknown): NativeObject {
    checkFunction(body, 'lambda');
    const slot = this.graph.addBody({ op: 'lambda', arity: body.length }, (target) =>
      body(
        ...Array.from({ length: body.length }, (_, index) =>
          this.record({ op: 'parameter', target, index }),
        ),
      ),
    );
    return new NativeObject(this.graph, slot);
  }

  /** A native `while` loop. Both functions are recorded once. Gives each round's `value`. */
  repeat(condition: () => unknown, value: () => unknown): NativeObject {
    checkFunction(condition, 'repeat');
    checkFunction(value, 'repeat');
    const slot = this.graph.addBody({ op: 'repeat' }, () => {
      this.record({ op: 'while', value: this.graph.capture().value(condition()) });
      return value();
    });
    return new NativeObject(this.graph, slot);
  }

  /** Sends `args` to a function, a stream's `emit` or a completion, and does not wait for it. */
  notify(listener: ((...args: never[]) => unknown) | NativeObject, args?: Arguments): NativeObject {
    if (!(listener instanceof NativeObject)) checkFunction(listener, 'notify');
    const capture = this.graph.capture();
    return this.record({ op: 'notify', value: capture.value(listener), args: capture.args(args) });
  }

  /**
   * A new instance of a subclass. `methods` holds functions, recorded functions or `emit`. `args`
   * go to Java's constructor; in Objective-C they are an initialiser's selector and its arguments.
   * With `self`, each method gets the instance first, for `invoke` and `invokeSuper`.
   *
   * @example
   * ctx.subclass('java.lang.ThreadLocal<java.lang.String>', { initialValue: () => 'none' });
   */
  subclass(
    name: string,
    methods: object,
    args?: Arguments,
    { self = false }: { self?: boolean } = {},
  ): NativeObject {
    const capture = this.graph.capture();
    return this.record({
      op: 'subclass',
      className: checkName(name, 'a class'),
      value: capture.overrides(methods),
      args: capture.args(args),
      self: Boolean(self),
      lenient: false,
    });
  }

  /** Runs the recorded calls. It may be called again; each run has a fresh object map. */
  execute<T = unknown>(options?: ExecuteOptions): Promise<T> {
    if (this.#runner) return this.#runner.execute(this, options);
    const advice = 'Run it with connection.execute(context), or make it with connection.context().';
    return Promise.reject(
      new FarcallError('DISCONNECTED', `This context has no connection. ${advice}`),
    );
  }

  /** The JSON form. Functions and handles have none. */
  toJSON(): GraphJSON {
    return writeGraph(this.graph);
  }

  /** @internal */
  record(step: Step): NativeObject {
    return new NativeObject(this.graph, this.graph.add(step));
  }

  /** A `returnVar` that was read from JSON, as the nodes that a user would have assigned. */
  #nodesOf(value: Value): unknown {
    if (typeof value !== 'object' || value === null) return value ?? undefined;
    switch (value.kind) {
      case 'slot':
      case 'class':
      case 'exposed':
        return new NativeObject(this.graph, value);
      case 'list':
        return value.items.map((item) => this.#nodesOf(item));
      case 'map':
        return Object.fromEntries(value.entries.map(([key, item]) => [key, this.#nodesOf(item)]));
      default:
        return undefined;
    }
  }
}

/** Records calls to Java. `connection.context()` gives one that can execute itself. */
export class JavaContext extends NativeContext {
  constructor();
  /** @internal */
  constructor(runner: Runner);
  constructor(runner?: Runner) {
    super('java', runner);
  }

  /** Reads the JSON form, or throws `INVALID_GRAPH` with the path of what is wrong. */
  static fromJSON(json: unknown): JavaContext {
    const context = new JavaContext();
    readGraph(json, context.graph);
    return context;
  }

  /** Calls a constructor. */
  newJavaObjectFromConstructor(name: string, args?: Arguments): NativeObject {
    const className = checkName(name, 'a class');
    return this.record({ op: 'construct', className, args: this.graph.capture().args(args) });
  }
}

/** Records messages to Objective-C. `connection.context()` gives one that can execute itself. */
export class ObjCContext extends NativeContext {
  constructor();
  /** @internal */
  constructor(runner: Runner);
  constructor(runner?: Runner) {
    super('objc', runner);
  }

  /** Reads the JSON form, or throws `INVALID_GRAPH` with the path of what is wrong. */
  static fromJSON(json: unknown): ObjCContext {
    const context = new ObjCContext();
    readGraph(json, context.graph);
    return context;
  }

  /** Storage for an out-pointer: `out('int')`. After the call, it stands for what was written. */
  out(type: string, initial?: unknown): NativeObject {
    const step = { op: 'out', type: checkName(type, 'a type') } as const;
    return this.record(
      initial === undefined ? step : { ...step, value: this.graph.capture().value(initial) },
    );
  }

  /** A C function, by its declaration: `'double ldexp(double, int)'`. Its `call` calls it. */
  cFunction(declaration: string): NativeObject {
    return this.record({ op: 'symbol', declaration: checkName(declaration, 'a C function') });
  }

  /** The value of a C constant, by its declaration: `'const CFStringRef kSecClass'`. */
  cConstant(declaration: string): NativeObject {
    return this.record({ op: 'symbol', declaration: checkName(declaration, 'a C constant') });
  }
}

/** The kind of context that a platform runs. */
export type ContextOf<P extends Platform> = { java: JavaContext; objc: ObjCContext }[P];
