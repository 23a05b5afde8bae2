import '../../graph/error.dart';
import '../../graph/handle.dart';
import '../../graph/name.dart';
import '../../graph/step.dart';
import '../../graph/value.dart';
import '../batches/operation.dart';
import '../recorder.dart';
import 'selector.dart';

/// A name that looks like a class's, or a constant's, and one whose last part is the first to.
final _endsCapitalized = RegExp(r'(^|\.)[A-Z][^.]*$');
final _classInPackage = RegExp(r'^([^A-Z.][^.]*\.)*[A-Z][^.]*$');

/// What a chain stands for: a name from the root, a member of another term, or a result.
final class Term {
  Term.named(RecorderSource source, String path, {bool isExact = false})
    : this._(source, path: path, isExact: isExact);

  /// A result, or an object that has come back from the executor.
  Term.of(Recorder recorder, Reference reference) : this._(() => recorder, reference: reference);

  /// An object that natural calls do not own.
  Term.borrowed(Recorder recorder, Reference reference)
    : this._(() => recorder, reference: reference, isBorrowed: true);

  Term._(
    this._source, {
    this.path,
    this.member,
    this.isExact = false,
    this.isSuper = false,
    this.isBorrowed = false,
    Reference? reference,
  }) : _reference = reference {
    if (reference == null) _written = (recorder, recorder.here());
  }

  RecorderSource _source;

  /// A dotted Java name, or the name of an Objective-C class or constant.
  final String? path;
  final ({Term owner, String name})? member;

  /// Whether its name was given as text, so that calling it calls the method of that name.
  final bool isExact;

  /// Whether it is `x.$super`, whose methods are the inherited ones.
  final bool isSuper;
  final bool isBorrowed;
  bool wasAwaited = false;
  Reference? _reference;

  /// Where a name or member was written. Only its first use tells a field from a method.
  (Recorder, Place)? _written;

  Recorder get recorder => _source();

  /// The handle that it owns at this moment.
  NativeHandle? get handle => switch (_reference) {
    final Operation made => made.handle,
    HandleReference(:final handle) when !isBorrowed => handle,
    _ => null,
  };

  /// The same object, as Java's `super`.
  Term get inherited => Term._(_source, reference: reference(), isSuper: true, isBorrowed: true);

  Term child(String name, {bool isExact = false}) => Term._(
    _source,
    path: path != null && recorder.isJava && name != 'class' ? '$path.$name' : null,
    member: (owner: this, name: name),
    isExact: isExact,
  );

  /// Uses it as a value. A name is looked up each time; a member is read once.
  Reference reference() => _resolve(mayBeMethod: false);

  /// Uses it as an argument, where a name or member may also be a method reference.
  Reference argument() => _resolve(mayBeMethod: member?.owner.isSuper == false);

  /// Records a step whose target is this term's value.
  Term next(Op op, {String? name, int? number, List<Object?>? args}) {
    final (recorder, target) = (this.recorder, reference());
    final step = Step(op, target: target, name: name, number: number, values: _values(args));
    final isAllocation =
        op == Op.invoke && !recorder.isJava && (name == 'alloc' || name == 'allocWithZone:');
    return Term.of(
      recorder,
      recorder.add(Operation(step, recorder.here(), isAllocation: isAllocation)),
    );
  }

  Term invoke(String method, List<Object?>? args) =>
      next(isSuper ? Op.invokeSuper : Op.invoke, name: checkName(method, 'a method'), args: args);

  /// Reads or writes a field by its name, or an element by its index.
  Term access(Op op, Object? key, [List<Object?>? value]) => switch (key) {
    String() => next(op, name: checkName(key, 'a field'), args: value),
    int() => next(op, number: key, args: value),
    _ => throw badArgument('Expected the name of a field or an index, but got ${typeNameOf(key)}.'),
  };

  /// What `owner.name(args)` does, for the term that `owner.name` is.
  Term call(List<Object?> args) {
    final member = this.member;
    if (member == null) return construct(args);
    final (:owner, :name) = member;
    if (!recorder.isJava) return owner.invoke(selectorOf(name, args.length), args);
    if (name == 'new') return owner.construct(args);
    return _callIfClass(owner, name, args);
  }

