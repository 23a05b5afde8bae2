import 'dart:async';

import '../../graph/error.dart';
import '../../graph/handle.dart';
import '../../graph/step.dart';
import '../../graph/value.dart';
import 'batch.dart';
import 'steps.dart';

/// Where in the program something was written.
typedef Place = ({int position, Loop? loop});

/// An error, and where the call that it is about was written.
typedef Failure = ({Object error, StackTrace stack});

/// How an operation ended: with a handle, with null, or with a failure.
typedef Outcome = ({NativeHandle? handle, Failure? failure});

const Outcome noResult = (handle: null, failure: null);

const Failure _spent = (
  error: FarcallError(
    ErrorCode.badArgument,
    'The result of alloc can be used once. Use what the initialiser returned.',
  ),
  stack: StackTrace.empty,
);

/// One recorded call. Later ones refer to it as to a slot. That is what it is to those in its own
/// batch; to those in later batches it is the handle that it left behind.
final class Operation implements Slot {
  Operation(Step this.step, Place place, {this.isAllocation = false, this.ifClass})
    : position = place.position,
      loop = place.loop,
      isLive = true {
    for (final value in [if (step?.target case final target?) target, ...?step?.values]) {
      visitValue(value, _take);
    }
  }

  /// A copy of what an earlier one made, which needs no step of its own.
  Operation.read(Reference this.read, Place place, {required this.isLive})
    : position = place.position,
      loop = place.loop,
      isAllocation = false,
      ifClass = null {
    _take(read!);
  }

  /// One of these two is set until it has ended.
  Step? step;
  Reference? read;

  /// Its slot, once its batch has been written as a graph.
  @override
  int index = -1;
  @override
  final Loop? loop;
  final int position;

  /// False for `$.copy()`.
  final bool isLive;

  /// Whether it is Objective-C's `alloc`, whose result cannot leave its round trip.
  final bool isAllocation;

  /// A name that only the executor can tell from a method's. If it is a class, this constructs one.
  final String? ifClass;

  /// For a `collect`, the step that opened its body.
  Step? opening;
  StackTrace? site;

  /// What it takes: earlier results, and the user's own buffers, lists and maps.
  final inputs = <Operation>[];
  final shared = <Shareable>[];
  bool _takesCallback = false;

  /// How many operations take this one's result, and the latest of them.
  int uses = 0;
  Operation? user;

  /// Whoever awaits a copy of its result.
  Completer<Object?>? waiter;

  /// Whether no chain stands for it, so that nothing can use it later.
  bool isAnonymous = false;

  /// Where it waits until it is sent, and then the batch that it is in.
  Object? queue;
  Batch? batch;
  Outcome? outcome;

  /// An `alloc` that waits to be sent with its initialiser.
  Step? postponed;

  bool get isWanted => waiter != null;

  NativeHandle? get handle => outcome?.handle;

  /// A name is looked up afresh wherever it is used, so it never needs a handle.
  bool get isName => switch (step) {
    Step(op: Op.lookup || Op.reference, target: null) => true,
    _ => false,
  };

  /// Whether the result must outlive its batch. Dart does not tell a variable from a link in a
  /// chain, so this holds for all but those that no variable could usefully refer to.
  bool get isKept =>
      loop == null &&
      !(isName || isAnonymous || isAllocation) &&
      !const {null, Op.set, Op.notify}.contains(step?.op);

  /// Whether it means something else in a round trip that copies what it can.
  bool get needsDialect => isWanted || _takesCallback || shared.any((it) => it is! PackedValue);

  /// Ends it, and lets go of its neighbours so that each result is collected by itself.
  void settle(Failure? failure) {
    outcome ??= (handle: null, failure: failure ?? (isAllocation ? _spent : null));
    queue = batch = user = waiter = site = read = opening = null;
    inputs.clear();
    shared.clear();
    if (!isName) step = null;
  }

  void _take(Value part) {
    if (part is Operation) {
      inputs.add(part..uses += 1);
      if (part.outcome == null) part.user = this;
    }
    if (part is Callback) _takesCallback = true;
    if (part is Shareable && part.source != null) shared.add(part);
  }
}
