import '../graph/error.dart';
import '../graph/handle.dart';
import '../graph/name.dart';
import '../graph/signature.dart';
import '../graph/step.dart';
import '../graph/value.dart';
import 'chains/chain.dart';
import 'chains/term.dart';
import 'recorder.dart';

/// What the root's `$` offers. A class may be given as text, or as it is written in source.
final class LiveRootTools {
  LiveRootTools._(this._source);

  final RecorderSource _source;

  Recorder get _recorder => _source();

  /// A class, a static field or a constant, by its full name as text.
  LiveChain<T> lookup<T>(String name) =>
      chainFor(Term.named(_source, checkName(name, 'a class or constant')));

  /// The object behind a handle. The handle remains the caller's.
  LiveChain<T> use<T>(NativeHandle handle) =>
      chainFor(Term.borrowed(_recorder, HandleReference(handle)));

  /// An object that the app registered under [name].
  LiveChain<T> exposed<T>(String name) =>
      chainFor(Term.borrowed(_recorder, ExposedReference(checkName(name, 'an object'))));

  /// A new object of class [type], filled from data.
  LiveChain<T> fromJSON<T>(Map<Object?, Object?> json, Object type) =>
      _step(Step(Op.fill, name: _classNameOf(type), values: [_recorder.capture().map(json)]));

  /// A completion handler to pass to a call. Its `$.awaited()` gives what it was called with.
  LiveChain<T> completion<T>() => _step(const Step(Op.completion));

  /// Records [body] once, as a function that runs natively and makes no round trip.
  LiveChain<T> lambda<T>(Function body) {
    final arity =
        aritiesOf(body).lastOrNull ??
        (throw badArgument(
          'lambda() takes a function of up to eight chains, not ${typeNameOf(body)}.',
        ));
    return _body(Step(Op.lambda, number: arity), (lambda) {
      return Function.apply(body, [
        for (var index = 0; index < arity; index++)
          _step<dynamic>(Step(Op.parameter, target: lambda, number: index)),
      ]);
    });
  }

  /// A native `while`. Records both functions once, and gives the list of [value] for each round.
  LiveChain<T> repeat<T>(Object? Function() condition, Object? Function() value) =>
      _body(const Step(Op.repeat), (_) {
        final test = _recorder.bodyValue(condition(), Op.repeat);
        // It is what `() => cursor.next() == null` gives, and would be an empty loop.
        if (test case Scalar(value: final constant && (false || null))) {
          throw badArgument(
            'The condition of repeat() gave $constant, and not a native call. '
            'It runs once in Dart, where == and is cannot see a native result.',
          );
        }
        _recorder.record(Step(Op.loopWhile, values: [test]));
        return value();
      });

  /// Calls [listener] and does not wait for it. It is how a recorded function reports to you.
  LiveChain<T> notify<T>(Object listener, [List<Object?>? args]) {
    if (listener is! Function && listener is! LiveValue) {
      throw badArgument('notify() takes a function, not ${typeNameOf(listener)}.');
    }
    return _step(Step(Op.notify, values: _values(listener, args)));
  }

  /// A new instance of a subclass of [base], whose overrides are functions or recorded functions.
  /// [args] go to the constructor.
  LiveChain<T> subclass<T>(Object base, Map<Object?, Object?> methods, [List<Object?>? args]) =>
      _subclass(base, methods, args, self: false);

  /// As [subclass], but each override is given the instance first. That is Java's `this`, and its
  /// `$super` has the inherited methods.
  LiveChain<T> subclassWithSelf<T>(
    Object base,
    Map<Object?, Object?> methods, [
    List<Object?>? args,
  ]) => _subclass(base, methods, args, self: true);

  /// Objective-C: storage for an out-pointer. After the call it stands for what was written.
  LiveChain<T> out<T>(String type, [Object? initial]) => _step(
    Step(
      Op.out,
      name: checkName(type, 'a type'),
      values: initial == null ? const [] : _values(initial),
    ),
  );

  /// Objective-C: a C function by its declaration, such as `'double ldexp(double, int)'`.
  LiveChain<T> cFunction<T>(String declaration) =>
      _step(Step(Op.symbol, name: checkName(declaration, 'a C function')));

  /// Objective-C: a C constant by its declaration, such as `'const CFStringRef kSecClass'`.
  LiveChain<T> cConstant<T>(String declaration) =>
      _step(Step(Op.symbol, name: checkName(declaration, 'a C constant')));

  /// Waits for every call written so far, and fails if one that nobody awaits has failed.
  Future<void> settled() => _recorder.settled();

  /// Waits likewise, then frees every object that natural calls hold on this connection.
  Future<void> release() => _recorder.release();

  LiveChain<T> _step<T>(Step step) => chainFor(Term.of(_recorder, _recorder.record(step)));

  LiveChain<T> _body<T>(Step opening, Object? Function(Reference opened) body) =>
      chainFor(Term.of(_recorder, _recorder.body(opening, body)));

  LiveChain<T> _subclass<T>(
    Object base,
    Map<Object?, Object?> methods,
    List<Object?>? args, {
    required bool self,
  }) {
    final capture = _recorder.capture();
    // The overrides are no argument that native code could change.
    final overrides = switch (capture.value(methods)) {
      MapValue(:final entries) => MapValue(entries),
      final callback => callback,
    };
    final values = [overrides, ...capture.args(args)];
    return _step(Step(Op.subclass, name: _classNameOf(base), option: self, values: values));
  }

  List<Value> _values(Object first, [List<Object?>? args]) {
    final capture = _recorder.capture();
    return [capture.value(first), ...capture.args(args)];
  }
}

const newRootTools = LiveRootTools._;

String _classNameOf(Object given) => switch (given is LiveValue ? termOf(given).path : given) {
  final String name => checkName(name, 'a class'),
  _ =>
    throw badArgument(
      'Expected the name of a class, but got ${given is LiveValue ? termOf(given) : typeNameOf(given)}.',
    ),
};
