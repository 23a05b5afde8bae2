// Counts how much of some frameworks can be called: SDKROOT=… node scripts/sdk-share.mjs UIKit Security
// The executor judges each declaration, and calls nothing. It may be GNUstep's.
import { launch } from '../dist/node/index.js';

const frameworks = process.argv.slice(2);
const connection = await launch('objc');
// The host must not load the frameworks, so the connection's own reader is made again for them.
const reader = new connection.internals.declarations.constructor({ frameworks });
const { declarations, reference } = await reader.contents('Apple');
if (declarations.problem) throw new Error(declarations.problem);

const MEMORY = /^(retain|release|autorelease|dealloc|retainCount)$/;
const verdicts = new Map();

/** Why the executor refuses a C declaration, if it does. */
function refusalOf(declaration) {
  const context = connection.context();
  context.cFunction(declaration);
  context.returnVar = false;
  const judge = () =>
    context.execute().then(
      () => undefined,
      ({ code, message }) => (code === 'MEMBER_NOT_FOUND' ? undefined : `${code}: ${message}`),
    );
  if (!verdicts.has(declaration)) verdicts.set(declaration, judge());
  return verdicts.get(declaration);
}

async function refusalOfMethod(owner, selector, { obstacle, variadic, returns, parameters }) {
  if (obstacle) return `uses ${obstacle}`;
  if (MEMORY.test(selector)) return 'manages memory';
  if (!variadic) {
    const types = returns === 'void' ? parameters : [returns, ...parameters];
    return refusalOf(`void method(${types.join(', ') || 'void'})`);
  }
  const { methods } = await connection.describe(owner).catch(() => ({ methods: [] }));
  return methods.some((it) => it.name === selector && it.variadic) ? undefined : 'is variadic';
}

function refusalOfName(name) {
  const [kind, text] = declarations.names[name] ?? [];
  if (kind === 'unusable')
    return text.slice(name.length + 1).replace(/^is a macro for .*/, 'is no number or string');
  return kind === 'function' || kind === 'constant' ? refusalOf(text) : undefined;
}

const groups = {};
function count(group, name, refusal) {
  groups[group] ??= { all: 0, refused: {} };
  groups[group].all++;
  if (!refusal) return;
  const reason = refusal
    .replace(/\n.*/s, '')
    .replace(/^(\w+): .*: /, '$1: ')
    .replaceAll(name, '…');
  groups[group].refused[reason] = [...(groups[group].refused[reason] ?? []), name];
}

for (const [owner, { methods }] of Object.entries(reference.owners)) {
  for (const [key, method] of Object.entries(methods)) {
    if (!reference.homes.includes(method.home)) continue;
    count('methods', key, await refusalOfMethod(owner, key.slice(1), method));
  }
}
for (const [name, { home, form }] of Object.entries(reference.names)) {
  if (reference.homes.includes(home)) count(`${form}s`, name, await refusalOfName(name));
}
await connection.close();

for (const [group, { all, refused }] of Object.entries(groups)) {
  const reasons = Object.entries(refused).sort(([, a], [, b]) => b.length - a.length);
  const usable = all - Object.values(refused).flat().length;
  console.log(`${group}: ${usable} of ${all} (${((100 * usable) / all).toFixed(1)}%)`);
  for (const [reason, names] of reasons) console.log(`  ${names.length} ${reason} (${names[0]})`);
}