  /// What `x(args)` does. Dart does not tell that from `x.call(args)`.
  Term apply(List<Object?> args) {
    if (isExact) return call(args);
    if (recorder.isJava) return _callIfClass(this, 'call', args);
    return path == null ? next(Op.call, args: args) : construct(args);
  }

  Term construct(List<Object?>? args) {
    final recorder = this.recorder;
    if (!recorder.isJava) {
      if (args == null || args.isEmpty) return invoke('alloc', null).invoke('init', null);
      throw badArgument(
        '$this() makes an object, and takes no arguments. Name the initialiser: '
        '$this.alloc().initWith…(…). Declare a C function with \$.cFunction.',
      );
    }
    if (path == null) return next(Op.construct, args: args);
    return Term.of(
      recorder,
      recorder.record(Step(Op.construct, name: path, values: _values(args))),
    );
  }

  /// A new handle, which is the caller's.
  Future<NativeHandle?> newHandle() async {
    final recorder = this.recorder;
    final retained = recorder.record(Step(Op.retain, target: reference()))..isAnonymous = true;
    return await recorder.copy(retained) as NativeHandle?;
  }

  /// A handle that lives as long as natural calls' handles do.
  Future<NativeHandle?> kept() async {
    final kept = handle ?? await newHandle();
    if (kept != null) recorder.own(kept);
    return kept;
  }

  /// Frees its handle, once the calls recorded so far have no more need of it.
  void release() => recorder.afterwards(_reference, () => handle?.release());

  @override
  String toString() => switch ((handle ?? path, member)) {
    (final known?, _) => '$known',
    (_, (:final owner, :final name)) => '$owner.$name',
    _ => '<chain>',
  };

  List<Value> _values(List<Object?>? args) =>
      args == null ? const [] : recorder.capture().args(args);

  /// Dart has no `new`, so this constructs if it names a class, and else calls [owner]'s [method].
  Term _callIfClass(Term owner, String method, List<Object?> args) {
    final (recorder, path) = (this.recorder, this.path);
    if (path == null || !_endsCapitalized.hasMatch(path)) return owner.invoke(method, args);
    if (_classInPackage.hasMatch(path)) return construct(args);
    // `Map.Entry` looks just like `Color.RGBToHSV`. The owner is looked up only if it is needed.
    final target = Operation(Step(Op.lookup, name: owner.path), recorder.here());
    final step = Step(Op.invoke, target: target, name: method, values: _values(args));
    return Term.of(recorder, recorder.add(Operation(step, recorder.here(), ifClass: path)));
  }

  Reference _resolve({required bool mayBeMethod}) {
    final (recorder, path, member) = (this.recorder, this.path, this.member);
    final place = _written?.$1 == recorder ? _written?.$2 : null;
    if (path != null) {
      _written = null;
      final op = mayBeMethod ? Op.reference : Op.lookup;
      final step = Step(op, name: checkName(path, 'a class'), option: mayBeMethod);
      return recorder.record(step, place?.loop?.isOpen == false ? null : place);
    }
    final made = _reference;
    if (made is Operation ? made.loop : place?.loop case Loop(isOpen: false, :final op)) {
      throw FarcallError(
        ErrorCode.invalidGraph,
        'A chain made inside ${op.name}() is used outside it. Return it from the body instead.',
      );
    }
    if (made != null) return made;
    final target = member!.owner.reference();
    // A name that has been used before is looked up here, and its member cannot precede it.
    final isLate = target is Operation && target.position > (place?.position ?? 0);
    _source = () => recorder;
    return _reference = recorder.record(_reading(target, mayBeMethod), isLate ? null : place);
  }

  Step _reading(Reference target, bool mayBeMethod) {
    final (:owner, :name) = member!;
    final isJava = recorder.isJava;
    // The only member of a Java name that is not a longer name is `class`.
    if (isJava && owner.path != null) return Step(Op.retain, target: target);
    checkName(name, 'a field');
    if (owner.isSuper && !isJava) return Step(Op.invokeSuper, target: target, name: name);
    if (!mayBeMethod) return Step(Op.get, target: target, name: name);
    return Step(
      Op.reference,
      target: target,
      name: isJava ? name : selectorOf(name, 0),
      option: true,
    );
  }
}
