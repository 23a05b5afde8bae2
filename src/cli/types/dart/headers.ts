// The part of a Dart library that comes from Objective-C's headers. It carries their declarations,
// since an app has no clang.
import type { Declarations } from '../../../connection/declarations.js';
import type { Catalog } from '../catalog.js';
import { parameterNamesOf } from '../names.js';
import type { RootMember } from '../objc-names.js';
import { block, commentText } from '../source.js';
import { dartString, reservedMemberNames, reservedTypeNames } from './names.js';

const USE_HEADERS = 'useHeaders';

/** The body of a getter through which wrappers are reached, so that they need no setting up. */
export function bodyOf({ headers }: Catalog, expression: string): string {
  return headers ? `{ ${USE_HEADERS}(); return ${expression}; }` : `=> ${expression};`;
}

export function headerDeclarations(catalog: Catalog): string[] {
  const { headers, rootMembers } = catalog;
  if (!headers) return [];
  const { names, parameters, signatures } = headers.declarations;
  const isCarried = (name: string): boolean =>
    headers.reference.homes.includes(`${headers.reference.names[name]?.home}`);
  const carried: Declarations = {
    names: Object.fromEntries(Object.entries(names).filter(([name]) => isCarried(name))),
    parameters,
    signatures,
  };
  const reserved = new Set([...reservedMemberNames, ...reservedTypeNames, USE_HEADERS]);
  const members = rootMembers.flatMap((member) => {
    const text = reserved.has(member.name) ? undefined : memberOf(member);
    return text ? `/// \`${commentText(member.signature)}\`\n${text};` : [];
  });
  return [
    [
      '/// Gives natural calls the constants, functions and signatures of the headers.',
      `void ${USE_HEADERS}() => useDeclarations(_declarations);`,
    ].join('\n'),
    block('extension $Names on NativeContext', members),
    `const _declarations = ${dartString(JSON.stringify(carried))};`,
  ];
}

function memberOf({ name, meaning, call }: RootMember): string | undefined {
  if (!meaning) return `NativeObject get ${name} => this.lookup(${dartString(name)})`;
  const [kind, text] = meaning;
  switch (kind) {
    case 'boolean':
      return `bool get ${name} => ${text}`;
    case 'integer':
      return BigInt.asIntN(64, BigInt(text)) === BigInt(text)
        ? `int get ${name} => ${text}`
        : `BigInt get ${name} => BigInt.parse('${text}')`;
    case 'real':
      return `double get ${name} => double.parse('${text}')`;
    case 'string':
      return `String get ${name} => ${dartString(text)}`;
    case 'constant':
      return `NativeObject get ${name} => this.cConstant(${dartString(text)})`;
    case 'function': {
      if (!call) return undefined;
      const names = parameterNamesOf(call, reservedMemberNames);
      const rest = call.rest && names.pop();
      const declared = names.map((each) => `Object? ${each}`);
      if (rest) declared.push(`[List<Object?> ${rest} = const []]`);
      const args = [...names, ...(rest ? [`...${rest}`] : [])].join(', ');
      return `NativeObject ${name}(${declared.join(', ')}) => this.cFunction(${dartString(text)}).call([${args}])`;
    }
    default:
      return undefined;
  }
}
