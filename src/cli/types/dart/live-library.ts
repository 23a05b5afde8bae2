// The wrappers of natural calls. They are written as the dynamic ones are, but give every name as
// text, so `--obfuscate` does not disturb them.
import type { ClassDescription } from '../../../connection/description.js';
import type { Catalog } from '../catalog.js';
import { groupBy, identifier, nameClasses, Scope } from '../names.js';
import { block } from '../source.js';
import { bodyOf } from './headers.js';
import { Inheritance } from './inheritance.js';
import { LiveMembers } from './live-members.js';
import { LiveTypes } from './live-types.js';
import { dartString, keywords, liveName } from './names.js';

const prelude = `/// The default of an optional argument for which null is a value.
enum _Absent { argument }

const _absent = _Absent.argument;

List<Object?> _given(List<Object?> args) => args.sublist(0, args.lastIndexWhere((it) => !identical(it, _absent)) + 1);`;

export function liveDeclarations(catalog: Catalog): string[] {
  const stems = nameClasses([...catalog.generated.keys()], new Scope([]));
  const members = new LiveMembers(catalog, new LiveTypes(catalog, stems), stems);
  const inheritance = new Inheritance(catalog, (name) =>
    members.ofObjects(catalog.generated.get(name) as ClassDescription),
  );
  const classes = [...catalog.generated.values()].flatMap((description) => {
    const stem = stems.get(description.name);
    const parents = inheritance.parentsOf(description.name).map((it) => `${stems.get(it)}$Live`);
    return [
      block(
        `extension type ${stem}$Live(LiveValue _value) implements ${parents.join(', ') || 'LiveValue'}`,
        inheritance.declaredBy(description.name),
      ),
      `extension type ${stem}$Chain<T>(LiveChain<T> _value) implements ${stem}$Live, LiveChain<T> {}`,
      block(`extension type ${stem}$Static(LiveValue _value) implements LiveValue`, [
        ...members.ofClass(description).values(),
      ]),
    ];
  });
  return [prelude, ...packagesOf(catalog, stems), ...classes];
}

/** `$Root`, and a type for each package below it. Each stands for the root's tools. */
function packagesOf(catalog: Catalog, stems: ReadonlyMap<string, string>): string[] {
  const nested = new Set(
    [...catalog.generated.values()].flatMap((it) => catalog.nestedIn(it).map(([, name]) => name)),
  );
  const typeNames = new Scope([]);
  const partsOf = (name: string): string[] =>
    catalog.platform === 'java' ? name.split('.') : [name];

  function declare(head: string, own: string[], depth: number, classNames: string[]): string[] {
    const scope = new Scope(['$', 'LiveRootTools', ...keywords.filter((it) => it !== 'Function')]);
    const inner: string[] = [];
    const groups = groupBy(classNames, (name) => partsOf(name)[depth] ?? '');
    const getters = [...groups].map(([part, names]) => {
      const getter = scope.claim(liveName(identifier(part)));
      const className = names.find((name) => partsOf(name).length === depth + 1);
      if (className) {
        const type = `${stems.get(className)}$Static`;
        return `${type} get ${getter} => ${type}($.lookup(${dartString(className)}));`;
      }
      const path = partsOf(names[0]).slice(0, depth + 1);
      const type = typeNames.claim(`${identifier(path.join('.'))}$Package`);
      inner.push(...declare(`extension type ${type}(LiveRootTools $)`, [], depth + 1, names));
      return `${type} get ${getter} => ${type}($);`;
    });
    return [block(head, [...own, ...getters]), ...inner];
  }

  return declare(
    '/// Natural calls with types: `$Root(live(connection))`.\nextension type $Root(dynamic _root)',
    [`LiveRootTools get $ ${bodyOf(catalog, '_root.$ as LiveRootTools')}`],
    0,
    [...stems.keys()].filter((name) => !nested.has(name)),
  );
}
