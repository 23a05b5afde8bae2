// Crosses overloaded JDK methods with a pool of literals, and holds farcall to what javac does.
import { cast } from 'farcall';
import { expect, test } from 'vitest';
import { javaProgram } from '../../src/node/java/command.js';
import { folderWith, start } from '../support/cli.js';
import { projectPath, useConnection } from '../support/harness.js';
import { call, make } from './support.js';

const java = useConnection('java');

/** Each literal in Java and in JavaScript, and the value of one that widening could round. */
const literals = [
  ['2', 2],
  ['-7', -7],
  ['16777217', 16777217, 16777217n],
  ['3L', 3n],
  ['4294967297L', 4294967297, 4294967297n],
  ['9007199254740993L', 9007199254740993n, 9007199254740993n],
  ['2.5', 2.5],
  ['1.5f', cast('float', 1.5)],
  ['(byte) 1', cast('byte', 1)],
  ['(short) 4', cast('short', 4)],
  ["'b'", cast('char', 'b')],
  ['true', true],
  ['"b"', 'b'],
  ['"12"', '12'],
  ['null', null],
  ['(Integer) 1', cast('java.lang.Integer', 1)],
  ['(Long) 5L', cast('java.lang.Long', 5)],
  ['(Object) "c"', cast('java.lang.Object', 'c')],
  ['(String) null', cast('java.lang.String', null)],
  ['new byte[] {65, 66}', Uint8Array.of(65, 66)],
  ['new int[] {1, 2}', Int32Array.of(1, 2)],
  ["new char[] {'x'}", cast('char[]', ['x'])],
  ['new String[] {"s"}', cast('java.lang.String[]', ['s'])],
  ['new java.util.ArrayList<>(java.util.List.of("e"))', ['e']],
];

const statics = (name) => (method) => ({
  source: `${name}.${method}`,
  record: (c, args) => call(c, name, method, ...args),
});
const constructors = (name) => ({
  source: `new ${name}`,
  record: (c, args) => make(c, name, ...args),
});
const on = (name, source, value) => (method) => ({
  source: `new ${name}(${source}).${method}`,
  record: (c, args) => make(c, name.replace(/<.*/, ''), value).invoke(method, args),
});
const builder = on('java.lang.StringBuilder', '"abcde"', 'abcde');
const string = on('java.lang.String', '"abc12"', 'abc12');
const list = on('java.util.ArrayList<Object>', 'java.util.List.of(2, 1, "b")', [2, 1, 'b']);

const unary = [
  ...['abs', 'round', 'signum', 'ulp', 'negateExact', 'sqrt'].map(statics('java.lang.Math')),
  ...['valueOf', 'format'].map(statics('java.lang.String')),
  ...['toString', 'isDigit', 'toUpperCase'].map(statics('java.lang.Character')),
  ...['Integer', 'Long', 'Short', 'Float', 'Double'].map((name) =>
    statics(`java.lang.${name}`)('valueOf'),
  ),
  ...['toString', 'asList', 'deepToString'].map(statics('java.util.Arrays')),
  ...['of', 'copyOf'].map(statics('java.util.List')),
  statics('java.math.BigDecimal')('valueOf'),
  ...['java.math.BigDecimal', 'java.lang.String', 'java.lang.StringBuilder'].map(constructors),
  ...['append', 'indexOf'].map(builder),
  ...['indexOf', 'contentEquals', 'formatted', 'compareTo'].map(string),
  ...['remove', 'add', 'contains'].map(list),
  statics('fixtures.Bounded')('text'),
];
const binary = [
  ...['max', 'floorMod', 'copySign', 'multiplyExact'].map(statics('java.lang.Math')),
  ...['format', 'join'].map(statics('java.lang.String')),
  ...['equals', 'binarySearch', 'asList'].map(statics('java.util.Arrays')),
  statics('java.util.List')('of'),
  constructors('java.lang.String'),
  builder('insert'),
  ...['within', 'below', 'between', 'larger', 'count'].map(statics('fixtures.Bounded')),
  ...['indexOf', 'replace'].map(string),
];

const cases = [
  ...unary.flatMap((method) => literals.map((a) => ({ method, args: [a] }))),
  ...binary.flatMap((method) =>
    literals.flatMap((a) => literals.map((b) => ({ method, args: [a, b] }))),
  ),
].map((each) => ({
  ...each,
  source: `${each.method.source}(${each.args.map(([source]) => source).join(', ')})`,
}));

/** Whether these parameters would change an argument's value: the design's one exception. */
function rounds(parameters: string, args) {
  return parameters.split(', ').some((type, i) => {
    const exact = args[i]?.[2];
    if (exact === undefined || !['float', 'double'].includes(type)) return false;
    return BigInt(type === 'float' ? Math.fround(Number(exact)) : Number(exact)) !== exact;
  });
}

const withoutAddresses = (text) => text.replace(/;?@[0-9a-f]+/g, '@');

async function askFarcall({ method, args }) {
  let steps = [];
  const record = (c) => {
    const result = method.record(
      c,
      args.map(([, value]) => value),
    );
    call(c, 'java.util.Arrays', 'deepToString', [result]);
  };
  const outcome = await java
    .run(record, {
      trace: (traced) => {
        steps = traced;
      },
    })
    .then(withoutAddresses, (error) => error.native?.className ?? error.code);
  const member = steps[method.source.includes(').') ? 1 : 0].member;
  return { parameters: member?.match(/\((.*)\)/)[1].replace('...', '[]'), outcome };
}

test('farcall agrees with javac on every call that compiles, and on every tie', async () => {
  const oracle = ['-cp', projectPath('build/fixtures/java'), 'fixtures.JavacOracle', folderWith()];
  const input = cases.map(({ source }) => source).join('\n');
  const flags = ['-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC'];
  const { stdout, stderr } = await start(javaProgram(), [...flags, ...oracle], { input }).ended;
  const verdicts = stdout.trimEnd().split('\n');
  expect(verdicts, stderr).toHaveLength(cases.length);

  const counts = { agreed: 0, keptTheValue: 0, ties: 0 };
  for (const [i, each] of cases.entries()) {
    const [verdict, parameters, escaped] = verdicts[i].split('\t');
    // A tie may be between overloads that the exception rules out.
    const couldRound = each.args.some(([, , exact]) => exact !== undefined);
    if (verdict === 'compiler.err.ref.ambiguous' && !couldRound) {
      expect.soft((await askFarcall(each)).outcome, each.source).toBe('AMBIGUOUS_OVERLOAD');
      counts.ties++;
    } else if (verdict === 'ok' && rounds(parameters, each.args)) {
      const ours = await askFarcall(each);
      if (ours.parameters) expect.soft(rounds(ours.parameters, each.args), each.source).toBe(false);
      else expect.soft(ours.outcome, each.source).toBe('NO_MATCHING_OVERLOAD');
      counts.keptTheValue++;
    } else if (verdict === 'ok') {
      const outcome = withoutAddresses(JSON.parse(`"${escaped}"`));
      expect.soft(await askFarcall(each), each.source).toEqual({ parameters, outcome });
      counts.agreed++;
    }
  }

  expect(counts.agreed).toBeGreaterThan(2000);
  expect(counts.keptTheValue).toBeGreaterThan(10);
  expect(counts.ties).toBeGreaterThan(10);
});
