// The objects that turn members, calls, indexes and `await` into what a term records.
import 'dart:async';

import '../../graph/error.dart';
import '../../graph/step.dart';
import '../../graph/value.dart';
import 'members.dart';
import 'result.dart';
import 'term.dart';
import 'tools.dart';

final _identifier = RegExp(r'^[\w$]');

/// Anything that stands for a native value. As `dynamic`, it has that value's methods and fields.
sealed class LiveValue implements Natural {
  LiveValue._(this._term);

  final Term _term;

  /// farcall's own operations, apart from the native members.
  LiveTools get $ => newTools(_term);

  /// An element by its index, or a member by its exact name.
  dynamic operator [](Object key) => chainFor<dynamic>(
    key is String ? _term.child(key, isExact: true) : _term.access(Op.get, key),
  );

  /// Assigns an element by its index, or a field by its exact name.
  void operator []=(Object key, Object? value) => _term.access(Op.set, key, [value]);

  @override
  dynamic noSuchMethod(Invocation invocation) {
    final args = argumentsOf(invocation);
    if (invocation.memberName == #call && invocation.isMethod)
      return chainFor<dynamic>(_term.apply(args));
    final name = nameOf(invocation);
    if (!_identifier.hasMatch(name)) {
      throw badArgument('$_term is native, so it has no operator $name. Await it first.');
    }
    if (invocation.isSetter) return this[name] = args.single;
    if (invocation.isMethod) return chainFor<dynamic>(_term.child(name).call(args));
    return chainFor<dynamic>(name == 'super' ? _term.inherited : _term.child(name));
  }

  /// Throws, because Dart cannot wait here for the native text. That is `await x.$toString()`.
  @override
  Never toString() =>
      throw badArgument(
        '$_term is native, so it cannot become a string here. '
        'Await its ${_term.recorder.isJava ? r'$toString()' : 'description'}, '
        'or await it first if it is data.',
      );
}

/// A native object that has come back from the executor. It is used just as a chain is.
final class LiveObject extends LiveValue {
  LiveObject._(super.term) : super._();
}

/// A name, a member or a call, as it was written. Awaiting it gives data or a [LiveObject].
///
/// Where a method of `Future` is given arguments that it does not take, it is the native method.
final class LiveChain<T> extends LiveValue implements Future<T> {
  LiveChain._(super.term) : super._();

  Future<T> get _result => resultOf(_term);

  @override
  Future<R> then<R>(Object? onValue, {Function? onError}) =>
      onValue is FutureOr<R> Function(T)
          ? _result.then(onValue, onError: onError)
          : _native('then', onValue);

  @override
  Future<T> whenComplete(Object? action) =>
      action is FutureOr<void> Function()
          ? _result.whenComplete(action)
          : _native('whenComplete', action);

  @override
  Future<T> timeout(Object? timeLimit, {FutureOr<T> Function()? onTimeout}) =>
      timeLimit is Duration
          ? _result.timeout(timeLimit, onTimeout: onTimeout)
          : _native('timeout', timeLimit);

  @override
  Future<T> catchError(Function onError, {bool Function(Object error)? test}) =>
      _result.catchError(onError, test: test);

  @override
  Stream<T> asStream() => _result.asStream();

  /// Throws if [other] is data, because that would always be false.
  @override
  bool operator ==(Object other) =>
      other is num || other is String || other is bool
          ? throw badArgument('$_term has not been awaited, so == cannot compare it with $other.')
          : identical(this, other);

  @override
  int get hashCode => identityHashCode(this);

  LiveChain<R> _native<R>(String method, Object? argument) {
    if (argument is Function(Never) && method == 'then') {
      throw badArgument(
        'then() was given a function that does not take what a chain gives, which is $T.',
      );
    }
    return chainFor(_term.child(method).call([argument]));
  }
}

const newLiveObject = LiveObject._;

LiveChain<T> chainFor<T>(Term term) => LiveChain._(term);

/// The term that a chain or a live object stands for.
Term termOf(LiveValue value) => value._term;
