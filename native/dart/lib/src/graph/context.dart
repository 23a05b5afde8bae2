import 'abort.dart';
import 'capture.dart';
import 'error.dart';
import 'execution.dart';
import 'graph.dart';
import 'handle.dart';
import 'json/read.dart';
import 'json/write.dart';
import 'limits.dart';
import 'name.dart';
import 'node.dart';
import 'signature.dart';
import 'value.dart';

/// Records native calls. Nothing runs until [execute], which sends them all in one message.
sealed class NativeContext {
  NativeContext._(String platform, this._runner)
    : _graph = Graph(platform, _runner?.limits ?? const Limits());

  final Graph _graph;
  final Runner? _runner;
  Object? _returnVar;

  /// `'java'` or `'objc'`.
  String get platform => _graph.platform;

  /// What [execute] gives: a node, or a list or map of nodes. While it is null, that is the last
  /// call's result.
  dynamic get returnVar => _returnVar ??= _nodesOf(_graph.returned);

  set returnVar(Object? value) {
    _graph.returned = value == null ? null : Capture.into(_graph).value(value);
    _returnVar = value;
  }

  /// A class by its full name. It is looked up by the call that uses it.
  NativeClass classFromString(String name) => newClassNode(this, checkName(name, 'a class'));

  /// Calls a Java constructor. It is declared here so that `connection.context()` has it.
  NativeObject newJavaObjectFromConstructor(String name, [List<Object?>? args]) {
    if (this is! JavaContext) {
      throw const FarcallError(
        ErrorCode.unsupportedPlatform,
        'newJavaObjectFromConstructor is for Java. In Objective-C, call alloc and an init method.',
      );
    }
    final values = Capture.into(_graph).args(args);
    return record(Step(Op.construct, name: checkName(name, 'a class'), values: values));
  }

  /// A new object of class [name] filled from data, nested objects too. An unknown key fails.
  NativeObject newNativeObjectFromJSON(Map<Object?, Object?> json, String name) {
    final data = Capture.into(_graph).map(json);
    return record(Step(Op.fill, name: checkName(name, 'a class'), values: [data]));
  }

  /// An object kept from an earlier context.
  NativeObject use(NativeHandle handle) => newNode(this, HandleReference(handle));

  /// An object that the app registered under [name].
  NativeObject exposed(String name) =>
      newNode(this, ExposedReference(checkName(name, 'an object')));

  /// What a name means in source: `'java.lang.System.out'`, a class, or an `NSString` constant
  /// such as `'NSFileSize'`.
  NativeObject lookup(String name) =>
      record(Step(Op.lookup, name: checkName(name, 'a class or constant')));

  /// A completion handler to pass to a call. Its `awaited()` gives what it was called with.
  NativeObject completion() => record(const Step(Op.completion));

  /// Records [body] once, as a function that runs natively on the calling thread, with no round
  /// trip. It fits wherever a function does, may use earlier nodes, and outlives this run.
  ///
  /// ```dart
  /// final byText = context.lambda(
  ///   (NativeObject a, NativeObject b) => a.invoke(method: 'compareToIgnoreCase', args: [b]),
  /// );
  /// ```
  NativeObject lambda(Function body) {
    final arity =
        aritiesOf(body).lastOrNull ??
        (throw badArgument(
          'lambda() takes a function of up to eight nodes, not ${typeNameOf(body)}.',
        ));
    final slot = _graph.addBody(Step(Op.lambda, number: arity), (lambda) {
      final parameters = [
        for (var index = 0; index < arity; index++)
          record(Step(Op.parameter, target: lambda, number: index)),
      ];
      return Function.apply(body, parameters);
    });
    return newNode(this, slot);
  }

  /// A native `while` loop. Both functions are recorded once. Gives each round's [value].
  NativeObject repeat(Object? Function() condition, Object? Function() value) {
    final slot = _graph.addBody(const Step(Op.repeat), (_) {
      record(Step(Op.loopWhile, values: [Capture.into(_graph).value(condition())]));
      return value();
    });
    return newNode(this, slot);
  }

  /// Sends [args] to a function, a stream's `emit` or a completion, and does not wait for it.
  NativeObject notify(Object listener, [List<Object?>? args]) {
    if (listener is! Function && listener is! NativeObject) {
      throw badArgument('notify() takes a function, not ${typeNameOf(listener)}.');
    }
    final capture = Capture.into(_graph);
    return record(Step(Op.notify, values: [capture.value(listener), ...capture.args(args)]));
  }

