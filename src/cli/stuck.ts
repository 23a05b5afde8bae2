// Cancelling cannot stop every call: `ServerSocket.accept()` ignores it. Such a call holds the
// connection's thread, and all later ones would wait behind it, even the `close()` that ends it.
import type { Connection } from '../connection/connection.js';
import { printNote } from './output.js';

/** How long a cancelled call may take to return before it counts as stuck. */
const PATIENCE_MS = 1000;
const STILL_RUNNING = 'The call is still running, because native code cannot be forced to stop.';

/** After a cancellation, makes sure that later calls can run, and says so if one is left behind. */
export async function getPastStuckCall(connection: Connection): Promise<void> {
  const { supervisor } = connection.internals;
  if (!supervisor || supervisor.thread) return;
  // An empty context is answered as soon as the connection's thread is free.
  const freed = connection.execute(connection.context()).catch(() => {});
  if (await endsWithin(freed, PATIENCE_MS)) return;

  if (connection.features.includes('abandon')) {
    const abandoned = connection.abandon().then(
      (stuck) => stuck.length > 0 && printNote(`${STILL_RUNNING} Later calls get a new thread.`),
      () => {},
    );
    // An executor that is paused answers nothing, and the user must not be kept waiting for it.
    await endsWithin(abandoned, 5 * PATIENCE_MS);
  } else {
    printNote(`${STILL_RUNNING} Until it returns, later calls run on background threads.`);
    supervisor.thread = 'background';
    void freed.then(() => {
      supervisor.thread = undefined;
    });
  }
}

export async function endsWithin(work: Promise<unknown>, ms: number): Promise<boolean> {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<boolean>((resolve) => {
    timer = setTimeout(resolve, ms, false);
  });
  return Promise.race([work.then(() => true), late]).finally(() => clearTimeout(timer));
}
