// The functions, constants and macros of a translation unit.
import type { DeclaredName } from '../../connection/declarations.js';
import { Unspellable } from './c-type.js';
import { unescaped } from './clang.js';
import type { Macro } from './macros.js';
import type { RootName } from './reference.js';
import { attempt, declarationOf, declare, routineOf } from './routines.js';
import type { Types } from './spelling.js';
import { childrenOf, type Node, nameOf } from './tree.js';
import { mayBeNumber, stringOf } from './values.js';

/** The system's inline functions that only put their arguments in a struct, in order. */
const MAKER =
  /^(NSMake(Range|Point|Size|Rect)|(CG(Point|Size|Rect|Vector)|CFRange|UIOffset|(UI|NS|NSDirectional)EdgeInsets)Make)$/;

export interface Name {
  /** Undefined for an NSString constant, which the executor looks up. */
  readonly meaning: DeclaredName | undefined;
  readonly shown: Omit<RootName, 'home'>;
  readonly file: string;
}

/** The names that clang is to evaluate. */
export function candidatesIn(tree: readonly Node[], macros: ReadonlyMap<string, Macro>): string[] {
  const constants = declarationsIn(tree).filter(
    (node) => node.kind === 'EnumConstantDecl' || (node.kind === 'VarDecl' && isStatic(node)),
  );
  const plain = [...macros].filter(
    ([name, macro]) => !macro.hasParameters && isPublic(name, macro),
  );
  const names = [...constants.map(nameOf), ...plain.map(([name]) => name)];
  return [...new Set(names)].filter((name) => mayBeNumber(name, macros));
}

export function namesIn(
  tree: readonly Node[],
  macros: ReadonlyMap<string, Macro>,
  values: ReadonlyMap<string, DeclaredName>,
  types: Types,
): Map<string, Name> {
  const names = new Map<string, Name>();
  for (const node of declarationsIn(tree)) {
    const name = nameOf(node);
    const found =
      node.kind === 'FunctionDecl' ? functionOf(node, types) : constantOf(node, values, types);
    names.set(name, { ...found, file: node.file });
  }
  const declared = new Map(names);
  for (const [name, macro] of macros) {
    if (!isPublic(name, macro) || types.classes.has(name)) continue;
    const { body, file, hasParameters } = macro;
    // A macro may wrap the function of its own name, or rename one.
    const alias = declared.get(hasParameters ? name : body);
    const meaning = alias ? (alias.meaning ?? aliasOf(body)) : macroOf(name, macro, values);
    const signature = `#define ${name}${hasParameters ? '(…)' : ''} ${body}`.slice(0, 200);
    const shown = alias?.shown ?? { signature, form: 'macro' };
    if (alias && (hasParameters || body === name)) continue;
    names.set(name, { meaning, shown, file });
  }
  return names;
}

function declarationsIn(tree: readonly Node[]): Node[] {
  return tree.flatMap((node) => {
    if (node.kind === 'RecordDecl') return declarationsIn(node.children);
    if (node.kind === 'EnumDecl') return childrenOf(node, 'EnumConstantDecl');
    return /^(Function|Var)Decl$/.test(node.kind) && !node.words.includes('implicit') ? [node] : [];
  });
}

function isPublic(name: string, { file, body }: Macro): boolean {
  return file[0] !== '<' && body !== '' && !name.startsWith('__');
}

function isStatic({ tail }: Node): boolean {
  return /\bstatic\b/.test(tail);
}

function unusable(name: string, reason: string): DeclaredName {
  return ['unusable', `${name} ${reason}.`];
}

function aliasOf(constant: string): DeclaredName {
  return ['constant', `NSString *${constant}`];
}

function functionOf(node: Node, types: Types): Omit<Name, 'file'> {
  const name = nameOf(node);
  const routine = routineOf(node, types);
  const shown = { signature: routine.signature, form: 'function', routine } as const;
  if (isStatic(node)) {
    const reason = 'is a static inline function, so no library exports it. Write out what it does';
    return {
      shown,
      meaning: MAKER.test(name) ? ['struct', routine.returns] : unusable(name, reason),
    };
  }
  if (routine.obstacle)
    return { shown, meaning: unusable(name, `cannot be called: it uses ${routine.obstacle}`) };
  return { shown, meaning: ['function', declarationOf(node, types, symbolOf(node))] };
}

/** A header may bind a name to another symbol. Apple's linker has an underscore before each. */
function symbolOf(node: Node): string {
  const label = /"(.+)"/.exec(childrenOf(node, 'AsmLabelAttr')[0]?.tail ?? '')?.[1];
  return label?.replace(/^_(?!_)/, '') ?? nameOf(node);
}

function constantOf(
  node: Node,
  values: ReadonlyMap<string, DeclaredName>,
  types: Types,
): Omit<Name, 'file'> {
  const name = nameOf(node);
  const form = node.kind === 'VarDecl' ? 'variable' : 'enumerator';
  const signature = declare(node.type, name);
  if (form === 'enumerator' || isStatic(node)) {
    const isConstant = form === 'enumerator' || /\bconst\b/.test(node.type);
    const value = isConstant ? (values.get(name) ?? literalIn(node)) : undefined;
    const reason =
      form === 'enumerator'
        ? 'is not available on this platform'
        : 'is static, so no library exports it, and it is not a constant number or string';
    const shown = { signature: value ? `${signature} = ${value[1]}` : signature, form } as const;
    return { shown, meaning: value ?? unusable(name, reason) };
  }
  const spelled = attempt(() => {
    const type = types.of(node);
    if (type.kind === 'array' && !type.length) throw new Unspellable('an array of unknown length');
    return [types.spell(type), types.spell(type, symbolOf(node))];
  });
  if (spelled instanceof Unspellable) {
    const reason = `cannot be read: it is ${spelled.message}`;
    return { shown: { signature, form }, meaning: unusable(name, reason) };
  }
  const [type = '', declaration = ''] = spelled;
  const meaning = type === 'NSString *' ? undefined : (['constant', declaration] as const);
  return { shown: { signature, form, type }, meaning };
}

/** The string that a variable is initialised with. */
function literalIn({ kind, tail, children }: Node): DeclaredName | undefined {
  const text = kind === 'StringLiteral' ? /lvalue "(.*)"$/.exec(tail)?.[1] : undefined;
  if (text !== undefined) return ['string', unescaped(text)];
  const inner = children.find((child) => /(StringLiteral|CastExpr)$/.test(child.kind));
  return inner && literalIn(inner);
}

function macroOf(
  name: string,
  { body, hasParameters }: Macro,
  values: ReadonlyMap<string, DeclaredName>,
): DeclaredName {
  if (hasParameters) return unusable(name, 'is a macro with parameters. Write out what it does');
  if (name === 'YES' || name === 'NO') return ['boolean', `${name === 'YES'}`];
  const text = stringOf(body);
  if (text !== undefined) return ['string', text];
  const reason = `is a macro for ${body.slice(0, 80)}, which is not a constant number or a plain string`;
  return values.get(name) ?? unusable(name, reason);
}
