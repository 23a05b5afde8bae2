// Asks the executor what an object looks like. Its code may be slow, broken or denied, so this
// runs on other threads, for a limited time, and gives nothing when it fails.
import type { Connection } from '../../connection/connection.js';
import type { NativeContext } from '../../graph/context.js';
import { NativeHandle } from '../../graph/handle.js';
import { NativeObject } from '../../graph/node.js';

/** A copy of a collection, or of its first items. */
export interface Contents {
  readonly items: unknown;
  /** How many were left out. */
  readonly more: number;
}

const MAPS = ['java.util.Map', 'NSDictionary'];
const LISTS = ['java.util.Collection', 'NSArray', 'NSSet', 'NSOrderedSet'];
/** What `Object` and `NSObject` say, which is only the class again. */
const DEFAULT_TEXT = /^(?:(\S+)@[\da-f]+|<(\S+): 0x[\da-f]+>)$/;

export class Glimpse {
  readonly #deadline: number;

  /** @param ms How long all the questions together may take. */
  constructor(
    private readonly connection: Connection,
    ms: number,
  ) {
    this.#deadline = performance.now() + ms;
  }

  /** Its `toString()` or `description`, if that says anything. */
  async textOf(handle: NativeHandle): Promise<string | undefined> {
    const method = this.#isJava ? 'toString' : 'description';
    const text = await this.#ask(handle, (object) => object.invoke(method));
    if (typeof text !== 'string') return undefined;
    const named = DEFAULT_TEXT.exec(text)?.slice(1).find(Boolean);
    return named === handle.className ? undefined : text;
  }

  /** Up to `most` items of a live collection, map or array. */
  async contentsOf(handle: NativeHandle, most: number): Promise<Contents | undefined> {
    const isA = (name: string): boolean => handle.typeNames?.has(name) ?? false;
    const isArray = handle.className.endsWith('[]');
    if (!isArray && ![...MAPS, ...LISTS].some(isA)) return undefined;
    const size = await this.#ask(handle, (object) =>
      isArray ? object.get('length') : object.invoke(this.#isJava ? 'size' : 'count'),
    );
    if (typeof size !== 'number') return undefined;
    if (size > most) return this.#firstOf(handle, MAPS.some(isA), most, size);
    const items = await this.#ask(handle, (object) => object);
    if (items instanceof NativeHandle) items.release();
    else if (items !== undefined) return { items, more: 0 };
    return undefined;
  }

  async #firstOf(
    handle: NativeHandle,
    isMap: boolean,
    most: number,
    size: number,
  ): Promise<Contents | undefined> {
    const first = await this.#ask(handle, (object, { graph }) => {
      const cursor = graph.add({ op: 'iterate', target: object.referenceIn(graph) });
      const batch = new NativeObject(graph, graph.add({ op: 'next', target: cursor, most }));
      if (!isMap) return batch;
      return batch.each((it) =>
        this.#isJava
          ? [it.invoke('getKey'), it.invoke('getValue')]
          : [it, object.invoke('objectForKey:', [it])],
      );
    });
    if (!Array.isArray(first)) return undefined;
    const more = size - first.length;
    if (!isMap) return { items: first, more };
    const hasNames = first.every(([key]) => typeof key === 'string');
    return { items: hasNames ? Object.fromEntries(first) : new Map(first), more };
  }

  get #isJava(): boolean {
    return this.connection.platform === 'java';
  }

  async #ask(
    handle: NativeHandle,
    record: (object: NativeObject, context: NativeContext) => NativeObject,
  ): Promise<unknown> {
    const timeoutMs = this.#deadline - performance.now();
    if (timeoutMs <= 0) return undefined;
    try {
      const context = this.connection.context();
      context.returnVar = record(context.use(handle), context);
      // A trace of its own keeps it out of the user's.
      return await context.execute({ thread: 'background', timeoutMs, trace() {} });
    } catch {
      return undefined;
    }
  }
}
