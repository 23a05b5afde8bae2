// Cuts stack traces down to the frames that are in the user's own code.
import { pathToFileURL } from 'node:url';
import type { NativeError } from '../graph/error.js';
import { packagePath } from '../node/package-path.js';

const OWN_FOLDERS = [packagePath('dist/'), pathToFileURL(packagePath('dist/')).href];
const POSITION = /:\d+:\d+\)?$/;
/** Node's modules, evaluated code, and the parts of a script's bundle that have no source. */
const NOT_A_FILE = /[ (/]node:|<anonymous>:\d|\.farcall-\d+:/;
/** The command line's parser, which is at the bottom of every command's stack. */
const PARSER = /node_modules[\\/]commander[\\/]/;
/** A frame, or `inspect`'s note of repeated ones, apart from the `{` or `,` that it may end with. */
const FRAME = /\n +(?:at .*?|\.\.\. \d+ lines matching.*?)(?=(?: \{|,)?$)/gm;

const TOP_FRAMES = 4;

/** Where a Java exception was thrown, and then the same for each cause. */
export function nativeLines({ stack, cause }: NativeError): string[] {
  const frames = stack.match(/^\tat .*/gm) ?? [];
  const lines = frames.slice(0, TOP_FRAMES);
  if (frames.length > TOP_FRAMES) lines.push('\t...');
  if (!cause) return lines;
  const message = cause.message === null ? '' : `: ${cause.message}`;
  return [...lines, `  caused by ${cause.className}${message}`, ...nativeLines(cause)];
}

export function userFrames({ stack = '', message }: Error): string[] {
  // The message may quote another stack.
  const frames = stack.replace(message, '').match(FRAME) ?? [];
  return frames.filter(isUsers).map((frame) => frame.slice(1));
}

export function withUserFrames(inspected: string): string {
  return inspected.replace(FRAME, (frame) => (isUsers(frame) ? frame : ''));
}

function isUsers(frame: string): boolean {
  const isOurs = PARSER.test(frame) || OWN_FOLDERS.some((folder) => frame.includes(folder));
  return POSITION.test(frame) && !NOT_A_FILE.test(frame) && !isOurs;
}
