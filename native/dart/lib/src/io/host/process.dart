import 'dart:async';
import 'dart:convert';
import 'dart:io';
import 'dart:math';

import '../../graph/error.dart';

/// How much of a host's output to keep, to say why it died.
const _tailCharacters = 4000;

/// How long a host may take to end by itself. Its shutdown hooks run in this time.
const _grace = Duration(seconds: 3);

/// How long its last output may take to arrive. A child of the host can hold the pipes open.
const _drain = Duration(milliseconds: 250);

/// Gives the protocol descriptors of its own, so that nothing native code does with 0, 1 or 2 can
/// reach it. Dart can pass a child only those three. The script is fixed: the program and its
/// arguments reach it as parameters, and are never read as shell code.
const _moveDescriptors = r'exec "$0" "$@" 3<&0 4>&1 </dev/null 1>&2';

/// A program and its arguments.
typedef Command = ({String label, String program, List<String> args});

/// A running host. It ends when its input does, so it cannot outlive this process.
final class HostProcess {
  HostProcess._(this._label, this._process, this._onOutput) {
    final printing = const Utf8Decoder(allowMalformed: true).bind(_process.stderr).listen(_print);
    final reading = _process.stdout.listen(_output.add);
    final drained = Future.wait([
      printing.asFuture<void>(),
      reading.asFuture<void>().whenComplete(_endOutput),
    ]);
    _ended = _awaitEnd(drained.then<void>((_) {}, onError: (_) {}), [printing, reading]);
  }

  static Future<HostProcess> start(Command command, void Function(String) onOutput) async {
    final (:label, :program, :args) = command;
    try {
      // A JVM on Windows cannot open other descriptors, and guards its standard streams instead.
      final viaShell = ['-c', _moveDescriptors, program, ...args, '--pipes', '3,4'];
      final process =
          await (Platform.isWindows
              ? Process.start(program, args)
              : Process.start('/bin/sh', viaShell));
      return HostProcess._(label, process, onOutput);
    } on ProcessException catch (error) {
      throw hostUnavailable('The $label host cannot start: ${error.message}.');
    }
  }

  final String _label;
  final Process _process;
  final void Function(String) _onOutput;
  final _output = StreamController<List<int>>(sync: true);
  late final Future<String> _ended;
  String _tail = '';

  IOSink get input => _process.stdin;

  /// What the host writes. It ends soon after the host does, whoever else holds the pipe.
  Stream<List<int>> get output => _output.stream;

  /// Waits for a host whose input has ended, and kills it if it takes too long. Gives how it ended
  /// and what it last wrote.
  Future<String> stop() {
    final timer = Timer(_grace, () => _process.kill(ProcessSignal.sigkill));
    return _ended.whenComplete(timer.cancel);
  }

  void _print(String text) {
    _tail += text;
    _tail = _tail.substring(max(0, _tail.length - _tailCharacters));
    _onOutput(text);
  }

  void _endOutput() => unawaited(_output.close());

  Future<String> _awaitEnd(Future<void> drained, List<StreamSubscription<void>> pipes) async {
    final code = await _process.exitCode;
    await drained.timeout(_drain, onTimeout: () {});
    await Future.wait(pipes.map((pipe) => pipe.cancel()));
    _endOutput();
    final status =
        code < 0 && !Platform.isWindows
            ? 'was killed by signal ${-code}'
            : 'exited with status $code';
    final output = _tail.trim().isEmpty ? '' : ' Its last output:\n${_tail.trim()}';
    return 'The $_label host $status.$output';
  }
}

FarcallError hostUnavailable(String message) => FarcallError(ErrorCode.hostUnavailable, message);

/// What separates the entries of a PATH or a classpath.
final pathListSeparator = Platform.isWindows ? ';' : ':';

/// The full path of a program in the first of [folders] that has it, or else on the PATH.
String? findProgram(String name, [List<String> folders = const []]) {
  final path = (Platform.environment['PATH'] ?? '').split(pathListSeparator);
  return [...folders, ...path.where((folder) => folder.isNotEmpty)]
      .map((folder) => File('$folder/$name${Platform.isWindows ? '.exe' : ''}'))
      .where((file) => file.existsSync())
      .firstOrNull
      ?.absolute
      .path;
}
