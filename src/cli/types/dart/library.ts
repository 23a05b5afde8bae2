// A Dart library of wrappers. Each is an extension type, so at run time it is the node itself and
// can stand anywhere inside arguments, and it may redeclare a member with any signature.
import type { ClassDescription } from '../../../connection/description.js';
import type { Catalog } from '../catalog.js';
import { groupBy, nameClasses, Scope, sorted } from '../names.js';
import { block } from '../source.js';
import { Members } from './members.js';
import { dartString, reservedTypeNames } from './names.js';
import { DartTypes } from './types.js';

/** A class's identifier never has a letter after a leading `$`. */
const prelude = `// ignore_for_file: type=lint, unused_import
// dart format off
import 'dart:typed_data';

import 'package:farcall/farcall.dart';

/// Any wrapper. \`$\` is its node.
extension type $Native(NativeObject $) implements Object {}

/// A result that has no wrapper of its own, and gives a [T].
extension type $Node<T>(NativeObject $) implements $Native {
  ${executeAs('T')}
}`;

function executeAs(type: string): string {
  return `Future<${type}> $execute() => ($.context..returnVar = $).execute();`;
}

/** A member, and the wrapper that declares it. */
interface Declaration {
  readonly owner: string;
  readonly name: string;
  readonly text: string;
}

export function dartLibrary(catalog: Catalog): string {
  const wrappers = nameClasses([...catalog.generated.keys()], new Scope(reservedTypeNames));
  const types = new DartTypes(catalog, wrappers);
  const members = new Members(catalog, types, [...wrappers.values()]);
  const declarations = new Map<string, Declaration[]>();

  /** All that a wrapper has. It declares again what differs, or what two parents both offer. */
  function declarationsOf(owner: string): Declaration[] {
    const known = declarations.get(owner);
    if (known) return known;
    const own = members.ofSide(catalog.generated.get(owner) as ClassDescription, false);
    own.set('$execute', executeAs(types.result([owner])));
    const inherited = groupBy(
      new Set(parentsOf(catalog, owner).flatMap(declarationsOf)),
      ({ name }) => name,
    );
    const all = sorted([...own.keys(), ...inherited.keys()]).map((name) => {
      const [first, second] = inherited.get(name) ?? [];
      const text = own.get(name) ?? first?.text ?? '';
      return first?.text === text && !second ? first : { owner, name, text };
    });
    declarations.set(owner, all);
    return all;
  }

  const classes = [...catalog.generated.values()].flatMap((description) => {
    const name = wrappers.get(description.name);
    const parents = parentsOf(catalog, description.name).map((parent) => wrappers.get(parent));
    const own = declarationsOf(description.name).filter(({ owner }) => owner === description.name);
    return [
      block(
        `extension type ${name}(NativeObject $) implements ${parents.join(', ') || '$Native'}`,
        own.map(({ text }) => text),
      ),
      block(`extension type ${name}$Class(NativeClass $) implements $Native`, [
        ...members.ofSide(description, true).values(),
      ]),
    ];
  });
  const getters = sorted(wrappers.keys()).map((className) => {
    const name = wrappers.get(className);
    return `${name}$Class get ${name} => ${name}$Class(classFromString(${dartString(className)}));`;
  });
  // Two extensions, because a getter that is named after a wrapper hides it from its neighbours.
  const extensions = [
    block('extension $Classes on NativeContext', getters),
    block('extension $Constructors on NativeContext', [...members.constructors(wrappers).values()]),
  ];
  return `${[prelude, ...extensions, ...classes].join('\n\n')}\n`;
}

/** The generated classes above a class that are not also above one another. */
function parentsOf(catalog: Catalog, className: string): string[] {
  const ancestors = catalog.ancestorsOf(className);
  const indirect = new Set(ancestors.flatMap((each) => catalog.ancestorsOf(each)));
  return ancestors.filter((each) => !indirect.has(each));
}
