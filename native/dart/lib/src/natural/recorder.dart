import 'dart:async';

import '../connection/connection.dart';
import '../connection/session.dart';
import '../graph/capture.dart';
import '../graph/error.dart';
import '../graph/execution.dart';
import '../graph/handle.dart';
import '../graph/limits.dart';
import '../graph/step.dart';
import '../graph/value.dart';
import '../wire/features.dart';
import 'answer.dart';
import 'batches/batch.dart';
import 'batches/operation.dart';
import 'batches/sequence.dart';
import 'chains/chain.dart';
import 'chains/term.dart';
import 'class_checks.dart';
import 'deep.dart';

/// How long `close()` waits for calls that nobody awaited. One that hangs must not keep it open.
const _drainTime = Duration(seconds: 5);

/// Gives the recorder that a name belongs to at this moment.
typedef RecorderSource = Recorder Function();

/// Records the natural calls of one connection, and owns the handles that they leave.
final class Recorder implements DeferredWork {
  Recorder._(this.platform);

  /// A connection has one recorder, so that all its natural calls have one order.
  factory Recorder.of(Connection connection) {
    if (connection.session.deferred case final Recorder known) return known;
    connection.session.features.require(Feature.live);
    final early = connection == DefaultRunner.current ? _early.remove(connection.platform) : null;
    final recorder = early ?? Recorder._(connection.platform);
    return connection.session.deferred = recorder.._connection = connection;
  }

  factory Recorder.ofDefault(String platform) => switch (DefaultRunner.ready) {
    final Connection open
        when open.platform == platform && open.session.features.has(Feature.live) =>
      Recorder.of(open),
    _ => _early[platform] ??= Recorder._(platform),
  };

  /// For each platform, the recorder of the calls that are written before there is a connection.
  static final _early = <String, Recorder>{};

  final String platform;
  late final classChecks = ClassChecks(this);
  late final _program = Sequence(this);
  final _callbackSequences = Expando<Sequence>();
  Connection? _connection;
  Future<Connection>? _opening;
  int _position = 0;
  Loop? _loop;

  bool get isJava => platform == 'java';

  /// Null until the default connection has opened.
  Connection? get connection => _connection;

  Limits get limits => _connection?.limits ?? const Limits();

  /// The calls of the running callback, or else of the program.
  Sequence get sequence {
    final call = _connection?.session.calls.current;
    if (call == null) return _program;
    return _callbackSequences[call] ??= Sequence(this, blocksSince: call.ownThread ? tick() : 0);
  }

  /// The connection, which this opens if it has to. After a failure the next call tries again.
  Future<Connection> connected() {
    if (_connection case final open?) return Future.value(open);
    return _opening ??= _open().whenComplete(() => _opening = null)..ignore();
  }

  /// The next position in the program.
  int tick() => ++_position;

  Place here() => (position: tick(), loop: _loop);

  /// Copies arguments as a context does, with chains in place of nodes.
  Capture capture() => _ChainCapture(this);

  Operation record(Step step, [Place? place]) => add(Operation(step, place ?? here()));

  Operation add(Operation operation) {
    // A cancelled job's calls must not share a batch with those of the next.
    _connection?.session.supervisor?.admit();
    // Asking now puts this ahead of a context that is executed next.
    if (_connection == null) connected().ignore();
    sequence.add(operation);
    return operation;
  }

  /// Records a step that opens a body, the user's function, and the `collect` of what that gives.
  Operation body(Step opening, Object? Function(Operation opened) body) {
    final loop = _loop = Loop(opening.op, _loop);
    final place = here();
    final Value value;
    try {
      value = bodyValue(body(record(opening, place)), opening.op);
    } catch (_) {
      sequence.abandon(place.position);
      rethrow;
    } finally {
      loop.isOpen = false;
      _loop = loop.outer;
    }
    return record(Step(Op.collect, values: [value]))..opening = opening;
  }