  /// A new instance of a subclass. [methods] holds functions, recorded functions or `emit`. [args]
  /// go to Java's constructor; in Objective-C they are an initialiser's selector and its arguments.
  NativeObject subclass(String name, Map<String, Object?> methods, [List<Object?>? args]) =>
      _subclass(name, methods, args, self: false);

  /// As [subclass], but each method gets the instance first, for `invoke` and `invokeSuper`.
  NativeObject subclassWithSelf(String name, Map<String, Object?> methods, [List<Object?>? args]) =>
      _subclass(name, methods, args, self: true);

  /// Objective-C: storage for an out-pointer, such as `out('int')`. After the call, it stands for
  /// what was written.
  NativeObject out(String type, [Object? initial]) => record(
    Step(
      Op.out,
      name: checkName(type, 'a type'),
      values: [if (initial != null) Capture.into(_graph).value(initial)],
    ),
  );

  /// Objective-C: a C function, by its declaration, such as `'double ldexp(double, int)'`.
  NativeObject cFunction(String declaration) =>
      record(Step(Op.symbol, name: checkName(declaration, 'a C function')));

  /// Objective-C: the value of a C constant, such as `'const CFStringRef kSecClass'`.
  NativeObject cConstant(String declaration) =>
      record(Step(Op.symbol, name: checkName(declaration, 'a C constant')));

  /// Runs the recorded calls, on this context's connection or else the default one. It may be
  /// called again; each run has a fresh object map.
  ///
  /// After [timeoutMs] it fails with `TIMEOUT`, and when [signal] aborts with `CANCELLED`. Either
  /// skips the steps that remain. With [live], enums, decimals, collections and other objects come
  /// as handles rather than as copies, in the result and in the arguments of its callbacks.
  Future<T> execute<T>({
    int? timeoutMs,
    AbortSignal? signal,
    Thread? thread,
    bool live = false,
    Tracer? trace,
  }) async {
    final ready = _runner ?? DefaultRunner.ready;
    // What is recorded while a connection opens is no part of this run.
    final context = ready == null ? _copy() : this;
    final runner = ready ?? await DefaultRunner.open();
    return runner.execute(
      context,
      timeoutMs: timeoutMs,
      signal: signal,
      thread: thread,
      live: live,
      trace: trace,
    );
  }

  /// The JSON form. Functions and handles have none.
  Map<String, Object?> toJSON() => writeGraph(_graph);

  /// [toJSON], by the name that `jsonEncode` looks for.
  Map<String, Object?> toJson() => toJSON();

  NativeObject _subclass(
    String name,
    Map<String, Object?> methods,
    List<Object?>? args, {
    required bool self,
  }) {
    final capture = Capture.into(_graph);
    final values = [capture.value(methods), ...capture.args(args)];
    return record(
      Step(Op.subclass, name: checkName(name, 'a class'), option: self, values: values),
    );
  }

  NativeContext _copy() {
    final copy = newContext(platform, null);
    _graph.steps.forEach(copy._graph.add);
    return copy.._graph.returned = _graph.returned;
  }

  /// A `returnVar` that was read from JSON, as the nodes that a user would have assigned.
  Object? _nodesOf(Value? value) => switch (value) {
    Scalar(:final value) => value,
    Reference() => newNode(this, value),
    ListValue(:final items) => items.map(_nodesOf).toList(),
    MapValue(:final entries) => {for (final (key, item) in entries) _nodesOf(key): _nodesOf(item)},
    _ => null,
  };
}

/// Records calls to Java.
final class JavaContext extends NativeContext {
  /// A context for the default connection, or for `connection.execute`.
  JavaContext() : this._(null);

  /// Reads the decoded JSON form, or throws `INVALID_GRAPH` with the path of what is wrong.
  JavaContext.fromJSON(Object? json) : super._('java', null) {
    readGraph(json, _graph);
  }

  JavaContext._(Runner? runner) : super._('java', runner);
}

/// dna's spelling of [JavaContext].
typedef JAVAContext = JavaContext;

/// Records messages to Objective-C.
final class ObjCContext extends NativeContext {
  /// A context for the default connection, or for `connection.execute`.
  ObjCContext() : this._(null);

  /// Reads the decoded JSON form, or throws `INVALID_GRAPH` with the path of what is wrong.
  ObjCContext.fromJSON(Object? json) : super._('objc', null) {
    readGraph(json, _graph);
  }

  ObjCContext._(Runner? runner) : super._('objc', runner);
}

NativeContext newContext(String platform, Runner? runner) =>
    platform == 'java' ? JavaContext._(runner) : ObjCContext._(runner);

extension ContextInternals on NativeContext {
  Graph get graph => _graph;

  NativeObject record(Step step) => newNode(this, _graph.add(step));
}
