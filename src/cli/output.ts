// Results go to stdout, and everything else to stderr.
import { inspect } from 'node:util';
import { Capture } from '../graph/capture.js';
import { FarcallError, type NativeError } from '../graph/error.js';
import { printable } from '../graph/format.js';
import { NativeHandle } from '../graph/handle.js';
import { TAG } from '../graph/json/schema.js';
import { writeValue } from '../graph/json/write-value.js';
import { defaultLimits } from '../graph/limits.js';

/** The command line itself is wrong. */
export class UsageError extends Error {}

/** A file that the user gave is wrong. The message begins with where. */
export class InputError extends Error {}

export function printResult(result: unknown, { json }: { json?: boolean | undefined }): void {
  process.stdout.write(`${json ? asJSON(result) : asText(result)}\n`);
}

/** Prints an error, and gives the exit status for it. Only a bug gets a stack trace. */
export function reportError(error: unknown): number {
  process.stderr.write(`${describeError(error).split('\n').map(printableLine).join('\n')}\n`);
  return error instanceof UsageError ? 2 : 1;
}

function describeError(error: unknown): string {
  if (error instanceof UsageError || error instanceof InputError) return `error: ${error.message}`;
  if (!(error instanceof FarcallError)) return inspect(error);
  return [`${error.code}: ${error.message}`, ...causesOf(error.native)].join('\n');
}

function causesOf(native: NativeError | undefined): string[] {
  const cause = native?.cause;
  if (!cause) return [];
  const message = cause.message === null ? '' : `: ${cause.message}`;
  return [`  caused by ${cause.className}${message}`, ...causesOf(cause)];
}

function printableLine(line: string): string {
  return line.split('\t').map(printable).join('\t');
}

function asText(result: unknown): string {
  if (typeof result === 'string') return result;
  if (typeof result === 'bigint' || result instanceof NativeHandle) return String(result);
  const whole = { depth: Infinity, maxArrayLength: Infinity, maxStringLength: Infinity };
  return inspect(result, { ...whole, colors: process.stdout.isTTY && process.stdout.hasColors() });
}

/** Values are spelled as in a graph's JSON form, so nothing is lost. */
function asJSON(result: unknown): string {
  const json = writeValue(new Capture(defaultLimits).value(result), (live) => {
    if (live.kind === 'handle') return { [TAG]: 'handle', className: live.handle.className };
    throw new FarcallError('BAD_ARGUMENT', 'The result holds a function, which JSON cannot.');
  });
  return JSON.stringify(json);
}