  /// What a function that is recorded once has returned.
  Value bodyValue(Object? returned, Op caller) {
    if (returned is! Future<Object?> || returned is Natural) return capture().value(returned);
    // What it goes on to do fails for the same reason, which is being reported.
    returned.ignore();
    throw FarcallError(
      ErrorCode.invalidGraph,
      '${caller.name}() records its function once, so that cannot be async. '
      'Leave out async and await.',
    );
  }

  /// Runs all that is recorded, and gives [value] with plain handles. With [options] it is sent at
  /// once. Unless [isLive], whatever can be copied is.
  Future<Object?> copy(Reference value, {Options? options, bool isLive = true}) {
    if (_loop case Loop(:final op)) {
      throw FarcallError(ErrorCode.invalidGraph, 'Nothing can be awaited inside ${op.name}().');
    }
    final sequence = this.sequence;
    final isFresh =
        isLive &&
        value is Operation &&
        value.uses == 0 &&
        !value.isWanted &&
        value.queue == sequence;
    final operation = isFresh ? value : add(Operation.read(value, here(), isLive: isLive));
    final waiter = operation.waiter = Completer();
    if (options != null) sequence.flush(options);
    return waiter.future;
  }

  /// Runs [action] when [made] has its result, and the calls so far have been sent.
  void afterwards(Reference? made, void Function() action) {
    flush();
    final waits = [sequence.turn, if (made is Operation) made.batch?.done].nonNulls;
    waits.isEmpty ? action() : unawaited(Future.wait(waits).then((_) => action()));
  }

  /// Makes a handle one of those that [release] frees.
  void own(NativeHandle handle) => _connection?.session.handles.markNatural(handle);

  LiveObject objectFor(NativeHandle handle) {
    own(handle);
    return newLiveObject(Term.of(this, HandleReference(handle)));
  }

  /// Passes on an error that has no caller to go to.
  void report(Object error, StackTrace stack) =>
      (_connection?.session.report ?? Zone.current.handleUncaughtError)(error, stack);

  Future<void> settled() => Future.wait([sequence.settled(all: true), classChecks.settled()]);

  Future<void> release() =>
      settled().whenComplete(() => _connection?.session.handles.releaseNatural());

  @override
  bool flush() {
    if (_loop == null) sequence.flush();
    return sequence.turn != null;
  }

  @override
  void inTurn(void Function() send) => sequence.inTurn(send);

  @override
  Object? enliven(Object? data) => replaceHandles(data, objectFor);

  @override
  Future<Object?> answer(Object? outcome, {required bool isNatural}) =>
      answerOf(this, outcome, isNatural: isNatural);

  @override
  Future<void> drain() {
    final waits = [sequence.settled(), classChecks.settled()];
    final all = Future.wait(waits.map((wait) => wait.catchError(report)));
    return all.timeout(_drainTime, onTimeout: () => const []);
  }

  Future<Connection> _open() => Future.sync(
    () => DefaultRunner.ready ?? DefaultRunner.open() as FutureOr<Runner>,
  ).then((runner) {
    final connection = runner as Connection;
    if (connection.platform != platform) {
      throw FarcallError(
        ErrorCode.unsupportedPlatform,
        "These calls are for '$platform', and the default connection runs '${connection.platform}'.",
      );
    }
    // A connection that has closed keeps its own recorder, and says why it closed.
    if (connection.isClosed) throw connection.session.link.reason!;
    Recorder.of(connection);
    // An opener that made natural calls itself has given the connection a recorder already.
    if (_early[platform] == this) _early.remove(platform);
    return _connection ??= connection;
  });
}

final class _ChainCapture extends Capture {
  _ChainCapture(this._recorder) : super(_recorder.limits);

  final Recorder _recorder;

  @override
  bool get isNatural => true;

  @override
  Value chain(Natural input) {
    final term = termOf(input as LiveValue);
    final owner = term.recorder;
    if ((owner.connection ?? owner) == (_recorder.connection ?? _recorder)) return term.argument();
    throw FarcallError(ErrorCode.invalidGraph, '$term belongs to another connection.');
  }
}
