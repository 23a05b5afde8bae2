// A module of types for natural calls. An interface lists its inherited members instead of
// extending others: Java allows hiding and overloading that `extends` would refuse.
import type { ClassDescription } from '../../../connection/description.js';
import type { Catalog } from '../catalog.js';
import { groupBy } from '../names.js';
import { block } from '../source.js';
import { type Aliases, brand, propertyKey } from './aliases.js';
import { Members } from './members.js';
import { MODE, prelude } from './prelude.js';

export function typeScriptModule(catalog: Catalog): string {
  const members = new Members(catalog);
  const { aliases } = members.results;
  const classes = [...catalog.generated.values()];
  const { classType } = catalog.dialect;
  const classBrand = brand([classType, ...catalog.typeOf(classType).is]);

  const declare = (description: ClassDescription): string[] => {
    const name = aliases.nameOf(description.name);
    // Stating the variance spares tsc from working it out, member by member.
    const own = `${name}${aliases.parametersOf(description.name, 'in out ')}`;
    const statics = `${name}$Class<in out ${MODE} = $Untyped>`;
    const types = brand([description.name, ...description.supertypes]);
    return [
      block(`export interface ${own} extends ${types}`, members.ofInstance(description)),
      block(`export interface ${statics} extends ${classBrand}`, members.ofClass(description)),
    ];
  };

  const root = [
    '/** What `live<Root>(connection)` and `natural<Root>(connection)` offer. */',
    block(`export interface Root<in out ${MODE} = 'natural'>`, [
      `readonly '~live': Root<'live'>;`,
      ...packageMembers(outermost(catalog), catalog, aliases),
      ...members.ofRoot(),
    ]),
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
  return [...catalog.generated.keys(), ...catalog.neighbours]
    .filter((name) => !catalog.generated.has(name.replace(/\.?[^.]*$/, '')))
    .map((className) => ({
      className,
      path: catalog.platform === 'java' ? className.split('.') : [className],
    }));
}

/** A class or package that was not generated is untyped. A class that does not exist is an error. */
function packageMembers(entries: readonly Entry[], catalog: Catalog, aliases: Aliases): string[] {
  const classOf = ({ className }: Entry): string =>
    catalog.generated.has(className) ? `${aliases.nameOf(className)}$Class<${MODE}>` : '$Untyped';
  const members = [...groupBy(entries, ({ path }) => path[0] ?? '')].flatMap(([name, group]) => {
    const own = group.find(({ path }) => path.length === 1);
    const inner = group
      .filter((entry) => entry !== own)
      .map((entry) => ({ ...entry, path: entry.path.slice(1) }));
    const types = [
      ...(own ? [classOf(own)] : []),
      ...(inner.length > 0 ? [block('', packageMembers(inner, catalog, aliases)).trimStart()] : []),
    ];
    return `readonly ${propertyKey(name)}: ${types.join(' & ')};`;
  });
  const others = 'readonly [otherPackage: Uncapitalize<string>]: $Untyped;';
  return catalog.platform === 'java' ? [...members, others] : members;
}
