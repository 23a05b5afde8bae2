// Methods and functions: how the reference shows them, and how the executor is told of them.
import type { DeclaredParameter } from '../../connection/declarations.js';
import { type CType, type FunctionType, Unspellable } from './c-type.js';
import type { Routine } from './reference.js';
import type { Types } from './spelling.js';
import { childrenOf, hasChild, type Node, nameOf } from './tree.js';

const OWNERSHIP: [RegExp, string][] = [
  [/^(NS|CF)ReturnsRetainedAttr$/, 'CF_RETURNS_RETAINED '],
  [/^(NS|CF)ReturnsNotRetainedAttr$/, 'CF_RETURNS_NOT_RETAINED '],
  [/^(NS|CF)ConsumedAttr$/, 'CF_CONSUMED '],
];
const KEYWORD =
  /^(const|signed|unsigned|char|short|int|long|double|extern|restrict|nullable|\d.*)$/;

/** Gives what `spell` does, or else what it met that cannot be passed. */
export function attempt<T>(spell: () => T): T | Unspellable {
  try {
    return spell();
  } catch (error) {
    if (error instanceof Unspellable) return error;
    throw error;
  }
}

export function routineOf(node: Node, types: Types): Routine {
  const parameters = parametersOf(node);
  const shown = {
    signature: sourceOf(node),
    parameterNames: parameters.map(parameterName),
    variadic: isVariadic(node),
  };
  const spell = (written: CType, nullability: string): string => {
    const type = types.resolve(written);
    const isStated = types.classOf(type) && type.nullability === nullability;
    return types.spell(type) + (isStated ? ` ${nullability}` : '');
  };
  const spelled = attempt(() => {
    const { inner, parameters } = typeOf(node, types);
    return {
      returns: spell(inner, '_Nullable'),
      parameters: parameters.map((it) => spell(it, '_Nonnull')),
    };
  });
  if (!(spelled instanceof Unspellable)) return { ...shown, ...spelled };
  const written = parameters.map(({ type }) => type);
  return { ...shown, returns: node.type, parameters: written, obstacle: spelled.message };
}

/** A function's declaration, or with no name a method's signature. */
export function declarationOf(node: Node, types: Types, name = ''): string {
  const parameters = parametersOf(node);
  const declaration = types.spellFunction(typeOf(node, types), name, (type, index) => {
    const parameter = parameters[index] as Node;
    if (!name) return types.spell(type);
    const nonnull = type.nullability === '_Nonnull' ? '_Nonnull ' : '';
    return (
      ownershipOf(parameter) + types.spell(type, `${nonnull}${parameterName(parameter)}`.trim())
    );
  });
  return name ? ownershipOf(node) + declaration : declaration;
}

/** The parameters of a method of which the runtime knows too little. */
export function declaredParameters(node: Node, owner: string, types: Types): DeclaredParameter[] {
  if (isVariadic(node)) return [['variadic', 0, owner, '...']];
  return parametersOf(node).flatMap((parameter, index): DeclaredParameter[] => {
    const found = attempt(() => roleOf(types.of(parameter), types));
    return Array.isArray(found) ? [[found[0], index, owner, found[1]]] : [];
  });
}

function roleOf(type: CType, types: Types): [DeclaredParameter[0], string] | undefined {
  if (type.kind === '^') return ['block', types.spell(type)];
  if (types.classOf(type)) {
    const protocol = type.kind === 'name' ? type.angles[0] : undefined;
    return protocol?.endsWith('Copying') === false ? ['delegate', protocol] : undefined;
  }
  const spelled = types.spell(type);
  if (type.kind === 'name') return spelled.endsWith('}') ? ['struct', spelled] : undefined;
  const isOptional = type.nullability === '_Nullable' && spelled !== 'NSError **';
  return isOptional ? ['nullable', spelled] : undefined;
}

function typeOf(node: Node, types: Types): FunctionType {
  const type = types.of(node);
  const parameters = parametersOf(node).map((parameter) => types.of(parameter));
  const inner = node.kind === 'FunctionDecl' && type.kind === 'function' ? type.inner : type;
  return { kind: 'function', inner, parameters, isVariadic: isVariadic(node) };
}

function parametersOf(node: Node): Node[] {
  return childrenOf(node, 'ParmVarDecl');
}

function isVariadic({ kind, type, tail }: Node): boolean {
  if (kind !== 'FunctionDecl') return tail.includes('variadic');
  return /\.\.\.\)( __attribute__.*)?$/.test(type);
}

/** The C library's `__len` is `len`, by which the executor knows a length. */
function parameterName(parameter: Node): string {
  // That is all that clang says of a parameter which a function has from a typedef.
  if (nameOf(parameter) === 'implicit') return '';
  const name = nameOf(parameter).replace(/^_+/, '');
  return KEYWORD.test(name) ? nameOf(parameter) : name;
}

function ownershipOf(node: Node): string {
  return OWNERSHIP.find(([attribute]) => hasChild(node, attribute))?.[1] ?? '';
}

/** A type as it is written, less the macros that say where it is available. */
export function tidy(type: string): string {
  const attribute = /\b_*[A-Z]+_[A-Z_]+(\((?:[^()]|\([^()]*\))*\))? (?=\w)/g;
  return type.replace(attribute, '').replace(/ +/g, ' ');
}

export function declare(type: string, name: string): string {
  return `${tidy(type)}${type.endsWith('*') ? '' : ' '}${name}`.trimEnd();
}

function sourceOf(node: Node): string {
  const parameters = parametersOf(node);
  const rest = isVariadic(node) ? ', ...' : '';
  if (node.kind === 'FunctionDecl') {
    const list = parameters.map((it) => declare(it.type, parameterName(it))).join(', ');
    const result = tidy(node.type).replace(/ ?\(.*/, '');
    return declare(result, `${nameOf(node)}(${list || 'void'}${rest})`);
  }
  const parts = nameOf(node)
    .split(/(?<=:)/)
    .map((label, index) => {
      const parameter = parameters[index];
      return parameter ? `${label}(${tidy(parameter.type)})${nameOf(parameter)}` : label;
    });
  return `${node.words.at(-2)} (${tidy(node.type)})${parts.join(' ')}${rest}`;
}
