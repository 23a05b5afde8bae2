// The Dart REPL's keys, through a pseudo-terminal.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, isRunning } from '../support/cli.js';
import { keys, openRepl } from '../support/terminal.js';
import { awaitingEcho, compiling } from './support.js';

const LEFT = '\x1b[D';

test('editing, history, Tab, commands, and Ctrl-C in all its cases', compiling, async () => {
  const [TMPDIR, history] = [folderWith(), join(folderWith(), 'history')];
  const repl = await openRepl(['--dart'], { TMPDIR, FARCALL_HISTORY: history });
  const { enter, completes, press, shows } = repl;
  press(`java.lang.Math.max(1, 2)${LEFT}`);
  await shows('2)');
  press('0');
  await shows('20)');
  expect(await enter('')).toBe('20');
  expect(await enter(keys.up)).toBe('20');
  await enter("final text = java.lang.StringBuilder('a'); var numbers = [");
  await enter('1, 2]');

  await completes('java.util.ArrayDe', 'java.util.ArrayDeque');
  await completes('text.rev', 'text.reverse');
  await completes("java.lang.StringBuilder().append('a').$toS", '.$toString');
  await completes('text.$.snap', '$.snapshot');
  await completes('native.java.lang.Runt', 'lang.Runtime');
  await completes('numbers.removeL', 'numbers.removeLast');
  await completes('connection.isCl', 'connection.isClosed');
  await completes('jsonEnc', 'jsonEncode');
  await completes('Future.del', 'Future.delayed');
  expect(await enter('text')).toMatch(/^<java.lang.StringBuilder #\d+> a$/);
  expect(await enter('.sig text.$toString')).toBe('String toString()');
  expect(await enter('.help')).toContain('Show the signatures');

  const { port, echoed } = await awaitingEcho();
  await enter(`final socket = java.net.Socket('127.0.0.1', ${port})`);
  press('await socket.getInputStream().transferTo(socket.getOutputStream())\r');
  await echoed;
  press(keys.ctrlC);
  await shows(/Cancelled\.\nThe call is still running.*\ndart> $/);
  expect(await enter('socket.close(); socket.isClosed()')).toBe('true');

  const host = Number(await enter('java.lang.ProcessHandle.current().pid()'));
  process.kill(host, 'SIGSTOP');
  await shows('No answer from the executor').finally(() => process.kill(host, 'SIGCONT'));
  await shows('answers again');

  const spin = async () => {
    press("print('spin' 'ning'); while (true) {}\r");
    await shows('spinning');
  };
  const first = Number(await enter('pid'));
  await spin();
  press(keys.ctrlC);
  await shows('Ctrl-C again');
  press(keys.ctrlC);
  await shows(/variables and objects are gone\.\ndart> $/);
  expect(await enter('numbers')).toContain("Undefined name 'numbers'");

  // Nothing is left, even when the terminal's half is killed while Dart never yields.
  const second = Number(await enter('pid'));
  const newHost = Number(await enter('java.lang.ProcessHandle.current().pid()'));
  const front = Number(await enter('java.lang.ProcessHandle.of(pid).get().parent().get().pid()'));
  await spin();
  process.kill(front, 'SIGKILL');
  for (const pid of [first, host, second, newHost])
    await expect.poll(() => isRunning(pid)).toBe(false);
  expect(readdirSync(TMPDIR)).toEqual([]);
  expect(readFileSync(history, 'utf8')).toContain('java.lang.Math.max(1, 20)');
});
