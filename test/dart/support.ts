import { dartCommand } from '../../scripts/dart.mjs';
import { start } from '../support/cli.js';
import { projectPath } from '../support/harness.js';

/** Test options: where the VM is emulated, one compilation can take minutes. */
export const compiling = { timeout: 600_000 };

type Options = Parameters<typeof start>[2] & { vmFlags?: string[] };

/** Runs a .dart or .dill file, which may import package:farcall, to its end. */
export function runDart(file: string, args: string[] = [], options: Options = {}) {
  const [program, ...flags] = dartCommand();
  const all = [...flags, ...(options.vmFlags ?? []), file, ...args];
  return start(program, all, { cwd: projectPath(''), input: '', ...options }).ended;
}
