import { catchStrays } from '../job.js';
import { exit } from '../output.js';
import type { Interpreter } from './interpreter.js';
import { runPiped } from './piped.js';
import { type ReplFlags, Shell } from './shell.js';
import { runInTerminal } from './terminal.js';

export async function repl(flags: ReplFlags & { dart?: boolean }): Promise<void> {
  const language = flags.dart ? (await import('./dart/shell.js')).DartShell : Shell;
  const shell: Interpreter = await language.open(flags);
  catchStrays(shell.report);
  const isInteractive = process.stdin.isTTY;
  await (isInteractive ? runInTerminal : runPiped)(shell).catch(shell.report);
  await shell.close();
  await exit(shell.hasFailed && !isInteractive ? 1 : 0);
}
