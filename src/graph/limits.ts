import { FarcallError } from './error.js';

/** Bounds on what crosses a connection. Each is checked before memory is spent on it. */
export interface Limits {
  /** Bytes in one message. Both ends hold a whole message in memory. Default: 64 MiB. */
  readonly messageBytes: number;
  /** Lists and maps inside one another. It guards the stack, and ends a cycle. Default: 128. */
  readonly depth: number;
  /** Steps in one graph, and elements in one `each`. Default: 1,000,000. */
  readonly steps: number;
}

export const defaultLimits: Limits = { messageBytes: 64 * 1024 * 1024, depth: 128, steps: 1e6 };

/** The depth of what is inside a container at `depth`, if the limit allows one there. */
export function deeper(depth: number, limits: Limits): number {
  if (depth < limits.depth) return depth + 1;
  throw new FarcallError(
    'LIMIT_EXCEEDED',
    `A value is nested more than ${limits.depth} deep, or contains itself. ` +
      'Flatten it, or raise limits.depth.',
  );
}

export function tooLarge(bytes: number, limit: number): FarcallError {
  return new FarcallError(
    'LIMIT_EXCEEDED',
    `A message of at least ${bytes} bytes is over the limit of ${limit}. ` +
      'Send it in parts, or raise limits.messageBytes.',
  );
}
