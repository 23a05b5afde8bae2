// Node's own REPL, for line editing, history and multi-line input, around the shell.
import { once } from 'node:events';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { clearScreenDown, cursorTo, moveCursor } from 'node:readline';
import { type REPLServer, Recoverable, start } from 'node:repl';
import { inspect } from 'node:util';
import { runInThisContext } from 'node:vm';
import { stop as resetCompiler } from 'esbuild';
import { aroundMessages, printNote } from '../output.js';
import { isContinuation } from './continuation.js';
import type { Answer, Completion, Interpreter } from './interpreter.js';
import { Keyboard } from './keyboard.js';
import { IncompleteInput } from './source.js';

/** How long Tab waits for an executor that is busy. */
const COMPLETION_MS = 5000;

export async function runInTerminal(shell: Interpreter): Promise<void> {
  printNote(`${shell.runtime}. Tab completes, .help lists the commands.`);
  const keyboard = new Keyboard(process.stdin, () => shell.cancel());
  process.on('SIGINT', () => onSignal(shell));
  shell.guard = (body) => interruptibly(body, shell);
  /** The lines so far of an unfinished input, which completion must see. */
  let unfinished = '';
  let latest: Answer | undefined;

  const server: REPLServer = start({
    prompt: shell.prompt,
    input: keyboard,
    output: process.stdout,
    terminal: true,
    useGlobal: true,
    ignoreUndefined: true,
    // A preview evaluates what has been typed so far.
    preview: false,
    writer: (value) => (latest && Object.is(latest.value, value) ? latest.text : inspect(value)),
    eval: (input, _context, _file, done) =>
      keyboard.holdDuring(async () => {
        try {
          latest = await shell.evaluate(input);
          unfinished = '';
          done(null, latest?.value);
        } catch (error) {
          if (!(error instanceof IncompleteInput)) throw error;
          unfinished = input;
          done(new Recoverable(error), undefined);
        }
      }),
    completer: (line: string, done: (error: null, completion: Completion) => void) =>
      keyboard.holdDuring(async () => done(null, await complete(shell, server, unfinished, line))),
  });
  acceptContinuations(server, () => unfinished !== '');
  aroundMessages((print) => (keyboard.isHeld ? print() : abovePrompt(server, print)));
  server.on('SIGINT', () => {
    unfinished = '';
  });
  for (const [name, { help, run }] of Object.entries(shell.commands)) {
    const action = (argument: string): void =>
      keyboard.holdDuring(() => run(argument).then(() => server.displayPrompt()));
    server.defineCommand(name, { help, action });
  }
  const history = process.env.FARCALL_HISTORY ?? join(homedir(), shell.historyName);
  if (history) {
    keyboard.holdDuring(
      () => new Promise((loaded) => server.setupHistory(history, () => loaded())),
    );
  }
  await once(server, 'exit');
  aroundMessages((print) => print());
}

/** Node takes any line that begins with a dot for a command. A comment before the dot prevents that. */
function acceptContinuations(server: REPLServer, isMidInput: () => boolean): void {
  const listeners = server.listeners('line');
  server.removeAllListeners('line').on('line', (line) => {
    const code = !server.editorMode && !isMidInput() && isContinuation(line) ? `/**/${line}` : line;
    for (const listener of listeners) listener.call(server, code);
  });
}

/** Prints a message that comes while the user is typing, and keeps what has been typed. */
function abovePrompt(server: REPLServer, print: () => void): void {
  const { rows } = server.getCursorPos();
  moveCursor(process.stdout, 0, -rows);
  cursorTo(process.stdout, 0);
  clearScreenDown(process.stdout);
  print();
  // Drawing the prompt begins by going up over the rows that it last took.
  process.stdout.write('\n'.repeat(rows));
  server.prompt(true);
}

async function complete(
  shell: Interpreter,
  server: REPLServer,
  earlier: string,
  line: string,
): Promise<Completion> {
  if (!earlier && /^\.\w*$/.test(line)) {
    const names = Object.keys(server.commands).map((name) => `.${name}`);
    return [names.filter((name) => name.startsWith(line)).sort(), line];
  }
  const nothing = new Promise<Completion>((resolve) => {
    setTimeout(resolve, COMPLETION_MS, [[], '']).unref();
  });
  const code = earlier + line.replace(/^\.sig\s/, '');
  return Promise.race([shell.complete(code), nothing]);
}

/** Lets Ctrl-C end JavaScript that never yields. For that, the terminal must send it as a signal. */
function interruptibly(body: () => void, shell: Interpreter): void {
  const key = Symbol.for('farcall.repl.body');
  Reflect.set(globalThis, key, body);
  process.stdin.setRawMode(false);
  try {
    runInThisContext(`globalThis[Symbol.for('${key.description}')]()`, {
      breakOnSigint: true,
      filename: 'node:farcall',
    });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ERR_SCRIPT_EXECUTION_INTERRUPTED') throw error;
    onSignal(shell);
  } finally {
    process.stdin.setRawMode(true);
    Reflect.deleteProperty(globalThis, key);
  }
}

/** As a signal, Ctrl-C also ends esbuild's process. The next input then starts another. */
function onSignal(shell: Interpreter): void {
  void resetCompiler();
  shell.cancel();
}
