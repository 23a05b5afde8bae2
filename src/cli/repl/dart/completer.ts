// Tab and `.sig` for Dart: the TypeScript REPL's, with Dart's variables and Dart's spelling.
import type { Platform } from '../../../graph/graph.js';
import { liveName } from '../../types/dart/names.js';
import { Completer, type Language } from '../complete.js';
import type { Link } from '../expression.js';
import { type Shape, Shapes } from '../shapes.js';
import type { DartVM, Outline } from './vm.js';

export class DartShapes extends Shapes {
  constructor(vm: DartVM, platform: Platform) {
    super({
      platform,
      describe: (name) => vm.ask('describe', String(name)),
      names: (prefix) => vm.ask('names', prefix),
    });
  }

  override async ofValue(value: unknown): Promise<Shape | undefined> {
    // The members of Dart's own values are only names.
    if (!value) return undefined;
    const outline = value as Outline;
    if ('type' in outline) return { kind: 'instance', type: outline.type };
    if ('path' in outline) return this.ofName(outline.path);
    if ('owner' in outline) return this.follow(await this.ofValue(outline.owner), [outline]);
    const members = Object.fromEntries(outline.members.map((name) => [name, undefined]));
    return { kind: 'javascript', value: Object.setPrototypeOf(members, null) };
  }

  /** The root, which has no name, holds all that a name can begin with. */
  override async ofName(name: string): Promise<Shape | undefined> {
    return name ? super.ofName(name.replace(/^\./, '')) : { kind: 'package', name };
  }

  override follow(start: Shape | undefined, links: readonly Link[]): Promise<Shape | undefined> {
    return super.follow(
      start,
      links.map((link) => ({ ...link, name: nativeName(link.name) })),
    );
  }

  /** Calling a class constructs. */
  override called(shape: Shape | undefined, link: Link): Promise<Shape | undefined> {
    return super.called(shape, { ...link, constructs: true });
  }
}

export class DartCompleter extends Completer {
  constructor(vm: DartVM, platform: Platform) {
    const language: Language = {
      async peek(name) {
        const value = await vm.ask('peek', name).catch(() => ({ members: [] }));
        return value ? { value } : undefined;
      },
      names: () => vm.ask('variables'),
      tools: () => vm.ask('tools'),
      spell,
    };
    super(language, undefined, new DartShapes(vm, platform));
  }

  override declarationOf(code: string): Promise<Shape | undefined> {
    return super.declarationOf(code.replace(/(?<=\.)\$\w+$/, nativeName));
  }
}

/** On a dynamic chain, `call` is Dart's own too. */
function spell(member: string): string {
  return member === 'call' ? '$call' : liveName(member);
}

function nativeName(spelling: string): string {
  const bare = spelling.slice(1);
  return spell(bare) === spelling ? bare : spelling;
}
