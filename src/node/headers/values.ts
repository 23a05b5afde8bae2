// Has clang work out the values of enums' constants, static constants and macros.
import type { DeclaredName } from '../../connection/declarations.js';
import { runClang, type Unit } from './clang.js';
import type { Macro } from './macros.js';

const TO_IR = ['-S', '-emit-llvm', '-o', '-', '-ferror-limit=0', '-fno-caret-diagnostics'];
const MOST_ROUNDS = 5;
/** What `__builtin_classify_type` says of a real number. Integers are from 1 to 4. */
const REAL = 8;

/** The values of those names that are numbers. */
export async function evaluate(
  unit: Unit,
  candidates: readonly string[],
): Promise<Map<string, DeclaredName>> {
  let names = candidates;
  for (let round = 1; ; round++) {
    const globals = new Map<string, string>();
    const source = `${unit.source}#line 1 "values"\n${names.map(probeOf).join('\n')}\n`;
    const errors = await runClang({ ...unit, source }, TO_IR, (line) => {
      const [, name, value] = /^@fc_(\w+) = .*constant \w+ ([^,]+)/.exec(line) ?? [];
      if (name && value) globals.set(name, value);
    });
    if (!errors) return valuesOf(names, globals);
    // Each name has a line of its own, so the errors tell which are not constant numbers.
    const failed = new Set([...errors.matchAll(/^values:(\d+):\d+: error/gm)].map(([, n]) => n));
    if (failed.size === 0 || round === MOST_ROUNDS) throw new Error(errors);
    names = names.filter((_, index) => !failed.has(`${index + 1}`));
  }
}

function probeOf(name: string, index: number): string {
  const kind = `__builtin_classify_type(${name})`;
  return (
    `const double fc_real${index} = (${name}); ` +
    `const long long fc_bits${index} = __builtin_choose_expr(${kind} == ${REAL}, 0, (${name})); ` +
    `const int fc_kind${index} = sizeof(${name}) > 8 ? 0 : ${kind};`
  );
}

function valuesOf(
  names: readonly string[],
  globals: ReadonlyMap<string, string>,
): Map<string, DeclaredName> {
  const values = new Map<string, DeclaredName>();
  names.forEach((name, index) => {
    const [real = '', bits = '', kind] = ['real', 'bits', 'kind'].map((part) =>
      globals.get(part + index),
    );
    const number = real.startsWith('0x')
      ? Buffer.from(real.slice(2).padStart(16, '0'), 'hex').readDoubleBE()
      : Number(real);
    if (kind === `${REAL}`) values.set(name, ['real', Object.is(number, -0) ? '-0' : `${number}`]);
    else if (/^[1-4]$/.test(`${kind}`) && /^-?\d+$/.test(bits))
      values.set(name, ['integer', `${number < 0 ? bits : BigInt.asUintN(64, BigInt(bits))}`]);
  });
  return values;
}

/** Whether a macro could be a number. One that could derail the parser is never tried. */
export function mayBeNumber(name: string, macros: ReadonlyMap<string, Macro>): boolean {
  const seen = new Set([name]);
  for (const word of seen) {
    const body = macros.get(word)?.body.replace(/'(\\.|[^'\\])+'/g, '0') ?? '';
    if (/_Pragma|__attribute|__(LINE|COUNTER)__|[{}[\];"'@]/.test(body)) return false;
    if (body.split('(').length !== body.split(')').length) return false;
    for (const inner of body.match(/\b[A-Za-z_]\w*/g) ?? []) seen.add(inner);
  }
  return macros.get(name)?.body !== '';
}

/** The value of a macro that is one string literal, with no escapes but those that JSON shares. */
export function stringOf(body: string): string | undefined {
  const literal = /^\(?(?:CFSTR\(|@)?("(?:[^"\\]|\\["\\nrt])*")\)*$/.exec(body)?.[1];
  return literal && JSON.parse(literal.replaceAll('\t', '\\t'));
}
