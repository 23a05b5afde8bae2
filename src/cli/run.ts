import { Disposal } from './disposal.js';
import { catchStrays, isCancellation, Job, supervise } from './job.js';
import { exit, reportThrown } from './output.js';
import { loadProgram, type RunFlags, runProgram } from './program.js';
import { openTarget } from './target.js';

export async function run(file: string, flags: RunFlags): Promise<void> {
  if (flags.watch) return (await import('./watch.js')).watch(file, flags);
  const program = await loadProgram(file);
  const connection = await openTarget(flags);
  const job = new Job(connection);
  const report = (error: unknown): void => {
    reportThrown(error);
    process.exitCode = 1;
  };
  const disposal = new Disposal(job, report);
  // The first error ends the command, wherever it comes from. Others would only follow from it.
  const failure = await new Promise<{ error: unknown } | undefined>((end) => {
    const fail = (error: unknown): void => {
      // A signal has cancelled the job, and ends the command by itself.
      if (!isCancellation(error)) end({ error });
    };
    catchStrays(fail);
    supervise(connection, flags.trace, fail);
    // A rejection that nobody handles is known only when the microtasks have run.
    runProgram(program, job, disposal, flags).then(() => setImmediate(end, undefined), fail);
  });
  if (failure) report(failure.error);
  if (!disposal.isEmpty) await disposal.run();
  await connection.close();
  await exit(failure ? 1 : Number(process.exitCode ?? 0));
}
