import { catchStrays, Job, supervise } from './job.js';
import { exit, reportThrown } from './output.js';
import { loadProgram, type RunFlags, runProgram } from './program.js';
import { openTarget } from './target.js';

export async function run(file: string, flags: RunFlags): Promise<void> {
  if (flags.watch) return (await import('./watch.js')).watch(file, flags);
  const program = await loadProgram(file);
  const connection = await openTarget(flags);
  // The first error ends the command, wherever it comes from. Others would only follow from it.
  const failure = await new Promise<{ error: unknown } | undefined>((end) => {
    const fail = (error: unknown): void => end({ error });
    catchStrays(fail);
    supervise(connection, flags.trace, fail);
    // A rejection that nobody handles is known only when the microtasks have run.
    runProgram(program, new Job(connection), flags).then(() => setImmediate(end, undefined), fail);
  });
  if (failure) reportThrown(failure.error);
  await connection.close();
  await exit(failure ? 1 : Number(process.exitCode ?? 0));
}
