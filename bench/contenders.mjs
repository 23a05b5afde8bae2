// Who is measured, and how each is installed and started.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { createInterface } from 'node:readline';
import { pythonWith, requireTools, root, run, say } from '../scripts/lib.mjs';

const cache = join(root, '.cache/bench');
const python = join(cache, 'venv/bin/python');
const node = (script, ...args) => [
  process.execPath,
  join(root, 'bench/contenders', script),
  ...args,
];
const inPython = (peer) => [python, join(root, 'bench/contenders/in_python.py'), peer];
const javaEcho = ['java', '-cp', cache, 'Echo'];

/** Each group is one table. Its first contender is its floor. */
export const groups = {
  java: {
    floor: node('floor.mjs', 'stdio', ...javaEcho),
    farcall: node('farcall.mjs', 'java'),
  },
  peers: {
    Py4J: inPython('py4j'),
    'node-java sync': node('in-node.mjs', cache, 'java', 'sync'),
    'node-java async': node('in-node.mjs', cache, 'java', 'async'),
    'java-bridge sync': node('in-node.mjs', cache, 'java-bridge', 'sync'),
    'java-bridge async': node('in-node.mjs', cache, 'java-bridge', 'async'),
    JPype: inPython('jpype'),
  },
  tcp: {
    floor: node('floor.mjs', 'tcp', ...javaEcho, 'tcp'),
    farcall: node('farcall.mjs', 'java', 'tcp'),
  },
  objc: {
    floor: node('floor.mjs', 'stdio', join(cache, 'echo')),
    farcall: node('farcall.mjs', 'objc'),
  },
};

export function buildFloors() {
  requireTools({ cc: 'gcc' });
  mkdirSync(cache, { recursive: true });
  run('javac', ['-d', cache, 'bench/floor/Echo.java']);
  run('cc', ['-O2', '-o', join(cache, 'echo'), 'bench/floor/echo.c']);
}

export function installPeers() {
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
    return JSON.parse(value);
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
