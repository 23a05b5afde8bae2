import { catchStrays } from '../job.js';
import { exit } from '../output.js';
import { runPiped } from './piped.js';
import { type ReplFlags, Shell } from './shell.js';
import { runInTerminal } from './terminal.js';

export async function repl(flags: ReplFlags): Promise<void> {
  const shell = await Shell.open(flags);
  catchStrays(shell.report);
  const isInteractive = process.stdin.isTTY;
  await (isInteractive ? runInTerminal : runPiped)(shell).catch(shell.report);
  await shell.connection.close();
  await exit(shell.hasFailed && !isInteractive ? 1 : 0);
}
