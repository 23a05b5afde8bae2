// A Dart library of wrappers, for natural calls and for contexts. Each is an extension type, so at run
// time it is the chain or node itself and can stand anywhere inside arguments, and it may redeclare
// a member with any signature.
import type { ClassDescription } from '../../../connection/description.js';
import type { Catalog } from '../catalog.js';
import { nameClasses, Scope, sorted } from '../names.js';
import { block } from '../source.js';
import { bodyOf, headerDeclarations } from './headers.js';
import { Inheritance } from './inheritance.js';
import { liveDeclarations } from './live-library.js';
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

export function dartLibrary(catalog: Catalog): string {
  const wrappers = nameClasses([...catalog.generated.keys()], new Scope(reservedTypeNames));
  const types = new DartTypes(catalog, wrappers);
  const members = new Members(catalog, types, [...wrappers.values()]);
  const inheritance = new Inheritance(catalog, (name) =>
    members
      .ofSide(catalog.generated.get(name) as ClassDescription, false)
      .set('$execute', executeAs(types.result([name]))),
  );
  const classes = [...catalog.generated.values()].flatMap((description) => {
    const name = wrappers.get(description.name);
    const parents = inheritance.parentsOf(description.name).map((parent) => wrappers.get(parent));
    return [
      block(
        `extension type ${name}(NativeObject $) implements ${parents.join(', ') || '$Native'}`,
        inheritance.declaredBy(description.name),
      ),
      block(`extension type ${name}$Class(NativeClass $) implements $Native`, [
        ...members.ofSide(description, true).values(),
      ]),
    ];
  });
  const getters = sorted(wrappers.keys()).map((className) => {
    const name = wrappers.get(className);
    const wrapped = `${name}$Class(classFromString(${dartString(className)}))`;
    return `${name}$Class get ${name} ${bodyOf(catalog, wrapped)}`;
  });
  // Two extensions, because a getter that is named after a wrapper hides it from its neighbours.
  const extensions = [
    block('extension $Classes on NativeContext', getters),
    block('extension $Constructors on NativeContext', [...members.constructors(wrappers).values()]),
  ];
  return `${[prelude, ...liveDeclarations(catalog), ...extensions, ...classes, ...headerDeclarations(catalog)].join('\n\n')}\n`;
}
