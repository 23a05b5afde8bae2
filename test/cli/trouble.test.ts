// The commands when calls are stuck, peers are silent, disks are full and text is hostile.
import { closeSync, constants, openSync, readSync } from 'node:fs';
import { join } from 'node:path';
import { listen } from 'farcall/node';
import { expect, onTestFinished, test } from 'vitest';
import {
  cliPath,
  farcall,
  folderWith,
  saveByRenaming,
  start,
  startFarcall,
} from '../support/cli.js';
import { projectPath } from '../support/harness.js';
import { released } from '../support/release.js';
import { untilAccepting } from '../support/stuck.js';
import { keys, openRepl } from '../support/terminal.js';

const patiently = { timeout: 100_000 };
const script = (body) =>
  `import { live } from 'farcall';
  export default async (connection, { onDispose }) => { const { java } = live(connection); ${body} }`;

test.each([
  ["today's", listen, 'get a new thread'],
  ['a released', released.listen, 'run on background threads'],
])('after Ctrl-C on a stuck call, the REPL goes on with %s executor', async (_, open, advice) => {
  await using app = await open('java', { onOutput() {} });
  const { enter, press, shows } = await openRepl(['--connect', String(app.port)], {
    FARCALL_TOKEN: app.token,
  });
  await enter('const socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())');
  press('socket.accept()\r');
  await untilAccepting(app);
  press(keys.ctrlC);
  await shows(new RegExp(`Cancelled\\.\\nThe call is still running.*${advice}\\.\\njava> $`));
  expect(await enter('socket.close(); socket.isClosed()')).toBe('true');
});

test('Objective-C: after Ctrl-C on a stuck call, the REPL goes on', async () => {
  const pipe = join(folderWith(), 'pipe');
  await start('mkfifo', [pipe]).ended;
  const reader = openSync(pipe, constants.O_RDONLY | constants.O_NONBLOCK);
  onTestFinished(() => closeSync(reader));
  const { enter, press, shows } = await openRepl(['--objc']);
  await enter(`const out = NSFileHandle.fileHandleForWritingAtPath(${JSON.stringify(pipe)})`);
  // The first byte shows that the call has begun, and the pipe has no room for the rest.
  press('out.writeData(Buffer.alloc(4_000_000))\r');
  await expect.poll(() => readSync(reader, Buffer.alloc(1)), patiently).toBe(1);
  press(keys.ctrlC);
  await shows(/still running.*\nobjc> $/);
  expect(await enter('NSNumber.numberWithInt(7)')).toBe('7');
});

test('--watch gets past a stuck call, and onDispose frees it', async () => {
  const cwd = folderWith({
    'a.ts': script(`
      globalThis.socket = await new java.net.ServerSocket(0, 1, java.net.InetAddress.getLoopbackAddress());
      onDispose(async () => { socket.close(); console.log('closed', await socket.isClosed()) });
      await socket.accept();`),
  });
  await using app = await listen('java');
  const watch = startFarcall(['run', 'a.ts', '--watch', '--connect', String(app.port)], {
    cwd,
    env: { FARCALL_TOKEN: app.token },
  });
  await untilAccepting(app);
  saveByRenaming(cwd, 'a.ts', script('return java.lang.Math.abs(-2)'));
  await expect.poll(() => watch.stdout, patiently).toBe('closed true\n2\n');
  await expect.poll(() => watch.stderr).toContain('still running');
});

test('onDispose functions run last first, after a failure too, and one failing stops no other', async () => {
  const cwd = folderWith({
    'a.ts': script(`
      const sb = await new java.lang.StringBuilder();
      onDispose(async () => console.log(await sb.toString()));
      onDispose(() => { throw new Error('second') });
      onDispose(() => { sb.append('unawaited') });
      throw new Error('first');`),
    'b.ts': script('onDispose(3)'),
  });
  const { status, stdout, stderr } = await farcall(['run', 'a.ts'], { cwd });
  expect([status, stdout, stderr.match(/^Error: .*/gm)]).toEqual([
    ...[1, 'unawaited\n'],
    ['Error: first', 'Error: second'],
  ]);
  expect((await farcall(['run', 'b.ts'], { cwd })).stderr).toMatch(
    /takes a function, not a number/,
  );
});

test.each([[[]], [['--watch']]])('Ctrl-C runs onDispose (%j)', async (flags) => {
  const cwd = folderWith({
    'a.ts': script(`
      onDispose(async () => console.log(await java.lang.Math.abs(-1)));
      console.log('begun');
      await java.lang.Thread.sleep(600000);`),
  });
  const running = startFarcall(['run', 'a.ts', ...flags], { cwd });
  await expect.poll(() => running.stdout, patiently).toBe('begun\n');
  running.child.kill('SIGINT');
  const { status, stdout, stderr } = await running.ended;
  expect([status, stdout]).toEqual([130, 'begun\n1\n']);
  expect(stderr).not.toContain('CANCELLED');
});

