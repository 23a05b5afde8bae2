import { join } from 'node:path';
import { listen } from 'farcall/node';
import { expect, onTestFinished, test } from 'vitest';
import { folderWith } from '../support/cli.js';
import { keys, openRepl } from '../support/terminal.js';

test('Java: variables are live, TypeScript and await work, and errors are survived', async () => {
  const { enter, press, running } = await openRepl();
  expect(await enter('java.lang.Math.max(1, 2)')).toBe('2');
  expect(running.stdout).toContain('\x1b[33m2\x1b[39m');
  expect(await enter('_ + 1')).toBe('3');
  expect(await enter('const sb = new java.lang.StringBuilder()')).toBe('');
  expect(await enter('sb.append("x")')).toMatch(/^<java\.lang\.StringBuilder #\d+> x$/);
  expect(await enter('sb.apend("y")')).toMatch(/^MEMBER_NOT_FOUND: .*append/);
  expect(await enter('const n: number = await sb.length()')).toBe('');
  expect(await enter('nope')).toBe('ReferenceError: nope is not defined');
  expect(await enter('1 +* 2')).toBe('error: Unexpected "*"');
  await enter('java.lang.String.join("-", [');
  await enter('  sb.toString(), String(n)');
  expect(await enter('])')).toBe("'x-1'");
  expect(await enter('.sig sb.setLength')).toBe('void setLength(int)');
  press(keys.ctrlD);
  expect((await running.ended).status).toBe(0);
});

test('Objective-C: classes and constants are in scope, and variables are live', async () => {
  const { enter } = await openRepl(['--objc']);
  expect(await enter('NSFileSize')).toBe("'NSFileSize'");
  await enter('const list = NSMutableArray.array()');
  await enter('list.addObject("b")');
  await enter('list.insertObject$atIndex("a", 0)');
  expect(await enter('list')).toBe("[ 'a', 'b' ]");
  expect(await enter('list.count')).toBe('2');
  expect(await enter('NSStrng.string()')).toMatch(/^CLASS_NOT_FOUND: .*NSString/);
  expect(await enter('.sig list.insertObject$atIndex')).toMatch(
    /^- \(void\)insertObject:\(id\) atIndex:/,
  );
});

test('pasted lines run one after another', async () => {
  const { press, shows } = await openRepl();
  press(
    'await java.lang.Thread.sleep(50); const a = 20\rconst b = await java.lang.Math.abs(-a)\ra + b + 2\r',
  );
  expect(await shows(/\n42\n/)).not.toMatch(/Error/);
});

test.each([
  ['a native call', 'java.lang.System.out.println("be" + "gun"); java.lang.Thread.sleep(600000)'],
  ['a promise', 'await null; console.log("be" + "gun"); await new Promise(() => {})'],
  ['a busy loop', 'console.log("be" + "gun"); for (;;);'],
])('Ctrl-C cancels %s, and the session goes on', async (_, line) => {
  const { enter, press, shows } = await openRepl();
  await enter('const sb = new java.lang.StringBuilder("kept")');
  press(`${line}\r`);
  await shows('begun');
  press(keys.ctrlC);
  await shows(/Cancelled\.\njava> $/);
  expect(await enter('sb.toString()')).toBe("'kept'");
});

test('a variable whose line was cancelled says so, and a late error is survived', async () => {
  const { enter, press, shows } = await openRepl();
  press('const lost = java.lang.Thread.sleep(600000); await null; console.log("be" + "gun")\r');
  await shows('begun');
  press(keys.ctrlC);
  await shows(/Cancelled\.\njava> $/);
  expect(await enter('lost')).toMatch(/^CANCELLED: /);
  press('void setTimeout(() => { throw new Error("la" + "te") })\r');
  await shows('Error: late');
  expect(await enter('java.lang.Math.abs(-1)')).toBe('1');
});

test('history outlasts the session', async () => {
  const env = { FARCALL_HISTORY: join(folderWith(), 'history') };
  const first = await openRepl([], env);
  await first.enter('java.lang.Math.abs(-42)');
  first.press(keys.ctrlD);
  await first.running.ended;
  const second = await openRepl([], env);
  expect(await second.enter(keys.up)).toBe('42');
});

test('it reconnects when the app restarts, and names still work', async () => {
  const app = await listen('java');
  onTestFinished(() => app.close());
  const { port, token } = app;
  const { enter } = await openRepl(['--connect', String(port)], { FARCALL_TOKEN: token });
  await enter('const { Integer } = java.lang, old = new java.lang.Object()');
  await app.close();
  expect(await enter('Integer.signum(5)')).toMatch(/DISCONNECTED/);
  expect(await enter('1 + 1')).toMatch(/^Cannot reconnect yet.*\n2$/);
  expect(await enter('new BitSet().isEmpty()')).toMatch(/^Cannot reconnect yet.*\n\w+: /);
  const restarted = await listen('java', { port, token });
  onTestFinished(() => restarted.close());
  expect(await enter('Integer.signum(5)')).toMatch(/^Reconnected.*\n1$/);
  expect(await enter('new BitSet().isEmpty()')).toBe('true');
  expect(await enter('old.hashCode()')).toMatch(/^RELEASED_HANDLE/);
  expect(await enter('(await connection.stats()).streams')).toBe('0');
});
