import { compileDart, dartCommand } from '../../scripts/dart.mjs';
import { start } from '../support/cli.js';
import { projectPath } from '../support/harness.js';

type Options = Parameters<typeof start>[2] & { vmFlags?: string[] };

/** Starts a .dart or .dill file, which may import package:farcall, in the project's root. */
export function startDart(file: string, args: string[] = [], options: Options = {}) {
  const [program, ...flags] = dartCommand();
  const all = [...flags, ...(options.vmFlags ?? []), file, ...args];
  return start(program, all, { cwd: projectPath(''), ...options });
}

/** Runs a file to its end, and gives its status, stdout and stderr. */
export function runDart(file: string, args: string[] = [], options: Options = {}) {
  return startDart(file, args, { input: '', ...options }).ended;
}

/** Asks test/dart/peer.dart to do a task. */
export async function askDart(task: string[], input: unknown = null) {
  const peer = compileDart('test/dart/peer.dart');
  const { status, stdout, stderr } = await runDart(peer, task, { input: JSON.stringify(input) });
  if (status !== 0) throw new Error(stderr);
  return JSON.parse(stdout);
}
