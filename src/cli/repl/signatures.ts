// Writes declarations as they would stand in a header or in Javadoc.
import type { ConstructorDescription, MethodDescription } from '../../connection/description.js';
import type { Platform } from '../../graph/graph.js';
import { membersOf, type Shape } from './shapes.js';

/** The overloads of a method, or all the members of a class or object. */
export function signaturesOf(shape: Shape | undefined, platform: Platform): string[] {
  const method = platform === 'java' ? javaMethod : objcMethod;
  if (shape?.kind === 'method') return shape.overloads.map(method);
  if (shape?.kind !== 'class' && shape?.kind !== 'instance') return [];
  const { type } = shape;
  const { methods, fields } = shape.kind === 'class' ? type : membersOf(shape);
  const constructors = shape.kind === 'class' ? type.constructors : [];
  const members = [
    ...constructors.map((it) => `new ${short(type.name)}(${parametersOf(it)})`),
    ...fields.map(
      (it) =>
        `${it.static ? 'static ' : ''}${it.final ? 'final ' : ''}${short(it.type)} ${it.name}`,
    ),
    ...methods.map(method),
  ];
  const above = type.supertypes.length > 0 ? ` : ${type.supertypes.map(short).join(', ')}` : '';
  return [`${type.kind} ${type.name}${above}`, ...members.map((line) => `  ${line}`)];
}

function javaMethod(method: MethodDescription): string {
  return `${method.static ? 'static ' : ''}${short(method.returns)} ${method.name}(${parametersOf(method)})`;
}

function objcMethod({
  name,
  parameters,
  returns,
  variadic,
  static: isStatic,
}: MethodDescription): string {
  const parts = name
    .split(/(?<=:)/)
    .map((part, i) => (parameters[i] ? `${part}(${parameters[i]})` : part));
  return `${isStatic ? '+' : '-'} (${returns})${parts.join(' ')}${variadic ? ', ...' : ''}`;
}

function parametersOf({ parameters, variadic }: ConstructorDescription): string {
  const list = parameters.map(short).join(', ');
  return variadic ? list.replace(/\[\]$/, '...') : list;
}

/** Java source leaves `java.lang` out. */
function short(type: string): string {
  return type.replace(/^java\.lang\.(?=[A-Z])/, '');
}
