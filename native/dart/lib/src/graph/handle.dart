import 'printable.dart';

/// The connection's side of a handle.
abstract interface class HandleOwner {
  void release(NativeHandle handle);
}

/// A native object that stayed in the executor. Pass it as an argument, or to `use()` to call it.
///
/// It is freed by [release], when it is garbage-collected, or when its connection ends.
final class NativeHandle {
  NativeHandle._(this._owner, this._id, this.className);

  /// The object's class at run time.
  final String className;
  final int _id;
  HandleOwner? _owner;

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

  /// Null once released.
  HandleOwner? get owner => _owner;
}
