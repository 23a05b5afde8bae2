import 'dart:async';
import 'dart:convert';
import 'dart:io';
import 'dart:math';

import '../../graph/error.dart';
import 'locale.dart';

/// How much of a host's output to keep, to say why it died.
const _tailCharacters = 4000;

/// How long a host may take to end, beyond the time that it gives native code.
const _grace = Duration(seconds: 5);

/// How long its last output may take to arrive. A child of the host can hold the pipes open.
const _drain = Duration(milliseconds: 250);

/// Gives the protocol descriptors of its own, so that nothing native code does with 0, 1 or 2 can
/// reach it. Dart can pass a child only those three. The script is fixed: the program and its
/// arguments reach it as parameters, and are never read as shell code. A Ctrl-C that cancels
/// one call reaches the whole process group, so the host ignores it.
const _moveDescriptors = r'trap "" INT; exec "$0" "$@" 3<&0 4>&1 </dev/null 1>&2';

/// A program and its arguments.
final class Command {
  Command({
    required this.label,
    required this.program,
    required this.args,
    this.shutdown = Duration.zero,
    this.statuses = const {},
  });

  final String label;
  final String program;
  final List<String> args;

  /// How long it waits for native code, such as shutdown hooks, once its input has ended.
  final Duration shutdown;

  /// The exit statuses that the host gives a meaning.
  final Map<int, String> statuses;
}

/// Where a host's output goes, and the warnings about it.
typedef Reports = ({void Function(String text) onOutput, void Function(String message) onWarning});

/// A running host. It ends when its input does, so it cannot outlive this process.
final class HostProcess {
  HostProcess._(this._command, this._process, this._reports) {
    final printing = const Utf8Decoder(allowMalformed: true).bind(_process.stderr).listen(_print);
    final reading = _process.stdout.listen((bytes) {
      _hasAnswered = true;
      _output.add(bytes);
    });
    final drained = Future.wait([
      printing.asFuture<void>(),
      reading.asFuture<void>().whenComplete(_endOutput),
    ]);
    _ended = _awaitEnd(drained.then<void>((_) {}, onError: (_) {}), [printing, reading]);
  }

  static Future<HostProcess> start(Command command, Reports reports) async {
    final Command(:label, :program, :args) = command;
    try {
      // A JVM on Windows cannot open other descriptors, and guards its standard streams instead.
      final viaShell = ['-c', _moveDescriptors, program, ...args, '--pipes', '3,4'];
      final process =
          await (Platform.isWindows
              ? Process.start(program, args)
              : Process.start(
                '/bin/sh',
                viaShell,
                environment: await unicodeEnvironment(),
                includeParentEnvironment: false,
              ));
      return HostProcess._(command, process, reports);
    } on ProcessException catch (error) {
      throw hostUnavailable('The $label host cannot start: ${error.message}.');
    }
  }

  final Command _command;
  final Process _process;
  final Reports _reports;
  final _output = StreamController<List<int>>(sync: true);
  late final Future<String> _ended;
  Future<String>? _stopping;
  bool _hasAnswered = false;
  String _tail = '';

  IOSink get input => _process.stdin;

  /// What the host writes. It ends soon after the host does, whoever else holds the pipe.
  Stream<List<int>> get output => _output.stream;

  /// Waits for a host whose input has ended, and kills it if it takes too long. Gives how it ended
  /// and what it last wrote.
  Future<String> stop() => _stopping ??= _ended.whenComplete(Timer(_patience, _kill).cancel);

  /// Ends its input, and waits for it.
  Future<void> close() {
    input.close().ignore();
    // A host that has never answered, such as one that waits for a debugger, is not reading.
    if (!_hasAnswered) _process.kill(ProcessSignal.sigkill);
    return stop();
  }

  Duration get _patience => _command.shutdown + _grace;

  void _kill() {
    _process.kill(ProcessSignal.sigkill);
    _reports.onWarning(
      'The ${_command.label} host had not ended after ${_patience.inSeconds} s, and was killed.',
    );
  }

  void _print(String text) {
    _tail += text;
    _tail = _tail.substring(max(0, _tail.length - _tailCharacters));
    _reports.onOutput(text);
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
            : ['exited with status $code', _command.statuses[code]].nonNulls.join(', ');
    final output = _tail.trim().isEmpty ? '' : ' Its last output:\n${_tail.trim()}';
    return 'The ${_command.label} host $status.$output';
  }
}

FarcallError hostUnavailable(String message) => FarcallError(ErrorCode.hostUnavailable, message);

/// What separates the entries of a PATH or a classpath.
final pathListSeparator = Platform.isWindows ? ';' : ':';

/// The full path of a program in the first of [folders] that has it, or else on the PATH.
String? findProgram(String name, [List<String> folders = const []]) {
  final path = (Platform.environment['PATH'] ?? '').split(pathListSeparator);
  return [...folders, ...path.where((folder) => folder.isNotEmpty)]
      .map((folder) => programIn(folder, name))
      .where((program) => File(program).existsSync())
      .firstOrNull;
}

String programIn(String folder, String name) =>
    File('$folder/$name${Platform.isWindows ? '.exe' : ''}').absolute.path;
