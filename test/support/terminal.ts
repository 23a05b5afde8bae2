import { join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { expect } from 'vitest';
import { cliPath, folderWith, start } from './cli.js';

export const keys = { tab: '\t', up: '\x1b[A', ctrlC: '\x03', ctrlD: '\x04', clearLine: '\x15' };

const PROMPT = /(?:java> |objc> |dart> |\.\.\. |\| )$/;
const quoted = (word: string) => `'${word.replaceAll("'", "'\\''")}'`;

export function openRepl(args: string[] = [], env: Record<string, string> = {}) {
  return openTerminal([process.execPath, cliPath, 'repl', ...args], env);
}

/** Runs a REPL in a real pseudo-terminal, which util-linux's `script` provides. */
export async function openTerminal(words: string[], env: Record<string, string> = {}) {
  const command = words.map(quoted).join(' ');
  const running = start(
    'script',
    ['-qefc', `stty cols 200 rows 50; exec ${command}`, '/dev/null'],
    {
      env: {
        SHELL: '/bin/sh',
        TERM: 'xterm-256color',
        CI: undefined,
        NO_COLOR: undefined,
        FORCE_COLOR: undefined,
        FARCALL_HISTORY: join(folderWith(), 'history'),
        ...env,
      },
    },
  );
  let mark = 0;
  /** What the terminal has shown since the last keys, without colours and cursor movements. */
  const screen = () => stripVTControlCharacters(running.stdout.slice(mark)).replaceAll('\r', '');
  const repl = {
    running,
    press(text: string) {
      mark = running.stdout.length;
      running.child.stdin.write(text);
    },
    async shows(pattern: RegExp | string) {
      await expect.poll(screen, { timeout: 100_000 }).toMatch(pattern);
      return screen();
    },
    /** Types a line, and gives what is printed before the next prompt. */
    async enter(line: string) {
      repl.press(`${line}\r`);
      const shown = await repl.shows(new RegExp(`\\n${PROMPT.source}`));
      return shown.split('\n').slice(1, -1).join('\n');
    },
    /** Types `text` and two Tabs, waits for `expected` to appear, and clears the line. */
    async completes(text: string, expected: RegExp | string) {
      repl.press(text + keys.tab + keys.tab);
      await repl.shows(expected);
      const shown = screen();
      // Keys are handled in order, so this answer shows that both Tabs are done with.
      repl.press(`${keys.clearLine}'cle' + 'ared'\r`);
      return shown + (await repl.shows(new RegExp(`['"]cleared['"]\\n${PROMPT.source}`)));
    },
  };
  await repl.shows(PROMPT);
  return repl;
}
