// Fuzzes the decoders: node scripts/fuzz.mjs java|objc|typescript|dart [--seconds N | --runs N]
// `--runs` starts from a fixed seed, as the tests do. `--seconds` explores, and keeps its corpus.
import { existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { parseArgs } from 'node:util';
import { clang, requireClang, unite, units } from './clang.mjs';
import { compileDart, dartCommand } from './dart.mjs';
import { fail, filesIn, isStale, requireTools, root, run, say } from './lib.mjs';
import { build } from './setup.mjs';

const JAZZER_VERSION = '0.24.0';
const FIXED_SEED = 1;
const RUNS_IN_ROUND = 10_000;

/** Makes the inputs, and gives the arguments that libFuzzer and Jazzer have in common. */
async function fuzzerArguments(platform, { runs, seconds }) {
  const { seedsFor } = await import('../test/fuzz/seeds.mjs');
  const seeds = join(root, `build/fuzz/${platform}/seeds`);
  const corpus = runs ? seeds : join(root, `build/fuzz/${platform}/corpus`);
  const findings = join(root, `test/fuzz/findings/${platform}`);
  rmSync(seeds, { recursive: true, force: true });
  for (const folder of [seeds, corpus, findings]) mkdirSync(folder, { recursive: true });
  for (const [index, seed] of (await seedsFor(platform)).entries()) {
    writeFileSync(join(seeds, String(index)), seed);
  }
  return [
    ...(runs ? [`-runs=${runs}`, `-seed=${FIXED_SEED}`] : [`-max_total_time=${seconds}`]),
    ...['-max_len=4096', '-timeout=60', '-report_slow_units=60', '-print_final_stats=1'],
    `-artifact_prefix=${findings}/`,
    ...new Set([corpus, seeds, findings]),
  ];
}

function fetchJazzer(artifact) {
  const jar = `.cache/fuzz/${artifact}-${JAZZER_VERSION}.jar`;
  if (existsSync(join(root, jar))) return jar;
  requireTools({ mvn: 'maven' }, 'brew install maven');
  say(`fetching ${artifact} into .cache/fuzz`);
  run('mvn', [
    ...['--batch-mode', '--quiet', 'org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy'],
    `-Dartifact=com.code-intelligence:${artifact}:${JAZZER_VERSION}`,
    `-DoutputDirectory=${join(root, '.cache/fuzz')}`,
  ]);
  return jar;
}

async function java(budget) {
  const [jar, sources, classes] = ['dist/java/farcall.jar', 'test/fuzz/java', 'build/fuzz/classes'];
  if (isStale(`${classes}/dev/farcall/internal/connection/DecoderFuzzer.class`, [jar, sources])) {
    run('javac', ['-Xlint:all', '-Werror', '-cp', jar, '-d', classes, ...filesIn(sources)]);
  }
  const classpath = [...['jazzer', 'jazzer-api'].map(fetchJazzer), jar, classes];
  run('java', [
    ...['-Xmx512m', '-XX:+UseSerialGC', '-cp', classpath.join(delimiter)],
    'com.code_intelligence.jazzer.Jazzer',
    '--target_class=dev.farcall.internal.connection.DecoderFuzzer',
    '--instrumentation_includes=dev.farcall.**',
    '--reproducer_path=build/fuzz/java',
    ...(await fuzzerArguments('java', budget)),
  ]);
}

async function objc(budget) {
  const program = 'build/fuzz/objc/fuzzer';
  const sources = ['native/objc/src', 'test/fuzz/objc'];
  const args = await fuzzerArguments('objc', budget);
  if (isStale(program, [...sources, 'native/objc/include'])) {
    const toolchain = await requireClang('libclang-rt-dev');
    say('compiling the Objective-C fuzzer');
    const flags = ['-gline-tables-only', '-fsanitize=fuzzer,address'];
    const unit = unite('fuzzer', units(...sources));
    clang(toolchain, ...flags, unit, '-o', program, ...toolchain.linkFlags);
  }
  // Foundation keeps much until the process ends. A leak for each input passes the limit instead.
  const env = { ...process.env, ASAN_OPTIONS: 'detect_leaks=0:quarantine_size_mb=32' };
  run(program, ['-rss_limit_mb=768', '-malloc_limit_mb=32', '-print_funcs=0', ...args], { env });
}

/** Runs a client's own mutation tests, each round with another seed, until the time is up. */
function rounds({ runs, seconds }, command) {
  const [program, ...args] = command;
  const end = Date.now() + (runs ? 0 : seconds * 1000);
  let total = 0;
  do {
    const seed = runs ? FIXED_SEED : Math.floor(Math.random() * 2 ** 31);
    const chosen = { FARCALL_FUZZ_SEED: seed, FARCALL_FUZZ_RUNS: runs ?? RUNS_IN_ROUND };
    say(`${chosen.FARCALL_FUZZ_RUNS} inputs for each test, with FARCALL_FUZZ_SEED=${seed}`);
    run(program, args, { env: { ...process.env, ...chosen } });
    total += chosen.FARCALL_FUZZ_RUNS;
  } while (Date.now() < end);
  say(`each test passed on ${total} inputs`);
}

function typescript(budget) {
  const files = ['test/client/protocol.test.ts', 'test/fuzz/json-form.test.ts'];
  rounds(budget, ['node_modules/.bin/vitest', 'run', ...files, '-t', 'whatever is done']);
}

function dart(budget) {
  rounds(budget, [...dartCommand(), compileDart('native/dart/test/all.dart'), 'client']);
}

function parseArguments(targets) {
  const usage = `usage: fuzz.mjs ${Object.keys(targets).join('|')} [--seconds N | --runs N]`;
  const options = { seconds: { type: 'string', default: '60' }, runs: { type: 'string' } };
  try {
    const { positionals, values } = parseArgs({ options, allowPositionals: true });
    const areCounts = Object.values(values).every((value) => /^[1-9]\d*$/.test(value));
    if (!areCounts || !Object.hasOwn(targets, positionals.join())) fail(usage);
    const budget = { seconds: Number(values.seconds), runs: values.runs && Number(values.runs) };
    return { target: targets[positionals[0]], budget };
  } catch (error) {
    return fail(`${error.message}\n${usage}`);
  }
}

const { target, budget } = parseArguments({ java, objc, typescript, dart });
await build();
await target(budget);
