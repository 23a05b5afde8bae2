// A listening host with the Workload fixture loaded, and the means to see what its process holds.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { fail, root } from '../../scripts/lib.mjs';
import { build, script } from '../../scripts/setup.mjs';

export const MIB = 2 ** 20;
export const inMiB = (bytes) => Number((bytes / MIB).toFixed(1));

const hostOptions = {
  java: {
    classpath: [join(root, 'build/fixtures/java')],
    // With these the JVM's own threads and heap pages stay constant, so a change is the executor's.
    jvmArgs: [
      ...['-Xms256m', '-Xmx256m', '-XX:+AlwaysPreTouch', '-XX:+UseSerialGC'],
      ...['-XX:-UseDynamicNumberOfCompilerThreads', '-XX:MarkSweepAlwaysCompactCount=1'],
    ],
  },
  objc: { libraries: [join(root, 'build/fixtures/objc/libfixtures.so')] },
};

/** Reads `[java|objc]... [--NAME N]...`, and builds what those platforms need. */
export async function prepare(defaults) {
  const names = Object.keys(defaults);
  const usage = `arguments: [java] [objc] ${names.map((name) => `[--${name} N]`).join(' ')}`;
  const options = Object.fromEntries(names.map((name) => [name, { type: 'string' }]));
  const { positionals, values } = parseArgs({ options, allowPositionals: true, strict: false });
  const settings = { ...defaults };
  for (const [name, value] of Object.entries(values)) {
    if (!names.includes(name) || !/^[1-9]\d*$/.test(value)) fail(usage);
    settings[name] = Number(value);
  }
  if (!positionals.every((platform) => Object.hasOwn(hostOptions, platform))) fail(usage);
  if (process.platform !== 'linux') fail('this reads /proc, so it needs Linux');
  const platforms = positionals.length > 0 ? positionals : Object.keys(hostOptions);
  await build();
  for (const platform of platforms) script(`${platform}.mjs`, 'fixtures');
  return { platforms, ...settings };
}

export async function startHost(platform) {
  const { connect, listen } = await import('farcall/node');
  // On a busy machine the default wait of the main thread is a timed test.
  const host = await listen(platform, { ...hostOptions[platform], mainThreadWaitMs: 60_000 });
  const attach = () => connect({ port: host.port, token: host.token });
  const observer = await attach();
  return {
    attach,
    /** What the whole process holds. `heap` is the bytes in use, after a collection for Java. */
    async census() {
      const context = observer.context();
      context.classFromString(workloadClass[platform]).invoke('census');
      const counts = await context.execute({ timeoutMs: 60_000 });
      const status = readFileSync(`/proc/${host.pid}/status`, 'utf8');
      return {
        ...counts,
        resident: Number(/VmRSS:\s*(\d+)/.exec(status)[1]) * 1024,
        threads: Number(/Threads:\s*(\d+)/.exec(status)[1]),
        descriptors: readdirSync(`/proc/${host.pid}/fd`).length,
      };
    },
    async close() {
      await observer.close();
      await host.close();
    },
  };
}

export const workloadClass = { java: 'fixtures.Workload', objc: 'Workload' };

/** Takes a census until one passes or the time is up, and gives the last. */
export async function settle(host, passes, seconds) {
  const deadline = Date.now() + seconds * 1000;
  for (;;) {
    const census = await host.census();
    if (passes(census) || Date.now() > deadline) return census;
    await sleep(200);
  }
}

setFlagsFromString('--expose-gc');
const collectGarbage = runInNewContext('gc');

/** The bytes that this process has in use, buffers included. */
export function clientHeap() {
  // The second collection waits for the first to finish freeing buffers.
  collectGarbage();
  collectGarbage();
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}

/** Prints each criterion that is not met, and makes the process fail for it. */
export function judge(label, criteria) {
  for (const [criterion, isMet] of Object.entries(criteria)) {
    if (isMet) continue;
    console.error(`FAILED: ${label}: ${criterion}`);
    process.exitCode = 1;
  }
}
