// Evaluates in V8's REPL mode, as browsers' consoles do. It has top-level await, and variables
// that last and can be declared again. The way to it is the inspector, here without any socket.
import { type Runtime, Session } from 'node:inspector';

const RECEIVER = Symbol.for('farcall.repl.receive');

export class Evaluator {
  readonly #session = new Session();

  constructor() {
    this.#session.connect();
  }

  /**
   * Calls `use` with the value of the code. It is never passed through a promise, which would
   * await it.
   */
  evaluate<T>(expression: string, use: (value: unknown) => T | Promise<T>): Promise<T> {
    return this.#evaluate({ expression, replMode: true, awaitPromise: true }, use);
  }

  /** The value of a variable, if it can be had without running any code. */
  peek(name: string): Promise<{ value: unknown } | undefined> {
    const boxed = (value: unknown): { value: unknown } => ({ value });
    return this.#evaluate({ expression: name, throwOnSideEffect: true }, boxed).catch(
      () => undefined,
    );
  }

  /** The variables declared with `let`, `const` or `class`, which are not on the global object. */
  variables(): Promise<string[]> {
    return new Promise((resolve) => {
      this.#session.post('Runtime.globalLexicalScopeNames', {}, (_, reply) => resolve(reply.names));
    });
  }

  #evaluate<T>(request: object, use: (value: unknown) => T | Promise<T>): Promise<T> {
    const objectGroup = 'farcall';
    return new Promise((resolve, reject) => {
      this.#session.post('Runtime.evaluate', { ...request, objectGroup }, (error, reply) => {
        if (error) return reject(error);
        const { result, exceptionDetails } = reply as Runtime.EvaluateReturnType;
        const value = this.#valueOf(exceptionDetails?.exception ?? result);
        this.#session.post('Runtime.releaseObjectGroup', { objectGroup });
        if (exceptionDetails) reject(value);
        else resolve(use(value));
      });
    });
  }

  /** The inspector only describes a value. This has it pass the value itself to a function. */
  #valueOf({ objectId, unserializableValue, value }: Runtime.RemoteObject): unknown {
    if (unserializableValue?.endsWith('n')) return BigInt(unserializableValue.slice(0, -1));
    if (unserializableValue) return Number(unserializableValue);
    if (!objectId) return value;
    this.#session.post('Runtime.callFunctionOn', {
      objectId,
      functionDeclaration: `function () { 'use strict'; globalThis[Symbol.for('${RECEIVER.description}')] = this; }`,
    });
    const received = Reflect.get(globalThis, RECEIVER);
    Reflect.deleteProperty(globalThis, RECEIVER);
    return received;
  }
}
