// Checks the cookbook's recipes for Apple's systems against an iOS SDK's headers. Their calls are
// dynamic, so Dart's compiler cannot. C's declarations and constants go to clang as they stand.
// Messages need their receivers' types, so a twin in Objective-C makes the same ones.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { generated } from './clang.mjs';
import { fail, filesIn, root, run, say } from './lib.mjs';

const twin = resolve(root, 'test/flutter/apple-recipes.m');

/** The members in the recipes that belong to Dart or to farcall. Every other is native. */
const NOT_NATIVE = new Set(
  `add addError asyncMap awaited cancel cast cConstant cFunction complete completion connection copy
  decode distinct dropOldest background encode execute future lambda last listen map metered multi
  none onCancel out parse readAsBytes release repeat round takeWhile unmetered urls userActivities
  wait whenComplete`.split(/\s+/),
);

const captures = (text, pattern) => [...text.matchAll(pattern)].map((match) => match[1]);

/** What the recipes' text asks of the system. */
function readRecipes() {
  const source = filesIn('examples/cookbook/lib/apple')
    .map((file) => readFileSync(file, 'utf8').replace(/^\s*\/\/.*/gm, ''))
    .join('\n');
  const types = new Map([...source.matchAll(/^const (_\w+) = '(.*)';/gm)].map((it) => it.slice(1)));
  const text = source.replace(/\$(_\w+)/g, (whole, name) => types.get(name) ?? whole);
  const code = text.replace(/'.*?'/g, "''");
  return {
    functions: captures(text, /cFunction\(\s*'(.+?)'/g),
    constants: captures(text, /_key\('(\w+)'\)/g).map((name) => `const CFStringRef ${name}`),
    numbers: [...text.matchAll(/^const (\w+) = (-?\d+);/gm)].map((it) => it.slice(1)),
    signatures: captures(text, /(?:cast|out)\(\s*'(.+?)'/g),
    delegateMethods: captures(text, /'([\w:]+:)':/g),
    names: captures(code, /native\.([A-Z]\w+)/g),
    selectors: [...code.matchAll(/(?<!\.)\.([a-z][\w$]*)(\(\)|\(| = |)/g)]
      .filter(([, name]) => !NOT_NATIVE.has(name))
      .map(([, name, use]) => selectorOf(name, use)),
  };
}

function selectorOf(name, use) {
  if (use === ' = ') return `set${name[0].toUpperCase()}${name.slice(1)}:`;
  return use === '(' ? `${name.replaceAll('$', ':')}:` : name;
}

/** A name must be declared already, and then its second declaration must agree. */
function assertions({ functions, constants, numbers, delegateMethods }) {
  const declared = [...functions, ...constants].map((declaration) => {
    const [name] = declaration.match(/\w+(?=\(|$)/);
    return `_Static_assert(sizeof &${name}, "");\nextern ${declaration};`;
  });
  return [
    `#import "${twin}"`,
    ...declared,
    ...numbers.map(([name, value]) => `_Static_assert(${name} == ${value}, "");`),
    `void delegates(void) {`,
    ...delegateMethods.map((selector) => `  (void)@selector(${selector});`),
    '}\n',
  ].join('\n');
}

export function checkRecipes({ compiler, compileFlags }) {
  say("checking the cookbook against the SDK's headers");
  const recipes = readRecipes();
  const { stdout: tree } = run(
    compiler,
    [
      ...[...compileFlags, '-target', 'arm64-apple-ios14', '-fsyntax-only'],
      ...[
        '-Werror',
        '-Wundeclared-selector',
        '-Wmethod-signatures',
        '-Wno-deprecated-declarations',
      ],
      ...['-Wno-nonnull', '-Xclang', '-ast-dump', '-Xclang', '-ast-dump-filter=Recipes'],
      generated('recipes.m', assertions(recipes)),
    ],
    { stdio: ['ignore', 'pipe', 2], encoding: 'utf8', maxBuffer: 1 << 26 },
  );
  const sent = new Set(captures(tree, /(?:selector=|MemberExpr .* \.)([\w:]+)/g));
  const named = new Set(captures(tree, /(?:class=|Var \w+ )'(\w+)'/g));
  const squeezed = (text) => text.replace(/\s/g, '');
  const twinText = squeezed(readFileSync(twin, 'utf8'));
  const missing = [
    ...recipes.selectors.filter((selector) => !sent.has(selector)),
    ...recipes.names.filter((name) => !named.has(name)),
    ...recipes.signatures.filter((signature) => !twinText.includes(`(${squeezed(signature)}`)),
  ];
  if (missing.length > 0) fail(`the recipes use what ${twin} does not: ${missing.join(', ')}`);
}
