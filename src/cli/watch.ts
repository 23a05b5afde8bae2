import { realpath } from 'node:fs/promises';
import type { Connection } from '../connection/connection.js';
import { Disposal } from './disposal.js';
import { FileWatcher } from './file-watcher.js';
import { catchStrays, isCancellation, Job, supervise } from './job.js';
import { printNote, reportThrown, UsageError } from './output.js';
import { loadProgram, type RunFlags, runProgram } from './program.js';
import { openTarget } from './target.js';

/** Runs a file again after each save, until the process is ended. */
export async function watch(file: string, flags: RunFlags): Promise<never> {
  if (file === '-') throw new UsageError('--watch needs a file, not stdin.');
  const report = (error: unknown): void => {
    if (!isCancellation(error)) reportThrown(error);
  };
  const open = async (): Promise<Connection> => {
    const opened = await openTarget(flags);
    supervise(opened, flags.trace, report);
    return opened;
  };
  let connection = await open();
  catchStrays(report);
  printNote(`Watching ${file}. Press Ctrl-C to stop.`);
  for (;;) {
    const files = new FileWatcher();
    files.add(file);
    files.add(await realpath(file).catch(() => file));
    let dispose: (() => Promise<void>) | undefined;
    try {
      const program = await loadProgram(file, files.add);
      if (connection.internals.hasEnded) {
        connection = await open();
        printNote('The connection had ended. This is a new one.');
      }
      const job = new Job(connection);
      const disposal = new Disposal(job, report);
      dispose = () => disposal.run().then(() => job.freeAll());
      // The run is not waited for: the next save cancels it.
      job
        .run(() => runProgram(program, job, disposal, flags))
        .catch((error) => job.isCancelled || report(error));
    } catch (error) {
      report(error);
    }
    await files.changed;
    await dispose?.();
    printNote(`Reloading ${file}`);
  }
}
