import { spellSelector } from '../../natural/chains/selector.js';
import { chainAtEnd, NAME } from './expression.js';
import type { Completion } from './interpreter.js';
import type { Scope } from './scope.js';
import { membersOf, prototypesOf, type Shape, type Shapes } from './shapes.js';
import { masked } from './source.js';

const WHOLE_NAME = new RegExp(`^${NAME.source}$`, 'u');
const LAST_MEMBER = new RegExp(`^(.+)\\.(${NAME.source})$`, 'u');

/** What only the language that is being typed can tell. */
export interface Language {
  /** The value of a variable, if it can be had without running any code. */
  peek(name: string): Promise<{ value: unknown } | undefined>;
  /** Its own top-level names, and the user's. */
  names(): Promise<string[]>;
  /** The members of a chain's `$`. */
  tools(): Promise<string[]>;
  /** How it writes a native member. */
  spell(member: string): string;
}

/** Answers questions about code that has not run, and never runs any. */
export class Completer {
  constructor(
    private readonly language: Language,
    private readonly scope: Scope | undefined,
    private readonly shapes: Shapes,
  ) {}

  async complete(code: string): Promise<Completion> {
    const mask = masked(code);
    const word = /[\p{ID_Continue}$]*$/u.exec(mask)?.[0] ?? '';
    const before = code.slice(0, code.length - word.length);
    const isInString = /["'`]/.test(mask.replace(/(["'`]) *\1/g, ''));
    const dot = /[?!]?(?<!\.)\.\s*$/.exec(mask.slice(0, before.length));
    if (isInString || (!dot && !word)) return [[], word];
    const names = dot
      ? await this.#members(before.slice(0, dot.index), word)
      : await this.#roots(word);
    const fits = (name: string): boolean =>
      name.startsWith(word) && WHOLE_NAME.test(name) && (word !== '' || !name.startsWith('_'));
    return [[...new Set(names.filter(fits))].sort(), word];
  }

  /** What the chain at the end of `code` would be. */
  async shapeOf(code: string): Promise<Shape | undefined> {
    const [head, ...links] = chainAtEnd(code) ?? [];
    if (!head) return undefined;
    const { shapes } = this;
    await this.scope?.imports?.define(await this.scope.unknownIn(head.name));
    const variable = await this.language.peek(head.name);
    const start = await (variable ? shapes.ofValue(variable.value) : shapes.ofName(head.name));
    return shapes.follow(await shapes.called(start, head), links);
  }

  /** As `shapeOf`, but a class also stands for its instances: `java.lang.String.substring`. */
  async declarationOf(code: string): Promise<Shape | undefined> {
    const [, before, name = ''] = LAST_MEMBER.exec(code) ?? [];
    const owner = before === undefined ? undefined : await this.declarationOf(before);
    if (owner?.kind === 'class') {
      const overloads = owner.type.methods.filter((it) => this.shapes.isNamed(it, name, undefined));
      if (overloads.length > 0) return { kind: 'method', owner, overloads };
    }
    const shape = await this.shapeOf(code);
    if (shape?.kind !== 'javascript' || !WHOLE_NAME.test(code)) return shape;
    // JavaScript's `String` and `Map` have no signatures, so Java's are meant.
    const [path] = (await this.scope?.imports?.pathsOf(code)) ?? [];
    return path ? this.shapes.ofName(path) : shape;
  }

  async #roots(word: string): Promise<string[]> {
    const native = await this.shapes.connection.names(word).catch(() => []);
    return [
      ...(await this.language.names()),
      ...((await this.scope?.imports?.names(word)) ?? []),
      ...native.map((name) => name.replace(/\.$/, '')),
    ];
  }

  async #members(code: string, word: string): Promise<string[]> {
    const { shapes } = this;
    const { connection } = shapes;
    let shape = await this.shapeOf(code);
    if (shape?.kind !== 'javascript' && code.endsWith('.$')) return this.language.tools();
    if (shape?.kind === 'method') shape = await shapes.asProperty(shape);
    switch (shape?.kind) {
      case 'package': {
        const prefix = shape.name && `${shape.name}.`;
        const names = await connection.names(prefix + word).catch(() => []);
        return names.map((name) => name.slice(prefix.length).replace(/\.$/, ''));
      }
      case 'class':
      case 'instance': {
        const { methods, fields } = membersOf(shape);
        const names = [...methods, ...fields].map(({ name }) =>
          this.language.spell(spellSelector(name)),
        );
        return shape.kind === 'class' ? [...names, ...shape.type.nested] : names;
      }
      case 'array':
        return ['length'];
      case 'javascript':
        return prototypesOf(shape.value).flatMap((object) => Object.getOwnPropertyNames(object));
      default:
        return [];
    }
  }
}
