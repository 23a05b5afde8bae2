// Writes a value for people: as Node would, with each native object's text beside its class.
import { type InspectOptions, inspect } from 'node:util';
import type { Connection } from '../../connection/connection.js';
import { NativeHandle } from '../../graph/handle.js';
import { printable } from '../../graph/printable.js';
import { isChain, isPlainObject } from '../../graph/value.js';
import { termOf } from '../../natural/chains/term.js';
import { findAll, replaceAll } from '../../natural/deep.js';
import { printableText } from '../output.js';
import { type Contents, Glimpse } from './glimpse.js';

/** How long native code gets to describe all the objects of one value. */
const PATIENCE_MS = 3000;
/** How many objects are asked at once, so that one slow object does not hide the others. */
const AT_ONCE = 4;
/** The characters shown of an object's text: when it is the whole value, and when it is a part. */
const TEXT_LENGTH = { whole: 1000, part: 200 };

/** A list or map is cut after `maxArrayLength` items. */
export type RenderOptions = InspectOptions & { readonly maxArrayLength: number };

export function render(
  value: unknown,
  connection: Connection,
  options: RenderOptions,
): Promise<string> {
  return new Rendering(connection, options).of(value);
}

/** Stands in a value for a native object or a large map. `inspect` calls it if it is shown. */
type View = { [inspect.custom](depth: number, options: InspectOptions): unknown };

class Rendering {
  readonly #glimpse: Glimpse;
  /** The questions about objects that have been shown bare so far. */
  readonly #wanted = new Set<() => Promise<void>>();
  /** Handles that came only to be shown. */
  readonly #borrowed: NativeHandle[] = [];

  constructor(
    connection: Connection,
    private readonly options: RenderOptions,
  ) {
    this.#glimpse = new Glimpse(connection, PATIENCE_MS);
  }

  /** Each draft finds out which objects are in sight, so the executor hears of no others. */
  async of(value: unknown): Promise<string> {
    const shown = this.#withViews(value, handleOf(value) ? TEXT_LENGTH.whole : TEXT_LENGTH.part);
    const draft = (): string => inspect(shown, { ...this.options, colors: false });
    let plain = draft();
    while (this.#wanted.size > 0) {
      await Promise.all(Array.from({ length: AT_ONCE }, () => this.#askAll()));
      plain = draft();
    }
    for (const handle of this.#borrowed) handle.release();
    // `inspect` leaves some text raw, such as an error's. Among colours it could not be found.
    const safe = printableText(plain);
    return safe === plain && this.options.colors ? inspect(shown, this.options) : safe;
  }

  async #askAll(): Promise<void> {
    for (const ask of this.#wanted) {
      this.#wanted.delete(ask);
      await ask();
    }
  }

  #withViews(value: unknown, textLength = TEXT_LENGTH.part): unknown {
    const isLarge = (it: unknown): boolean =>
      isPlainObject(it) && Object.keys(it).length > this.options.maxArrayLength;
    const parts = findAll<object>(value, (it) => handleOf(it) !== undefined || isLarge(it));
    const views = parts.map((part) => {
      const handle = handleOf(part);
      return handle ? this.#objectView(handle, textLength) : this.#mapView(part);
    });
    return replaceAll(value, parts, views);
  }

  #mapView(map: object): View {
    const entries = Object.entries(map);
    const first = entries.slice(0, this.options.maxArrayLength);
    return this.#contentsView({
      items: Object.fromEntries(first),
      more: entries.length - first.length,
    });
  }

  #objectView(handle: NativeHandle, textLength: number): View {
    let shown: string | View | undefined;
    const label = printable(String(handle));
    const ask = async (): Promise<void> => {
      shown = label;
      const contents = await this.#glimpse.contentsOf(handle, this.options.maxArrayLength);
      if (contents) {
        const borrowed = findAll<NativeHandle>(contents.items, (it) => it instanceof NativeHandle);
        for (const each of borrowed) this.#borrowed.push(each);
        shown = this.#contentsView(contents);
      } else {
        const text = await this.#glimpse.textOf(handle);
        if (text) shown = `${label} ${oneLine(text, textLength)}`;
      }
    };
    return {
      [inspect.custom]: () => {
        if (shown === undefined) this.#wanted.add(ask);
        return shown ?? label;
      },
    };
  }

  #contentsView({ items, more }: Contents): View {
    let shown: unknown;
    return {
      [inspect.custom]: (depth, options) => {
        shown ??= this.#withViews(items);
        if (more === 0 || depth < 0) return shown;
        return inspect(shown, { ...options, depth })
          .replace(/(?<=^Map\()\d+/, (count) => String(Number(count) + more))
          .replace(/\s*(?=[\]}]$)/, `,\n  ... ${more} more item${more > 1 ? 's' : ''}\n`);
      },
    };
  }
}

function handleOf(value: unknown): NativeHandle | undefined {
  if (isChain(value)) return termOf(value).handle;
  return value instanceof NativeHandle ? value : undefined;
}

function oneLine(text: string, length: number): string {
  const start = text.slice(0, length).replace(/\p{Cs}$/u, '');
  const cut = text.length > length ? `... ${text.length - start.length} more characters` : '';
  return printable(start.replaceAll('\n', '\\n').replaceAll('\t', '\\t')) + cut;
}
