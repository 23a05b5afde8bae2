import { createInterface } from 'node:readline';
import { Readable } from 'node:stream';
import { InputError, printNote, printOut, printWarning } from '../output.js';
import { decodeText } from '../text-file.js';
import { isContinuation } from './continuation.js';
import type { Interpreter } from './interpreter.js';
import { IncompleteInput } from './source.js';

/** Runs the lines of stdin one after another, with no prompts. Node's REPL would not wait. */
export async function runPiped(shell: Interpreter): Promise<void> {
  let unfinished = '';
  let number = 0;
  const input = Readable.from(decodeText(process.stdin));
  for await (const line of createInterface({ input, crlfDelay: Infinity })) {
    number++;
    if (line.includes('\ufffd')) {
      printWarning(`<stdin>:${number}: some of this line is not UTF-8. Save the input as UTF-8.`);
    }
    const isCode = unfinished || isContinuation(line);
    const [, name, argument = ''] = (!isCode && /^\s*\.([a-z]\S*)\s*(.*)/i.exec(line)) || [];
    if (name === 'exit') return;
    if (name) await runCommand(shell, name, argument.trim());
    else unfinished = await runInput(shell, `${unfinished}${line}\n`);
  }
  if (unfinished) shell.report(new InputError(shell.whenUnfinished));
}

/** Gives the input back if it needs more lines. */
async function runInput(shell: Interpreter, input: string): Promise<string> {
  try {
    const answer = await shell.evaluate(input);
    if (answer?.value === undefined) return '';
    Object.assign(globalThis, { _: answer.value });
    printOut(`${answer.text}\n`);
    return '';
  } catch (error) {
    if (error instanceof IncompleteInput) return input;
    throw error;
  }
}

async function runCommand(shell: Interpreter, name: string, argument: string): Promise<void> {
  const { commands } = shell;
  if (Object.hasOwn(commands, name)) return commands[name]?.run(argument);
  if (name !== 'help') return shell.report(new InputError(`.${name} is not a command. Try .help.`));
  for (const [known, { help }] of Object.entries(commands)) printNote(`.${known.padEnd(8)}${help}`);
}
