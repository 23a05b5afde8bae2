import * as s from 'superstruct';
import { callable, limitFields, wholeNumber } from '../../connection/options.js';
import type { Platform } from '../../graph/graph.js';
import type { Limits } from '../../graph/limits.js';

/** Which classes and members may be reached. docs/security.md has the rules. */
export interface Policy {
  /** Globs such as `java.util.*` or `java.lang.Math#max`. An empty list denies everything. */
  readonly allow?: readonly string[] | undefined;
  /** Globs that win over `allow`. */
  readonly deny?: readonly string[] | undefined;
}

interface CommonHostOptions {
  /** `handles` is how many may be live on one connection. Default: 1,000,000. */
  readonly limits?: Partial<Limits & { handles: number }> | undefined;
  readonly policy?: Policy | undefined;
  /**
   * Also reach the members of the app's own classes that are not public. Under a policy they are
   * `DENIED`. Objective-C hides no method at run time, so there it changes nothing.
   */
  readonly privateAccess?: boolean | undefined;
  /** How long the main thread may wait for a callback's value. Default: 2 seconds. */
  readonly mainThreadWaitMs?: number | undefined;
  /** Receives what native code prints. Default: it goes to this process's stderr. */
  readonly onOutput?: ((text: string) => void) | undefined;
  /** Receives what is wrong but stops nothing. Default: `console.warn`. */
  readonly onWarning?: ((message: string) => void) | undefined;
}

/** How `launch` and `listen` start a JVM. */
export interface JavaHostOptions extends CommonHostOptions {
  /** Jars, folders of classes, or `folder/*` for every jar in a folder. */
  readonly classpath?: readonly string[] | undefined;
  /**
   * Artifacts as `group:artifact:version`. They and what they depend on follow `classpath`. The
   * user's own Maven fetches them the first time, and reports its progress to `onOutput`.
   */
  readonly maven?: readonly string[] | undefined;
  readonly jvmArgs?: readonly string[] | undefined;
}

/** Which Objective-C headers natural calls know, besides Foundation's. */
export interface HeaderOptions {
  /** Names such as `UIKit`, or paths that end in `.framework`. A launched host also loads them. */
  readonly frameworks?: readonly string[] | undefined;
  /** Paths of header files. */
  readonly headers?: readonly string[] | undefined;
}

/** How `launch` and `listen` start the Objective-C host. */
export interface ObjCHostOptions extends CommonHostOptions, HeaderOptions {
  /** Shared libraries or frameworks to load. */
  readonly libraries?: readonly string[] | undefined;
}

export type HostOptions<P extends Platform> = { java: JavaHostOptions; objc: ObjCHostOptions }[P];

export const argument = s.define<string>(
  'a non-empty string',
  (value) => typeof value === 'string' && value !== '' && !value.includes('\0'),
);
const argumentList = s.optional(s.array(argument));

export const headerFields = { frameworks: argumentList, headers: argumentList };

const common = {
  limits: s.optional(s.object({ ...limitFields, handles: s.optional(wholeNumber(1)) })),
  policy: s.optional(s.object({ allow: argumentList, deny: argumentList })),
  privateAccess: s.optional(s.define<boolean>('true or false', (it) => typeof it === 'boolean')),
  mainThreadWaitMs: s.optional(wholeNumber(0)),
  onOutput: callable,
  onWarning: callable,
};

export const hostFields = {
  java: { ...common, classpath: argumentList, maven: argumentList, jvmArgs: argumentList },
  objc: { ...common, ...headerFields, libraries: argumentList },
};

/** The arguments that both hosts take. */
export function commonArguments({ limits, policy, mainThreadWaitMs }: CommonHostOptions): string[] {
  const numbers = {
    '--max-message-bytes': limits?.messageBytes,
    '--max-depth': limits?.depth,
    '--max-steps': limits?.steps,
    '--max-handles': limits?.handles,
    '--main-thread-wait-ms': mainThreadWaitMs,
  };
  return [
    ...Object.entries(numbers).flatMap(([flag, n]) => (n === undefined ? [] : [flag, String(n)])),
    ...(policy?.allow?.length === 0 ? ['--allow-none'] : []),
    ...(policy?.allow ?? []).flatMap((glob) => ['--allow', glob]),
    ...(policy?.deny ?? []).flatMap((glob) => ['--deny', glob]),
  ];
}
