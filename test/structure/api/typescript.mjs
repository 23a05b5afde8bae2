// The declarations that each entry point of package.json exports, and those that they mention.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { root } from '../../../scripts/lib.mjs';

const readJSON = (name) => JSON.parse(readFileSync(join(root, name), 'utf8'));
const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed });
const byName = (a, b) => (a.name < b.name ? -1 : 1);

/** A program of the .d.ts files that a build would write, which lack all that is `@internal`. */
function declared(entries) {
  const { options } = ts.parseJsonConfigFileContent(readJSON('tsconfig.json'), ts.sys, root);
  const sources = entries.map((path) => join(root, path.replace(/dist(.*)\.d\.ts/, 'src$1.ts')));
  const files = new Map();
  ts.createProgram(sources, { ...options, emitDeclarationOnly: true, noCheck: true }).emit(
    undefined,
    (name, text) => files.set(name, text),
  );
  const bare = { ...options, noLib: true, lib: undefined, types: [] };
  const host = {
    ...ts.createCompilerHost(bare),
    directoryExists: () => true,
    fileExists: (name) => files.has(name) || name === join(root, 'package.json'),
    getSourceFile: (name, version) =>
      files.has(name) ? ts.createSourceFile(name, files.get(name), version, true) : undefined,
  };
  return ts.createProgram([...files.keys()], bare, host);
}

const statementsOf = (symbol) =>
  (symbol?.declarations ?? [])
    .map((node) => (ts.isVariableDeclaration(node) ? node.parent.parent : node))
    .filter((node) => node.parent && ts.isSourceFile(node.parent));

function read() {
  const entries = Object.entries(readJSON('package.json').exports).filter(([, { types }]) => types);
  const program = declared(entries.map(([, { types }]) => types));
  const checker = program.getTypeChecker();
  const original = (symbol) =>
    symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  const exported = entries.flatMap(([path, { types }]) => {
    const module = checker.getSymbolAtLocation(program.getSourceFile(join(root, types)));
    return checker
      .getExportsOfModule(module)
      .toSorted(byName)
      .map((alias) => ({
        name: `${join('farcall', path)}: ${alias.name}`,
        symbol: original(alias),
      }));
  });
  const reached = new Set(exported.map(({ symbol }) => symbol));
  const mentioned = [];
  const visit = (node) => {
    const symbol = ts.isIdentifier(node) && original(checker.getSymbolAtLocation(node));
    if (symbol && statementsOf(symbol).length > 0 && !reached.has(symbol)) {
      reached.add(symbol);
      mentioned.push({ name: `not exported: ${symbol.name}`, symbol });
    }
    ts.forEachChild(node, visit);
  };
  for (const symbol of reached) statementsOf(symbol).forEach(visit);
  return { exported, mentioned: mentioned.sort(byName), checker };
}

let api;

export function list() {
  api ??= read();
  const print = (node) =>
    printer
      .printNode(ts.EmitHint.Unspecified, node, node.parent)
      .replace(/^(export )?(declare )?/, '');
  const entry = ({ name, symbol }) => [`// ${name}`, ...statementsOf(symbol).map(print)].join('\n');
  return [...api.exported, ...api.mentioned].map(entry);
}

/** The exports that have no doc comment. */
export function undocumented() {
  api ??= read();
  return api.exported
    .filter(({ symbol }) => symbol.getDocumentationComment(api.checker).length === 0)
    .map(({ name }) => name);
}
