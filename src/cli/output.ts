// Results go to stdout, and everything else to stderr.
import { inspect, types } from 'node:util';
import { Capture } from '../graph/capture.js';
import { FarcallError, type NativeError } from '../graph/error.js';
import { printable } from '../graph/format.js';
import { NativeHandle } from '../graph/handle.js';
import { TAG } from '../graph/json/schema.js';
import { writeValue } from '../graph/json/write-value.js';
import { defaultLimits } from '../graph/limits.js';
import { userFrames, withUserFrames } from './stack.js';

const styles = { dim: 2, red: 31, green: 32, cyan: 36 };

/** The command line itself is wrong. */
export class UsageError extends Error {}

/** A file that the user gave is wrong. The message begins with where. */
export class InputError extends Error {}

export function printResult(result: unknown, { json }: { json?: boolean | undefined }): void {
  process.stdout.write(`${json ? asJSON(result) : asText(result)}\n`);
}

/** Prints an error, and gives the exit status for it. Only a bug gets a stack trace. */
export function reportError(error: unknown): number {
  printFailure(describeError(error));
  return error instanceof UsageError ? 2 : 1;
}

/** Prints what the user's code threw, with the lines of its stack that are in the user's files. */
export function reportThrown(error: unknown): void {
  const isOurs = [FarcallError, InputError, UsageError].some((type) => error instanceof type);
  if (isOurs) printFailure([describeError(error), ...userFrames(error as Error)].join('\n'));
  else
    printFailure((types.isNativeError(error) ? '' : 'Uncaught ') + withUserFrames(inspect(error)));
}

/** Tells the user what the command is doing. */
export function printNote(text: string): void {
  process.stderr.write(`${paint('dim', printableText(text))}\n`);
}

/** Colours text for stderr, if that is a terminal which wants colours. */
export function paint(style: keyof typeof styles, text: string): string {
  const hasColors = process.stderr.isTTY && process.stderr.hasColors();
  return hasColors ? `\x1b[${styles[style]}m${text}\x1b[0m` : text;
}

/** Ends the process once its output is written, whatever timers the user's code has left. */
export async function exit(status: number): Promise<never> {
  const flushed = (stream: NodeJS.WriteStream): Promise<unknown> =>
    new Promise((resolve) => stream.write('', resolve));
  await Promise.all([process.stdout, process.stderr].map(flushed));
  process.exit(status);
}

function printFailure(text: string): void {
  process.stderr.write(
    `${printableText(text).replace(/^\w+(?=:)/, (name) => paint('red', name))}\n`,
  );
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

function printableText(text: string): string {
  return text.replace(/[^\n\t]+/g, printable);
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
