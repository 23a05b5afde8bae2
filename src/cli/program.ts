// What `farcall run` runs: a script, or else a JSON graph.
import type { Disposal } from './disposal.js';
import { readGraphFile } from './graph-file.js';
import type { Job } from './job.js';
import type { TargetFlags } from './options.js';
import { printOut } from './output.js';
import { resultText } from './values/result.js';

export interface RunFlags extends TargetFlags {
  json?: boolean;
  trace?: boolean;
  watch?: boolean;
}

/** Gives the result to print, or undefined for none. */
export type Program = (job: Job, disposal: Disposal, flags: RunFlags) => Promise<unknown>;

/** Reads and checks a file without running any of it. `onPath` is told what else it reads. */
export async function loadProgram(
  file: string,
  onPath: (path: string) => void = () => {},
): Promise<Program> {
  if (/\.([cm]?[jt]s|[jt]sx)$/i.test(file)) {
    return (await import('./script/load.js')).loadScript(file, onPath);
  }
  const contextFor = await readGraphFile(file);
  return ({ connection }) => connection.execute(contextFor(connection.platform));
}

export async function runProgram(
  program: Program,
  job: Job,
  disposal: Disposal,
  flags: RunFlags,
): Promise<void> {
  const result = await program(job, disposal, flags);
  if (result === undefined || job.isCancelled) return;
  const text = await resultText(result, job.connection, flags);
  if (!job.isCancelled) printOut(`${text}\n`);
}
