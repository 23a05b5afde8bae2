// From native names, which may hold any character, to identifiers. docs/types.md states the rule.
import type { Call, Signature } from './model.js';

/** Without repeats, in an order that no locale changes. */
export function sorted(names: Iterable<string>): string[] {
  return [...new Set(names)].sort();
}

export function words(text: string): string[] {
  return text.trim().split(/\s+/);
}

export type Group<T> = [T, ...T[]];

export function groupBy<T>(items: Iterable<T>, keyOf: (item: T) => string): Map<string, Group<T>> {
  const groups = new Map<string, Group<T>>();
  for (const item of items) {
    const group = groups.get(keyOf(item));
    if (group) group.push(item);
    else groups.set(keyOf(item), [item]);
  }
  return groups;
}

/** A name that is public in Dart and valid in TypeScript. Only generated names hold another `$`. */
export function identifier(name: string): string {
  return plain(name).replace(/^(?![A-Za-z])/, '$$');
}

/** ASCII letters, digits and underscores. */
export function plain(name: string): string {
  return name.replace(/\W/gu, (character) => {
    const code = character.codePointAt(0) ?? 0;
    return code < 0x80 ? '_' : `u${code.toString(16).padStart(4, '0')}`;
  });
}

/** The identifiers of one scope. */
export class Scope {
  readonly #taken: Set<string>;

  constructor(reserved: Iterable<string>) {
    this.#taken = new Set(reserved);
  }

  /** `wanted`, with as many underscores after it as make it unique. */
  claim(wanted: string): string {
    let name = wanted;
    while (this.#taken.has(name)) name += '_';
    this.#taken.add(name);
    return name;
  }

  /** Names every item. One that needs no escaping keeps its name, wherever it is in the list. */
  claimAll<T>(
    items: readonly T[],
    wanted: (item: T) => string,
    isExact: (item: T) => boolean,
  ): Map<T, string> {
    const keeps = (item: T): boolean => isExact(item) && !this.#taken.has(wanted(item));
    const ordered = [...items.filter(keeps), ...items.filter((item) => !keeps(item))];
    return new Map(ordered.map((item) => [item, this.claim(wanted(item))]));
  }
}

/** A name for each parameter, and one for the rest: its own if that is known. */
export function parameterNamesOf(
  { parameters, parameterNames, rest }: Signature & Pick<Call, 'rest'>,
  reserved: Iterable<string>,
): string[] {
  const scope = new Scope(reserved);
  const numbered = [...parameters.map((_, index) => `a${index}`), ...(rest ? ['rest'] : [])];
  return numbered.map((name, index) => scope.claim(identifier(parameterNames?.[index] ?? name)));
}

/** A class's name without its package, which by convention ends at the first capital. */
function simpleName(className: string): string {
  return /(?:^|\.)(\p{Lu}.*|[^.]*)$/su.exec(className)?.[1] ?? className;
}

/** A short identifier for any type. */
export function typeLabel(type: string): string {
  return identifier(simpleName(type).replaceAll('[]', 'Array'));
}

/** Each class's identifier: its simple name, or its full name if another has that one too. */
export function nameClasses(classNames: readonly string[], scope: Scope): Map<string, string> {
  const namesakes = groupBy(classNames, simpleName);
  const source = (name: string): string =>
    namesakes.get(simpleName(name))?.length === 1 ? simpleName(name) : name;
  return scope.claimAll(
    classNames,
    (name) => identifier(source(name)),
    (name) => identifier(source(name)) === source(name),
  );
}
