import 'dart:typed_data';

import 'capture.dart';
import 'handle.dart';
import 'limits.dart';
import 'step.dart';
import 'value.dart';

export 'step.dart';

/// What a context has recorded. A step refers only to earlier ones, so the list is the order.
final class Graph {
  Graph(this.platform, [this.limits = const Limits()]);

  final String platform;
  final Limits limits;
  final steps = <Step>[];

  /// Object ids, by slot number or by reference. Only the JSON form needs them.
  late final ids = <Object, String>{};

  /// What `returnVar` was set to.
  Value? returned;

  /// Takes back what the latest run wrote into the user's typed lists.
  void Function()? undoWrites;

  /// Set if natural calls wrote this graph.
  NaturalRequest? natural;
  Loop? _loop;

  Value get result => returned ?? (steps.isEmpty ? nil : Slot(steps.length - 1));

  /// The step that opened the innermost body which is still being recorded.
  Op? get openBody => _loop?.op;

  /// Appends a step. An `each`, `repeat` or `lambda` opens a body, and a `collect` closes it.
  Slot add(Step step) {
    if (step.op.opensBody) _loop = Loop(step.op, _loop);
    if (step.op == Op.collect) _closeLoop();
    steps.add(step);
    return Slot(steps.length - 1, _loop);
  }

  /// Records [opening], the steps of [body], and their `collect`. If it throws, it leaves none.
  Slot addBody(Step opening, Object? Function(Slot opened) body) {
    final opened = add(opening);
    try {
      return add(Step(Op.collect, values: [Capture.into(this).value(body(opened))]));
    } catch (_) {
      steps.length = opened.index;
      _closeLoop();
      rethrow;
    }
  }

  /// For each slot, the number that users know it by: its index in `_invocationNodes`. An object
  /// filled from JSON is listed apart from those, and has none.
  List<int?> stepNumbers() {
    var next = 0;
    return [for (final step in steps) step.op == Op.fill ? null : next++];
  }

  void _closeLoop() {
    _loop?.isOpen = false;
    _loop = _loop?.outer;
  }
}

/// What natural calls ask of a request besides its result.
abstract interface class NaturalRequest {
  /// The slots whose results are to outlive it.
  List<int> get keep;

  /// Takes the handles of the next of those slots. They may come before the reply, in parts.
  void kept(List<Object?> handles);

  /// The live object for a handle.
  Object wrap(NativeHandle handle);

  /// Native code has changed a list or a map of the user's, or [bytes] of a buffer from [start].
  void written(Object source, [int start, Uint8List? bytes]);
}
