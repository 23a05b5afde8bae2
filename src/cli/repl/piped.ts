import { createInterface } from 'node:readline';
import { InputError, printNote } from '../output.js';
import type { Shell } from './shell.js';
import { format } from './show.js';
import { IncompleteInput } from './source.js';

/** Runs the lines of stdin one after another, with no prompts. Node's REPL would not wait. */
export async function runPiped(shell: Shell): Promise<void> {
  let unfinished = '';
  for await (const line of createInterface({ input: process.stdin, crlfDelay: Infinity })) {
    const [, name, argument = ''] = (!unfinished && /^\s*\.([a-z]\S*)\s*(.*)/i.exec(line)) || [];
    if (name === 'exit') return;
    if (name) await runCommand(shell, name, argument.trim());
    else unfinished = await runInput(shell, `${unfinished}${line}\n`);
  }
  if (unfinished) shell.report(new InputError('The input ends in the middle of a statement.'));
}

/** Gives the input back if it needs more lines. */
async function runInput(shell: Shell, input: string): Promise<string> {
  try {
    const shown = await shell.evaluate(input);
    if (shown?.value === undefined) return '';
    Object.assign(globalThis, { _: shown.value });
    process.stdout.write(`${format(shown, process.stdout.isTTY && process.stdout.hasColors())}\n`);
    return '';
  } catch (error) {
    if (error instanceof IncompleteInput) return input;
    throw error;
  }
}

async function runCommand(shell: Shell, name: string, argument: string): Promise<void> {
  const { commands } = shell;
  if (Object.hasOwn(commands, name)) return commands[name]?.run(argument);
  if (name !== 'help') return shell.report(new InputError(`.${name} is not a command. Try .help.`));
  for (const [known, { help }] of Object.entries(commands)) printNote(`.${known.padEnd(8)}${help}`);
}
