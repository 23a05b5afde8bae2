// Writes declarations as they would stand in a header or in Javadoc.
import type { ConstructorDescription, MethodDescription } from '../../connection/description.js';
import type { Platform } from '../../graph/graph.js';
import { printable } from '../../graph/printable.js';
import { InputError, printOut } from '../output.js';
import { type Catalog, membersOf, type Shape } from './shapes.js';

export const SIG_HELP = 'Show the signatures of a class, object or method: .sig java.lang.Math.max';

/** What `.sig` prints for `code`, which has this shape. */
export function printSignatures(code: string, shape: Shape | undefined, platform: Platform): void {
  const lines = signaturesOf(shape, platform);
  if (lines.length === 0) {
    throw new InputError(
      `.sig takes a native class, object or method, and found none in "${code}".`,
    );
  }
  printOut(`${lines.map(printable).join('\n')}\n`);
}

/** What to show for a package, a class or a method, which have no value. */
export async function declarationText(
  shape: Shape | undefined,
  connection: Catalog,
): Promise<string | undefined> {
  if (shape?.kind === 'class') return `[${shape.type.kind} ${printable(shape.type.name)}]`;
  if (connection.platform !== 'java' && shape?.kind === 'method') {
    if (shape.overloads.some(({ parameters }) => parameters.length === 0)) return undefined;
  }
  if (shape?.kind === 'method')
    return signaturesOf(shape, connection.platform).map(printable).join('\n');
  const isPackage =
    shape?.kind === 'package' && (await connection.names(`${shape.name}.`)).length > 0;
  return isPackage ? `[package ${printable(shape.name)}]` : undefined;
}

/** The overloads of a method, or all the members of a class or object. */
function signaturesOf(shape: Shape | undefined, platform: Platform): string[] {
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
  parameterNames,
  returns,
  variadic,
  static: isStatic,
}: MethodDescription): string {
  const parts = name
    .split(/(?<=:)/)
    .map((part, i) => (parameters[i] ? `${part}(${parameters[i]})` : part));
  const names = parameterNames?.length ? `  // ${parameterNames.join(', ')}` : '';
  return `${isStatic ? '+' : '-'} (${returns})${parts.join(' ')}${variadic ? ', ...' : ''}${names}`;
}

function parametersOf({ parameters, variadic }: ConstructorDescription): string {
  const list = parameters.map(short).join(', ');
  return variadic ? list.replace(/\[\]$/, '...') : list;
}

/** Java source leaves `java.lang` out. */
function short(type: string): string {
  return type.replace(/^java\.lang\.(?=[A-Z])/, '');
}