test('run and the REPL say that an executor is silent, and wait for it', async () => {
  await using app = await listen('java');
  const cwd = folderWith({
    'a.ts': script(`
      console.log('begun');
      await new Promise((resume) => process.stdin.once('data', resume));
      return java.lang.Math.abs(-1);`),
  });
  const options = { cwd, env: { FARCALL_TOKEN: app.token } };
  const [run, repl] = [['run', 'a.ts'], ['repl']].map((command) =>
    startFarcall([...command, '--connect', String(app.port)], options),
  );
  repl.child.stdin.write('console.log("begun")\n');
  await expect.poll(() => run.stdout + repl.stdout, patiently).toBe('begun\nbegun\n');
  process.kill(app.pid, 'SIGSTOP');
  try {
    for (const { child } of [run, repl]) child.stdin.end('java.lang.Math.abs(-1)\n');
    for (const it of [run, repl])
      await expect.poll(() => it.stderr, patiently).toMatch(/^No answer/);
  } finally {
    process.kill(app.pid, 'SIGCONT');
  }
  for (const { ended } of [run, repl])
    expect(await ended).toMatchObject({ status: 0, stdout: 'begun\n1\n' });
});

test.each([
  ['return text', ''],
  ['return text', '--json'],
  ['return [new Error(text), { [Symbol(text)]: text }]', ''],
  ['return new java.lang.StringBuilder(text)', ''],
  ['return java.lang.Integer.parseInt(text)', ''],
])('run sends no escape to a terminal: %s %s', async (body, flag) => {
  const cwd = folderWith({ 'a.ts': script(`const text = '\\x1b]0;title\\x07\\x9b2J'; ${body}`) });
  const command = `"$NODE" "$CLI" run a.ts ${flag}`;
  const env = { NODE: process.execPath, CLI: cliPath, SHELL: '/bin/sh' };
  const { stdout } = await start('script', ['-qefc', command, '/dev/null'], { cwd, env }).ended;
  expect(stdout).toContain('title');
  for (const raw of ['\x1b]', '\x07', '\x9b']) expect(stdout).not.toContain(raw);
});

test('run gives a pipe its string exactly, and shows objects unless --json is given', async () => {
  const cwd = folderWith({
    'a.ts': script(`return '\\x1b[1m\\r\\n'`),
    'b.ts': script(
      'return { day: await java.time.LocalDate.of(2024, 2, 29), all: await java.util.List.of(1) }',
    ),
    'c.ts': script('return [java.time.LocalDate.of(2024, 2, 29), await java.util.List.of(1)]'),
  });
  const printed = async (...args) => (await farcall(['run', ...args], { cwd })).stdout;
  expect(await printed('a.ts')).toBe('\x1b[1m\r\n\n');
  expect(await printed('b.ts')).toMatch(
    /^{ day: <java\.time\.LocalDate #\d+> 2024-02-29, all: \[ 1 \] }\n$/,
  );
  expect(await printed('c.ts', '--json')).toBe(
    '[{"_farcall":"handle","className":"java.time.LocalDate"},[1]]\n',
  );
});

test.each([
  ['> /dev/full', '<stdout>: cannot write it: no space left on device'],
  ['--out /dev/full', '/dev/full: cannot write it: no space left on device'],
  // A limit on a file's size makes a write stop part of the way, as a disk that fills up does.
  ['> types.ts', '<stdout>: cannot write it: file too large'],
])('types %s on a full disk says so', async (output, message) => {
  const command = `ulimit -f 2; exec "$@" types java.lang.Math --jvm-arg -XX:-UsePerfData ${output}`;
  const args = ['-c', command, 'sh', process.execPath, cliPath];
  const { status, stderr } = await start('sh', args, { cwd: folderWith() }).ended;
  expect([status, stderr]).toEqual([1, `error: ${message}\n`]);
});

test.each([
  ['', 'is empty'],
  ['// export nothing\nconst a = 1', 'has no default export'],
  ['export default {}', 'exports an Object, not a function'],
])('the script %j %s', async (text, problem) => {
  const { stderr } = await farcall(['run', 'a.ts'], { cwd: folderWith({ 'a.ts': text }) });
  expect(stderr).toContain(`error: a.ts ${problem}. Write: export default`);
});

test.each([[['host', 'java']], [['run', projectPath('examples/graph.json')]]])(
  '%j prints a failure to start once',
  async (command) => {
    const { status, stderr } = await farcall([...command, '--jvm-arg', '-XX:+NoSuchFlag']);
    expect([status, stderr.match(/NoSuchFlag/g)]).toEqual([1, ['NoSuchFlag']]);
  },
);
