import 'dart:async';

import '../../connection/options.dart';
import '../../graph/abort.dart';
import '../../graph/execution.dart';
import '../../graph/handle.dart';
import '../../graph/name.dart';
import '../../graph/step.dart';
import '../batches/batch.dart';
import 'chain.dart';
import 'dispose.dart' as dispose;
import 'instance_of.dart';
import 'iterate.dart';
import 'result.dart';
import 'term.dart';

/// What the `$` of a chain or a live object offers. `T` is what awaiting a result must give.
final class LiveTools {
  LiveTools._(this._term);

  final Term _term;

  /// The outcome of a future or a `completion()`. Other calls run while this one waits.
  LiveChain<T> awaited<T>() => chainFor(_term.next(Op.awaited));

  /// The properties of a bean, record or model object, as data.
  LiveChain<T> snapshot<T>() => chainFor(_term.next(Op.snapshot));

  /// The same object, which comes back live even though it could be copied.
  LiveChain<T> retain<T>() => chainFor(_term.next(Op.retain));

  /// Records [body] once and runs it natively for every element. Gives the list of its results.
  LiveChain<T> each<T>(Object? Function(dynamic item) body) {
    final recorder = _term.recorder;
    final opening = Step(Op.each, target: _term.reference());
    final list = recorder.body(opening, (item) => body(chainFor<dynamic>(Term.of(recorder, item))));
    return chainFor(Term.of(recorder, list));
  }

  /// Calls a method by its exact name or selector.
  LiveChain<T> invoke<T>(String method, [List<Object?>? args]) =>
      chainFor(_term.invoke(method, args));

  /// Calls the inherited method, on an instance that `$.subclass` made.
  LiveChain<T> invokeSuper<T>(String method, [List<Object?>? args]) =>
      chainFor(_term.inherited.invoke(method, args));

  /// Makes an instance of this class, whatever its name looks like.
  LiveChain<T> construct<T>([List<Object?>? args]) => chainFor(_term.construct(args));

  /// Calls a C function or a block, as `f(…)` does. [signature] is for a block that carries none.
  LiveChain<T> call<T>(List<Object?> args, {String? signature}) => chainFor(
    _term.next(
      Op.call,
      name: signature == null ? null : checkName(signature, 'a type'),
      args: args,
    ),
  );

  /// Reads a field or property by its exact name, or an element by its index, here and now.
  LiveChain<T> get<T>(Object key) => chainFor(_term.access(Op.get, key));

  /// Assigns a field, a property or an element. Unlike `=`, it can be awaited.
  LiveChain<void> set(Object key, Object? value) => chainFor(_term.access(Op.set, key, [value]));

  /// Whatever [each] walks, for `await for`. A lazy source is not read ahead of the listener.
  Stream<T> elements<T>() => elementsOf(_term.next(Op.iterate));

  /// Whether [value] is an instance of this class. It may be a live object, data or an error.
  bool isInstance(Object? value) => isInstanceOf(value, _term);

  /// Java's try-with-resources: runs [body], closes an `AutoCloseable` even after a failure, and
  /// frees the object.
  Future<T> using<T>(FutureOr<T> Function(dynamic resource) body) => dispose.using(_term, body);

  /// Like `await`, but with options, which hold for all the calls that have not been sent.
  Future<T> execute<T>({int? timeoutMs, AbortSignal? signal, Thread? thread, Tracer? trace}) =>
      resultOf(_term, _options(timeoutMs, signal, thread, trace));

  /// A copy as data: a collection is a `List`, and an enum is its name.
  Future<T> copy<T>({int? timeoutMs, AbortSignal? signal, Thread? thread, Tracer? trace}) {
    final hasOptions = (timeoutMs ?? signal ?? thread ?? trace) != null;
    return copyOf(_term, hasOptions ? _options(timeoutMs, signal, thread, trace) : null);
  }

  /// A handle for contexts and streams. It is the caller's to release. Null stays null.
  Future<NativeHandle?> handle() => _term.newHandle();

  /// Frees the native object after the calls so far, without waiting for garbage collection.
  void release() => _term.release();
}

const newTools = LiveTools._;

Options _options(int? timeoutMs, AbortSignal? signal, Thread? thread, Tracer? trace) {
  checkRange('timeoutMs', timeoutMs, 0);
  return (timeoutMs: timeoutMs, signal: signal, thread: thread, trace: trace);
}
