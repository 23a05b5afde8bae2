// Whether a process can be attached to. The JDK wakes a JVM with SIGQUIT, which kills most other
// programs and some JVMs, and JDK 17 sends it to any pid. So all of this is settled beforehand.
import { existsSync, readFileSync, readlinkSync } from 'node:fs';
import { constants } from 'node:os';
import { FarcallError } from '../../graph/error.js';
import { printable } from '../../graph/printable.js';
import { listJvms } from './attacher.js';

export const USE_JAVAAGENT = 'Start it with farcall as a -javaagent, as docs/attaching.md shows.';

/** Throws unless the process is a JVM of this user that it is safe to signal. */
export async function checkAttachable(pid: number): Promise<void> {
  const refuse = (why: string): FarcallError =>
    new FarcallError('HOST_UNAVAILABLE', `Process ${pid} ${why}`);
  const status = statusOf(pid);
  if (!exists(pid) || status.State?.startsWith('Z')) {
    const message = `There is no process ${pid}. "farcall repl --pid" lists the JVMs.`;
    throw new FarcallError('HOST_UNAVAILABLE', message);
  }
  if (!isOwn(pid)) {
    const message = `Process ${pid} belongs to another user. Run farcall as that user.`;
    throw new FarcallError('UNAUTHORIZED', message);
  }
  if (status.Tgid && Number(status.Tgid) !== pid) {
    throw refuse(`is a thread. Its process is ${status.Tgid}.`);
  }
  const maps = read(pid, 'maps');
  if (!maps) {
    if ((await listJvms()).some((jvm) => jvm.pid === pid)) return;
    throw refuse('is not a JVM, or is one that forbids attaching. It was left alone.');
  }
  if (!/\/libjvm\.so( \(deleted\))?$/m.test(maps)) {
    throw refuse(`is ${printable(status.Name ?? 'a program')}, not a JVM. It was left alone.`);
  }
  const obstacle = obstacleIn(pid, status, maps);
  if (obstacle) throw refuse(obstacle);
}

export function isOwn(pid: number): boolean {
  const effective = statusOf(pid).Uid?.split('\t')[1];
  return effective ? Number(effective) === process.geteuid?.() : probe(pid) !== 'EPERM';
}

/** Whether the process was started with a JVM flag set this way. The last mention counts. */
function hasFlag(pid: number, name: string, sign: '+' | '-'): boolean {
  const variables = read(pid, 'environ').split('\0');
  const from = (variable: string): string[] =>
    variables.filter((each) => each.startsWith(`${variable}=`)).flatMap((it) => it.split(/[=\s]/));
  const last = [
    ...from('JAVA_TOOL_OPTIONS'),
    ...from('JDK_JAVA_OPTIONS'),
    ...read(pid, 'cmdline').split('\0'),
    ...from('_JAVA_OPTIONS'),
  ]
    .filter((word) => word === `-XX:+${name}` || word === `-XX:-${name}`)
    .pop();
  return last === `-XX:${sign}${name}`;
}

function obstacleIn(pid: number, status: Status, maps: string): string | undefined {
  if (maps.includes('/libj9vm')) return `is an OpenJ9 JVM, and not HotSpot. ${USE_JAVAAGENT}`;
  if (/^t/i.test(status.State ?? '')) return 'is stopped. Let it continue first.';
  if (hasFlag(pid, 'DisableAttachMechanism', '+')) {
    return `forbids attaching, with -XX:+DisableAttachMechanism. ${USE_JAVAAGENT}`;
  }
  if (hasFlag(pid, 'EnableDynamicAgentLoading', '-')) {
    return `forbids agents, with -XX:-EnableDynamicAgentLoading. ${USE_JAVAAGENT}`;
  }
  if (networkOf(pid) !== networkOf(process.pid)) {
    return 'has a network of its own, as in a container. Run farcall in there.';
  }
  // A JVM that has its socket open is not signalled.
  const ownPid = status.NSpid?.split('\t').pop() ?? pid;
  if (existsSync(`/proc/${pid}/root/tmp/.java_pid${ownPid}`)) return undefined;
  const caught = BigInt(`0x${status.SigCgt ?? 0}`);
  if ((caught >> BigInt(constants.signals.SIGQUIT - 1)) & 1n) return undefined;
  return (
    'does not handle SIGQUIT, so attaching would kill it. It was left alone. It is still ' +
    'starting, or it runs with -Xrs and has no attach socket.'
  );
}

type Status = Partial<Record<'Name' | 'State' | 'Tgid' | 'Uid' | 'NSpid' | 'SigCgt', string>>;

function statusOf(pid: number): Status {
  const lines = read(pid, 'status').matchAll(/^(\w+):\t(.*)$/gm);
  return Object.fromEntries([...lines].map(([, name, value]) => [name, value]));
}

function exists(pid: number): boolean {
  return probe(pid) !== 'ESRCH';
}

/** Signal 0 is never delivered. It only fails as a real one would. */
function probe(pid: number): string | undefined {
  try {
    process.kill(pid, 0);
    return undefined;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code;
  }
}

function networkOf(pid: number): string | undefined {
  try {
    return readlinkSync(`/proc/${pid}/ns/net`);
  } catch {
    return undefined;
  }
}

/** Empty where there is no /proc, or it may not be read. */
function read(pid: number, file: string): string {
  try {
    return readFileSync(`/proc/${pid}/${file}`, 'utf8');
  } catch {
    return '';
  }
}
