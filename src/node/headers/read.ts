// From headers to what calls and tools need of them. This is the slow part, which the cache saves.
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import type { DeclaredParameter } from '../../connection/declarations.js';
import type { Contents, Selection } from './cache.js';
import type { Unit } from './clang.js';
import { preprocess } from './macros.js';
import { candidatesIn, namesIn } from './names.js';
import type { Owner, RootName } from './reference.js';
import { declarationOf, declaredParameters, routineOf } from './routines.js';
import { frameworkName, unitFor } from './sdk.js';
import { Types } from './spelling.js';
import { childrenOf, type Node, nameOf, readTree } from './tree.js';
import { evaluate } from './values.js';

type HomeOf = (file: string) => string | undefined;

/** Throws clang's message if the headers do not compile. */
export async function readHeaders(selection: Selection): Promise<Contents & { files: string[] }> {
  const scratch = await mkdtemp(join(tmpdir(), 'farcall-headers-'));
  try {
    const contents = await readUnit(await unitFor(selection, scratch), selection);
    return { ...contents, files: contents.files.filter((file) => !file.startsWith(scratch)) };
  } finally {
    await rm(scratch, { recursive: true, force: true });
  }
}

async function readUnit(unit: Unit, selection: Selection): Promise<Contents & { files: string[] }> {
  const { macros, files } = await preprocess(unit);
  const tree = await readTree(unit);
  const values = await evaluate(unit, candidatesIn(tree, macros));
  const integerOf = (name: string): bigint => {
    const [kind, digits = ''] = values.get(name) ?? [];
    return kind === 'integer' ? BigInt(digits) : 0n;
  };
  const types = new Types(tree, (word) => macros.has(word), integerOf);
  const homeOf = homesOf(selection);
  const names = [...namesIn(tree, macros, values, types)];
  const { owners, ...methods } = methodsIn(tree, types, homeOf);
  return {
    files: [...files],
    declarations: {
      names: Object.fromEntries(
        names.flatMap(([name, it]) => (it.meaning ? [[name, it.meaning]] : [])),
      ),
      ...methods,
    },
    reference: {
      owners,
      names: Object.fromEntries<RootName>(
        names.map(([name, { shown, file }]) => [name, { ...shown, home: homeOf(file) }]),
      ),
      homes: [
        ...['Foundation', ...selection.frameworks].map(frameworkName),
        ...selection.headers.map((path) => basename(path)),
      ],
    },
  };
}

/** A user's header is also home to those beside it that it includes. */
function homesOf({ headers }: Selection): HomeOf {
  return (file) => {
    const framework = /.*\/([^/]+)\.framework\/|\/GNUstep\/(\w+)\//.exec(file);
    const isBeside = (path: string): boolean => dirname(path) === dirname(file);
    const header = headers.includes(file) ? file : headers.find(isBeside);
    return header ? basename(header) : (framework?.[1] ?? framework?.[2]);
  };
}

function methodsIn(
  tree: readonly Node[],
  types: Types,
  homeOf: HomeOf,
): Pick<Contents['declarations'], 'parameters' | 'signatures'> & { owners: Record<string, Owner> } {
  const owners: Record<string, Owner> = Object.create(null);
  const parameters: Record<string, DeclaredParameter[]> = Object.create(null);
  const signatures: Record<string, [string, string][]> = Object.create(null);
  for (const node of tree) {
    if (!/^ObjC(Interface|Category|Protocol)Decl$/.test(node.kind)) continue;
    const above = node.children.filter(({ kind }) => /^ObjC(Interface|Protocol)$/.test(kind));
    const name = node.kind === 'ObjCCategoryDecl' ? `${above.shift()?.type}` : nameOf(node);
    const owner = owners[name] ?? { above: [], methods: {} };
    owners[name] = owner;
    for (const { type } of above) if (!owner.above.includes(type)) owner.above.push(type);
    for (const method of childrenOf(node, 'ObjCMethodDecl')) {
      const selector = nameOf(method);
      const key = `${method.words.at(-2)}${selector}`;
      if (owner.methods[key]) continue;
      const routine = routineOf(method, types);
      owner.methods[key] = { ...routine, home: homeOf(node.file) };
      const declared = declaredParameters(method, name, types);
      if (declared.length > 0)
        parameters[selector] = [...(parameters[selector] ?? []), ...declared];
      const isDelegated = node.kind === 'ObjCProtocolDecl' && key[0] === '-';
      if (isDelegated && !routine.obstacle && !routine.variadic)
        signatures[selector] = [
          ...(signatures[selector] ?? []),
          [name, declarationOf(method, types)],
        ];
    }
  }
  return { owners, parameters, signatures };
}
