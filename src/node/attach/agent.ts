// Starts an executor in a running JVM. The Dart launcher loads this too, as dist/node/attach.js.
import { createHash, randomBytes } from 'node:crypto';
import { dirname, join } from 'node:path';
import { FarcallError } from '../../graph/error.js';
import { printable } from '../../graph/printable.js';
import { commonArguments } from '../host/options.js';
import { hostJar } from '../java/command.js';
import { type Line, listJvms, runAttacher } from './attacher.js';
import type { AgentOptions } from './options.js';
import { checkAttachable, isOwn, USE_JAVAAGENT } from './process.js';

/**
 * Makes a JVM listen on loopback. It stops when its last client leaves, or after 30 seconds if none
 * has come. The JVM is told only the token's digest, so the token is in no argument or file.
 */
export async function startAgent(
  options: Partial<AgentOptions> & { readonly token?: string | undefined },
): Promise<{ port: number; token: string }> {
  const { pid, privateAccess, token = randomBytes(24).toString('base64url') } = options;
  if (pid === undefined || !Number.isInteger(pid) || pid < 1) {
    const message = `attach: give the pid of a JVM.\n${await describeJvms()}`;
    throw new FarcallError('BAD_ARGUMENT', message);
  }
  await checkAttachable(pid);
  const jar = hostJar();
  const lines = await runAttacher([
    String(pid),
    join(dirname(jar), 'farcall-agent.jar'),
    jar,
    createHash('sha256').update(token).digest('base64url'),
    ...commonArguments(options),
    ...(privateAccess ? ['--private'] : []),
  ]);
  const answer = lines.pop();
  if (answer?.word !== 'port') throw failure(pid, answer);
  return { port: Number(answer.text), token };
}

/** This user's JVMs, one on each line with its pid first. */
export async function describeJvms(): Promise<string> {
  const own = (await listJvms()).filter(({ pid }) => isOwn(pid));
  const lines = own.map(({ pid, command }) => `${pid} ${command}`);
  return lines.join('\n') || 'No JVM of this user is running.';
}

function failure(pid: number, answer: Line | undefined): FarcallError {
  const reason = printable(answer?.text ?? 'The attacher said nothing').replace(/\.?$/, '.');
  if (answer?.word === 'arguments') return new FarcallError('BAD_ARGUMENT', reason);
  const message =
    answer?.word === 'agent'
      ? `Process ${pid} did not load the agent: ${reason} A JVM must allow agents, have the ` +
        `module java.instrument, and be able to read ${dirname(hostJar())}.`
      : `Cannot attach to process ${pid}: ${reason} It may be paused, or forbid attaching. ` +
        `If it does: ${USE_JAVAAGENT}`;
  return new FarcallError('HOST_UNAVAILABLE', message);
}
