// Who is measured, and how each is installed and started.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { createInterface } from 'node:readline';
import { compileDart, dartCommand } from '../scripts/dart.mjs';
import { pythonWith, requireTools, root, run, say } from '../scripts/lib.mjs';

const cache = join(root, '.cache/bench');
const python = join(cache, 'venv/bin/python');
const node = (script, ...args) => [
  process.execPath,
  join(root, 'bench/contenders', script),
  ...args,
];
const inPython = (...args) => [python, join(root, 'bench/contenders/in_python.py'), ...args];
const javaEcho = ['java', '-cp', cache, 'Echo'];
const LIBRARIES = ['com.h2database:h2:2.3.232', 'org.apache.poi:poi-ooxml:5.4.1'];

/** An echo in each way that might be the fastest. One watches for 100 µs, as the executors do. */
function floors(transport, echo) {
  const floor = (placing, watch) =>
    node('floor.mjs', transport, placing, ...echo, transport, watch);
  return {
    'floor, one core': floor('together', '0'),
    'floor, two cores': floor('apart', '0'),
    'floor, two cores, watching': floor('apart', '100'),
  };
}

/** For each group: what installs its contenders, and gives their commands. */
export const groups = {
  java: () => ({
    ...floors('stdio', javaEcho),
    farcall: node('farcall.mjs', 'java'),
    'farcall, no class archive': [
      ...['env', `FARCALL_CACHE_DIR=${join(cache, 'empty')}`],
      ...node('farcall.mjs', 'java', 'start'),
    ],
  }),
  dart: () => ({
    'farcall from Dart': [...dartCommand(), compileDart('bench/contenders/farcall.dart')],
  }),
  peers() {
    installPeers();
    return {
      Py4J: inPython('py4j'),
      'node-java sync': node('in-node.mjs', cache, 'java', 'sync'),
      'node-java async': node('in-node.mjs', cache, 'java', 'async'),
      'java-bridge sync': node('in-node.mjs', cache, 'java-bridge', 'sync'),
      'java-bridge async': node('in-node.mjs', cache, 'java-bridge', 'async'),
      JPype: inPython('jpype'),
    };
  },
  async libraries() {
    installPeers();
    const { resolveMaven } = await import('../dist/node/maven.js');
    const jars = (await resolveMaven(LIBRARIES, say)).join(delimiter);
    return {
      farcall: node('libraries.mjs', 'farcall', jars),
      'node-java sync': node('libraries.mjs', 'nodeJava', jars, cache),
      JPype: inPython('jpype', jars),
    };
  },
  tcp: () => ({ ...floors('tcp', javaEcho), farcall: node('farcall.mjs', 'java', 'tcp') }),
  objc: () => ({ ...floors('stdio', [join(cache, 'echo')]), farcall: node('farcall.mjs', 'objc') }),
};

/** Keeps every core busy until this process ends. */
export function occupyCores() {
  const spin = 'while (process.kill(Number(process.argv[1]), 0)) for (let i = 0; i < 1e8; i++);';
  for (let core = 0; core < availableParallelism(); core++) {
    spawn(process.execPath, ['--eval', spin, process.pid], { stdio: 'ignore' }).unref();
  }
}

export function buildFloors() {
  requireTools({ cc: 'gcc', taskset: 'util-linux' });
  mkdirSync(cache, { recursive: true });
  run('javac', ['-d', cache, 'bench/floor/Echo.java']);
  run('cc', ['-O2', '-o', join(cache, 'echo'), 'bench/floor/echo.c']);
}

function installPeers() {
  const done = join(cache, 'peers-installed');
  if (existsSync(done)) return;
  say(
    'installing Py4J, JPype, java and java-bridge into .cache/bench; java takes a minute to compile',
  );
  requireTools({ make: 'make', 'g++': 'g++' });
  pythonWith(join(cache, 'venv'), ['py4j==0.10.9.9', 'JPype1==1.8.1']);
  writeFileSync(join(cache, 'package.json'), '{ "private": true }');
  // The headers that came with Node spare node-gyp a download.
  const env = { npm_config_nodedir: dirname(dirname(process.execPath)), ...process.env };
  run('npm', ['install', '--no-audit', '--no-fund', 'java@0.18.0', 'java-bridge@2.8.0'], {
    cwd: cache,
    stdio: ['ignore', 2, 2],
    env,
  });
  writeFileSync(done, '');
}

/** Starts a contender, and waits for its first result. */
export async function startContender([program, ...args]) {
  const start = performance.now();
  const child = spawn(program, args, { stdio: ['pipe', 'pipe', 'inherit'] });
  const exited = once(child, 'exit');
  const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
  const reply = async () => {
    const { done, value } = await lines.next();
    if (done) throw new Error(`${args.join(' ')} failed`);
    // A library in a peer's own process may log to its stdout, as POI does.
    return /^(\[".*\]|[\d.e-]+)$/.test(value) ? JSON.parse(value) : reply();
  };
  const workloads = await reply();
  return {
    workloads,
    startSeconds: (performance.now() - start) / 1000,
    /** Seconds for one operation, as the mean of `count`. */
    async time(workload, count) {
      child.stdin.write(`${JSON.stringify({ workload, count })}\n`);
      return (await reply()) / count;
    },
    async stop() {
      child.stdin.end();
      await exited;
    },
  };
}
