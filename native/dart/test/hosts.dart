import 'dart:convert';
import 'dart:io';

import 'package:farcall/io.dart';
import 'package:farcall/src/repl/flags.dart';
import 'package:farcall/src/repl/target.dart';

import 'support/expect.dart';
import 'support/host.dart';
import 'support/runner.dart';

Future<Connection> _closedAfterTest(Future<Connection> opening) async {
  final connection = await opening;
  onTestFinished(connection.close);
  return connection;
}

bool _isRunning(int pid) => Process.runSync('ps', ['-p', '$pid']).exitCode == 0;

void hosts(String platform) {
  final host = Host(platform);

  test('a host that dies fails all that waits for it, and gives up the default', () async {
    final connection = await _closedAfterTest(launch(platform));
    final pid = await connection.run<int>(host.pid);
    final waiting = [
      connection.run((c) => c.completion().awaited()),
      connection.stream<void>((_, _) => () {}).toList(),
    ];
    Process.killPid(pid, ProcessSignal.sigkill);
    await Future.wait([
      for (final future in waiting)
        expectFailure(() => future, ErrorCode.disconnected, 'killed by signal 9'),
    ]);
    await expectFailure(
      () => Farcall.traversingNative(host.pid, host.pid),
      ErrorCode.disconnected,
      'signal 9',
    );

    final next = await _closedAfterTest(launch(platform));
    expect(Farcall.defaultConnection, next);
    await expectFailure(
      () => next.execute(host.isJava ? ObjCContext() : JavaContext()),
      ErrorCode.unsupportedPlatform,
    );
  });

  test('writing to a host that has just died is no crash', () async {
    final connection = await _closedAfterTest(launch(platform));
    final pid = await connection.run<int>(host.pid);
    Process.killPid(pid, ProcessSignal.sigkill);
    // Synchronously, so that the writes come before the news of its death.
    while (_isRunning(pid)) {}
    await Future.wait([
      for (final length in [1, 1 << 20, 1])
        expectFailure(
          () => connection.run((c) => c.returnVar = 'x' * length),
          ErrorCode.disconnected,
          'signal 9',
        ),
    ]);
  });

  test('a host has its limits and policy, and close waits for its end', () async {
    final denied = host.isJava ? 'java.lang.Object' : 'NSFileManager';
    final connection = await _closedAfterTest(
      launch(
        platform,
        limits: const Limits(depth: 5),
        policy: Policy(deny: ['$denied#hash*', '$denied#default*']),
      ),
    );
    expect(connection.limits.depth, 5);
    await expectFailure(
      () => connection.run(
        (c) => host.isJava ? host.newObject(c).call('hashCode') : c.call(denied, 'defaultManager'),
      ),
      ErrorCode.denied,
    );
    final pid = await connection.run<int>(host.pid);
    await connection.close();
    expect(_isRunning(pid), false);
  });

  test('what native code prints cannot reach the protocol', () async {
    final output = StringBuffer();
    final connection = await _closedAfterTest(launch(platform, onOutput: output.write));
    await connection.run<void>(
      (c) =>
          host.isJava
              ? c.lookup('java.lang.System.out').call('println', ['printed'])
              : c.call('NSFileHandle', 'fileHandleWithStandardOutput').call('writeData:', [
                utf8.encode('printed\n'),
              ]),
    );
    await eventually(() => '$output', 'printed\n');
  });

  test('a host that cannot start says why', () async {
    await expectFailure(
      () =>
          host.isJava
              ? launch('java', jvmArgs: ['-XX:+Nope'], onOutput: (_) {})
              : launch('objc', libraries: ['libNope.so'], onOutput: (_) {}),
      ErrorCode.hostUnavailable,
      RegExp('exited with status 1[^]*Nope'),
    );
  });

  test('connect needs the token, and something that listens', () async {
    final server = await Process.start(
      'node',
      ['dist/cli/main.js', 'host', platform, '--port', '0'],
      environment: {'FARCALL_TOKEN': 'secret'},
    );
    onTestFinished(server.kill);
    server.stderr.drain<void>().ignore();
    final announcement =
        await server.stdout.transform(utf8.decoder).transform(const LineSplitter()).first;
    final port = (jsonDecode(announcement) as Map<String, Object?>)['port'] as int;
    await expectFailure(() => connect(port: port, token: 'wrong'), ErrorCode.unauthorized);
    await (await connect(port: port, token: 'secret')).close();
    final connection = await _closedAfterTest(connect(port: port, token: 'secret'));
    expect(await connection.run((c) => host.echo(c, 'x' * 100000)), 'x' * 100000);
    server.kill();
    expect((await connection.closed).code, ErrorCode.disconnected);
    await server.exitCode;
    await expectFailure(
      () => connect(port: port, token: 'secret'),
      ErrorCode.hostUnavailable,
      '127.0.0.1:$port',
    );
  });

  if (!host.isJava) return;

  test('arguments reach the JVM as text, not as shell code', () async {
    const text = r'''a b "$(echo x)" `y`; '*' $0''';
    final connection = await _closedAfterTest(launch('java', jvmArgs: ['-Dtext=$text']));
    expect(await connection.run((c) => c.call('java.lang.System', 'getProperty', ['text'])), text);
  });

  test("the REPL's flags reach the JVM", () async {
    final flags = Flags(['--classpath', 'docs:build/fixtures/java', '--jvm-arg=-Da=b']);
    final opening = openTarget(flags, onError: Error.throwWithStackTrace, onWarning: print);
    final connection = await _closedAfterTest(opening);
    expect(await connection.run((c) => c.call('java.lang.System', 'getProperty', ['a'])), 'b');
    expect((await connection.describe('fixtures.Events')).name, 'fixtures.Events');
  });

  test('a child of the host that outlives it does not hide its death', () async {
    final connection = await _closedAfterTest(launch('java'));
    final child = await connection.run<int>(
      (c) => c
          .newJavaObjectFromConstructor('java.lang.ProcessBuilder', ['sleep', '300'])
          .call('inheritIO')
          .call('start')
          .call('pid'),
    );
    onTestFinished(() => Process.killPid(child));
    await expectFailure(
      () => connection.run((c) => c.call('java.lang.System', 'exit', [3])),
      ErrorCode.disconnected,
      'status 3',
    );
  });

  test('wrong options start nothing', () async {
    await expectFailure(() => launch('kotlin'), ErrorCode.unsupportedPlatform, 'kotlin');
    await expectFailure(() => launch('java', libraries: ['a']), ErrorCode.badArgument, 'libraries');
    await expectFailure(
      () => launch('java', classpath: ['nope.jar']),
      ErrorCode.badArgument,
      'nope.jar',
    );
    await expectFailure(() => launch('java', jvmArgs: ['a\x00b']), ErrorCode.badArgument, 'NUL');
    await expectFailure(() => connect(port: 0, token: 't'), ErrorCode.badArgument, 'port');
  });
}
