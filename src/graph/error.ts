export const errorCodes = [
  'CLASS_NOT_FOUND',
  'MEMBER_NOT_FOUND',
  'NO_MATCHING_OVERLOAD',
  'AMBIGUOUS_OVERLOAD',
  'BAD_ARGUMENT',
  'NULL_RECEIVER',
  'NATIVE_EXCEPTION',
  'INVALID_GRAPH',
  'RELEASED_HANDLE',
  'DENIED',
  'UNAUTHORIZED',
  'LIMIT_EXCEEDED',
  'TIMEOUT',
  'CANCELLED',
  'DISCONNECTED',
  'UNSUPPORTED_PLATFORM',
  'VERSION_MISMATCH',
  'HOST_UNAVAILABLE',
] as const;

/** Why a call failed. docs/errors.md explains each code. */
export type ErrorCode = (typeof errorCodes)[number];

/** An exception or `NSError`, as native code raised it. */
export interface NativeError {
  /** The Java class, or the name of an `NSException`. */
  readonly className: string;
  readonly message: string | null;
  readonly stack: string;
  /** The classes and interfaces above it, nearest first. An old executor does not list them. */
  readonly supertypes?: readonly string[];
  readonly cause?: NativeError;
  /** What else it carries, such as an `NSError`'s `domain` and `code`. */
  readonly details?: Readonly<Record<string, unknown>>;
}

/** Every failure that farcall reports. */
export class FarcallError extends Error {
  override readonly name = 'FarcallError';
  readonly code: ErrorCode;
  /** The call that failed, from 0. Those before it have run, and those after it have not. */
  declare readonly step?: number;
  /** What native code threw, if it did. */
  declare readonly native?: NativeError;
  /** The exception itself, as a live object. Only calls made through `live()` have it. */
  declare readonly thrown?: unknown;

  constructor(
    code: ErrorCode,
    message: string,
    details: {
      step?: number | undefined;
      native?: NativeError | undefined;
      thrown?: unknown;
      cause?: unknown;
    } = {},
  ) {
    super(message, details.cause === undefined ? undefined : { cause: details.cause });
    this.code = code;
    if (details.step !== undefined) this.step = details.step;
    if (details.native !== undefined) this.native = details.native;
    // Not enumerable, so that printing or serialising the error makes no native call.
    if (details.thrown !== undefined) {
      Object.defineProperty(this, 'thrown', { value: details.thrown, configurable: true });
    }
  }
}

/** The message of anything that can be thrown. */
export function messageOf(thrown: unknown): string {
  try {
    return String((thrown as Partial<Error> | null)?.message ?? thrown);
  } catch {
    return 'an object that has no text form';
  }
}
