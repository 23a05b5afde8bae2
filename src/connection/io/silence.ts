import type { Link } from './link.js';

/** Silence is counted in ticks, so a pause of this process is one tick however long it lasts. */
const TICKS = 4;

/**
 * Calls `onSilent` when nothing has arrived for `ms`, though the other side was asked, and
 * `onHeard` when something then does. Gives the way to stop.
 */
export function watchSilence(
  link: Link,
  ping: () => void,
  ms: number,
  onSilent: () => void,
  onHeard?: () => void,
): () => void {
  let heard = link.received;
  let quiet = 0;
  const timer = setInterval(() => {
    if (link.reason) return clearInterval(timer);
    if (link.received !== heard) {
      if (quiet >= TICKS) onHeard?.();
      heard = link.received;
      quiet = 0;
    } else if (++quiet === 1) {
      ping();
    } else if (quiet === TICKS) {
      onSilent();
    }
  }, ms / TICKS);
  // Only Node's timers have this. There, watching must not keep the process alive.
  (timer as { unref?(): void }).unref?.();
  return () => clearInterval(timer);
}
