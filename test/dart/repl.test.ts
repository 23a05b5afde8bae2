// The Dart REPL as `dart run farcall:repl` starts it.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { listen } from 'farcall/node';
import { expect, onTestFinished, test } from 'vitest';
import { compileDart, dartCommand } from '../../scripts/dart.mjs';
import { folderWith } from '../support/cli.js';
import { fixtures } from '../support/harness.js';
import { keys, openTerminal } from '../support/terminal.js';
import { awaitingEcho, compiling, runDart } from './support.js';

const snapshot = compileDart('native/dart/bin/repl.dart');
const repl = (args, lines, options = {}) =>
  runDart(snapshot, args, { input: lines.join('\n'), ...options });

test('attached, variables last, callbacks share them, and await works', compiling, async () => {
  const host = await listen('java', fixtures.java);
  onTestFinished(() => host.close());
  const cwd = folderWith({ 'helper.dart': "const greeting = 'hi';" });
  const ended = await repl(
    [`--connect=${host.port}`],
    [
      'var fired = 0',
      'final c = connection.context();',
      "final node = c.newJavaObjectFromConstructor('fixtures.Events')",
      'node',
      "node.invoke(method: 'add', args: [",
      '  (_) => fired++, // called by later entries',
      ']); c.returnVar = node; NativeHandle events = await c.execute()',
      'Future<void> fire(int n) => Farcall.traversingNative(null, (c) {',
      "  c.use(events).invoke(method: 'fireMany', args: [n]);",
      '})',
      'await fire(2); fired += 10; await fire(1); fired',
      "import 'helper.dart'",
      "[greeting, {'a;b': 2.0}, events.className]",
    ],
    { cwd, env: { TMPDIR: cwd, FARCALL_TOKEN: host.token } },
  );
  expect(ended).toEqual({
    status: 0,
    stdout: '<node new fixtures.Events()>\n13\n["hi", {"a;b": 2.0}, "fixtures.Events"]\n',
    stderr: '',
  });
  expect(readdirSync(cwd)).toEqual(['helper.dart']);
});

test('it survives every kind of error, and then exits with 1', compiling, async () => {
  const { status, stdout, stderr } = await repl(
    ['--objc'],
    [
      'var kept = 1',
      'nope()',
      "await (ObjCContext()..lookup('Nope')).execute()",
      "Timer.run(() => throw 'later'); await connection.close()",
      '[kept, connection.platform, connection.isClosed]',
      'f(',
    ],
  );
  expect([status, stdout]).toEqual([1, '[1, "objc", false]\n']);
  expect(stderr).toMatch(
    /^Error: .*'nope'.*_NOT_FOUND: Nope.*later.*Connected again.*ends inside/s,
  );
});

test('after Ctrl-C on a stuck call, it says so and goes on', compiling, async () => {
  const repl = await openTerminal([...dartCommand(), snapshot]);
  const { port, echoed } = await awaitingEcho();
  await repl.enter(
    `NativeHandle socket = await Farcall.traversingNative(null, (c) => c.newJavaObjectFromConstructor('java.net.Socket', ['127.0.0.1', ${port}]))`,
  );
  await repl.enter(
    'call(String name) => (JavaContext()..use(socket).invoke(method: name)).execute()',
  );
  repl.press(
    "final out = await call('getOutputStream'); await (JavaContext()..use(await call('getInputStream')).invoke(method: 'transferTo', args: [out])).execute()\r",
  );
  await echoed;
  repl.press(keys.ctrlC);
  await repl.shows(/Cancelled\.\nThe call is still running.*\ndart> $/);
  expect(await repl.enter("await call('close'); await call('isClosed')")).toBe('true');
  repl.press(keys.ctrlD);
  await expect.poll(() => repl.running.child.exitCode).toBe(0);
});

test('without the npm package, it reads plain lines', compiling, async () => {
  const host = await listen('java');
  onTestFinished(() => host.close());
  const env = { FARCALL_HOME: folderWith(), FARCALL_TOKEN: host.token };
  const lines = ['final n = await java.lang.Math.max(1, 2)', 'nope', '[n, connection.platform]'];
  expect(await repl([`--connect=${host.port}`], lines, { env })).toEqual({
    status: 1,
    stdout: '[2, "java"]\n',
    stderr: expect.stringContaining("Undefined name 'nope'"),
  });
});

test.each([
  [['--pid', 'me'], '--pid takes the number'],
  [['--private', '--connect', '1'], '--connect cannot be used with --private'],
  [['--nope'], 'unknown option --nope'],
  [['--objc', '--classpath', 'a'], '--classpath cannot be used with --objc'],
  [['--connect'], '--connect needs a value'],
  [['--connect', 'host'], '[HOST:]PORT'],
])('%j is wrong usage', async (args, message) => {
  const { status, stderr } = await repl(args, []);
  expect([status, stderr.split('\n')[0]]).toEqual([2, expect.stringContaining(message)]);
});

test('a VM reload changes a native call, and the executor keeps its state', compiling, async () => {
  const calling = (method, arg) => `
    import 'package:farcall/farcall.dart';
    void edit(NativeObject text) => text.invoke(method: '${method}', args: ${arg});`;
  const cwd = folderWith({
    'edit.dart': calling('append', "['ab']"),
    'reversed.txt': calling('reverse', '[]'),
    'app.dart': `
      import 'dart:io';
      import 'package:farcall/io.dart';
      import 'package:farcall/src/repl/reloader.dart';
      import 'edit.dart';

      Future<void> main() async {
        final java = await launch('java');
        final NativeHandle text = await Farcall.traversingNative(
          null, (c) => c.newJavaObjectFromConstructor('java.lang.StringBuilder'));
        Future<void> show() async => print(await Farcall.traversingNative(null, (c) {
          edit(c.use(text));
          c.use(text).invoke(method: 'toString');
        }));
        await show();
        final tomorrow = DateTime.now().add(const Duration(days: 1));
        File('reversed.txt').copySync('edit.dart').setLastModifiedSync(tomorrow);
        await show();
        final reloader = await Reloader.open();
        if (await reloader.reload() case final problem?) throw problem;
        await show();
        await java.close();
        exit(0);
      }`,
  });
  const vmFlags = ['--enable-vm-service=0/127.0.0.1', '--no-dds', '-DSILENT_VM_SERVICE=true'];
  const ended = runDart(join(cwd, 'app.dart'), [], { cwd, vmFlags });
  expect(await ended).toEqual({ status: 0, stdout: 'ab\nabab\nbaba\n', stderr: '' });
});
