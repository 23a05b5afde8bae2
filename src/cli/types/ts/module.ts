// A module of types for natural calls. An interface lists its inherited members instead of
// extending others: Java allows hiding and overloading that `extends` would refuse.
import type { ClassDescription } from '../../../connection/description.js';
import type { Catalog } from '../catalog.js';
import { groupBy } from '../names.js';
import { block } from '../source.js';
import { type Aliases, propertyKey } from './aliases.js';
import { Members } from './members.js';
import { prelude } from './prelude.js';

export function typeScriptModule(catalog: Catalog): string {
  const members = new Members(catalog);
  const { aliases } = members;
  const classes = [...catalog.generated.values()];
  const { classType } = catalog.dialect;
  const classBrand = aliases.brand([classType, ...catalog.typeOf(classType).is]);

  const declare = (description: ClassDescription): string[] => {
    const name = aliases.nameOf(description.name);
    const brand = aliases.brand([description.name, ...description.supertypes]);
    return [
      block(`export interface ${name} extends ${brand}`, members.ofInstance(description)),
      block(`export interface ${name}$Class extends ${classBrand}`, members.ofClass(description)),
    ];
  };

  const root = [
    '/** What `natural<Root>(connection)` offers. */',
    block('export interface Root', packageMembers(outermost(catalog), aliases)),
  ].join('\n');
  const interfaces = classes.flatMap(declare);
  return `${[prelude.trimEnd(), root, ...interfaces, aliases.declarations.join('\n')].join('\n\n')}\n`;
}

interface Entry {
  readonly path: readonly string[];
  readonly className: string;
}

/** The classes that are not reached as members of another. */
function outermost(catalog: Catalog): Entry[] {
  return [...catalog.generated.keys()]
    .filter((name) => !catalog.generated.has(name.replace(/\.?[^.]*$/, '')))
    .map((className) => ({
      className,
      path: catalog.platform === 'java' ? className.split('.') : [className],
    }));
}

function packageMembers(entries: readonly Entry[], aliases: Aliases): string[] {
  return [...groupBy(entries, ({ path }) => path[0] ?? '')].flatMap(([name, group]) => {
    const own = group.find(({ path }) => path.length === 1);
    const inner = group
      .filter((entry) => entry !== own)
      .map((entry) => ({ ...entry, path: entry.path.slice(1) }));
    const types = [
      ...(own ? [`${aliases.nameOf(own.className)}$Class`] : []),
      ...(inner.length > 0 ? [block('', packageMembers(inner, aliases)).trimStart()] : []),
    ];
    return `readonly ${propertyKey(name)}: ${types.join(' & ')};`.split('\n');
  });
}
