// Results go to stdout, and everything else to stderr.
import { fstatSync, writeFileSync } from 'node:fs';
import { inspect, types } from 'node:util';
import { FarcallError } from '../graph/error.js';
import { printable } from '../graph/printable.js';
import { nativeLines, userFrames, withUserFrames } from './stack.js';

const styles = { dim: 2, red: 31, green: 32, yellow: 33, cyan: 36 };

let aroundMessage = (print: () => void): void => print();

/** The command line itself is wrong. */
export class UsageError extends Error {}

/** A file that the user gave is wrong. The message begins with where. */
export class InputError extends Error {}

export function cannotWrite(file: string, error: Error): InputError {
  const reason = error.message.replace(/^\w+: |, \w+( '.*)?$/gs, '');
  return new InputError(`${file}: cannot write it: ${reason}`);
}

/** Writes to stdout. Node's own stream would drop, in silence, what does not fit on a full disk. */
export function printOut(text: string | Uint8Array): void {
  const { stdout } = process;
  if (!fstatSync(stdout.fd).isFile()) return void stdout.write(text);
  try {
    writeFileSync(stdout.fd, text);
  } catch (error) {
    stdout.emit('error', error);
  }
}

/** Lets a prompt step aside for each message on stderr. */
export function aroundMessages(around: (print: () => void) => void): void {
  aroundMessage = around;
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
  printMessage(paint('dim', printableText(text)));
}

export function printWarning(text: string): void {
  printMessage(`${paint('yellow', 'warning')}: ${printableText(text)}`);
}

/** Colours text for stderr, if that is a terminal which wants colours. */
export function paint(style: keyof typeof styles, text: string): string {
  return wantsColors(process.stderr) ? `\x1b[${styles[style]}m${text}\x1b[0m` : text;
}

export function wantsColors(stream: NodeJS.WriteStream): boolean {
  return stream.isTTY === true && stream.hasColors();
}

/** Ends the process once its output is written, whatever timers the user's code has left. */
export async function exit(status: number): Promise<never> {
  const flushed = (stream: NodeJS.WriteStream): Promise<unknown> =>
    new Promise((resolve) => stream.write('', resolve));
  await Promise.all([process.stdout, process.stderr].map(flushed));
  process.exit(status);
}

/** Prints an error that has been worded already. */
export function printFailure(text: string): void {
  printMessage(printableText(text).replace(/^\w+(?=:)/, (name) => paint('red', name)));
}

function printMessage(text: string): void {
  aroundMessage(() => process.stderr.write(`${text}\n`));
}

function describeError(error: unknown): string {
  if (error instanceof UsageError || error instanceof InputError) return `error: ${error.message}`;
  if (!(error instanceof FarcallError)) return inspect(error);
  const { code, message, native } = error;
  return [`${code}: ${message}`, ...(native ? nativeLines(native) : [])].join('\n');
}

/** Escapes all that could steer a terminal, but for line breaks and tabs. */
export function printableText(text: string): string {
  return text.replaceAll('\r\n', '\n').replace(/[^\n\t]+/g, printable);
}
