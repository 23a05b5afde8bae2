import 'printable.dart';

/// The connection's side of a handle.
abstract interface class HandleOwner {
  void release(NativeHandle handle);
}

/// A native object that stayed in the executor. Pass it as an argument, or to `use()` to call it.
///
/// It is freed by [release], when it is garbage-collected, or when its connection ends.
final class NativeHandle {
  NativeHandle._(this._owner, this._id, this.className, [this._typeNames]);

  /// The object's class at run time.
  final String className;
  final int _id;
  HandleOwner? _owner;
  final Set<String>? _typeNames;

  /// Lets the executor free the object. Contexts already executed are not disturbed.
  void release() {
    _owner?.release(this);
    _owner = null;
  }

  @override
  String toString() => '<${printable(className)} #$_id>';
}

const newHandle = NativeHandle._;

extension HandleInternals on NativeHandle {
  int get id => _id;

  /// Its class and all its supertypes. Only a handle that natural calls got has them.
  Set<String>? get typeNames => _typeNames;

  /// Null once released.
  HandleOwner? get owner => _owner;
}
