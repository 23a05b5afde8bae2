import 'dart:math';

import '../graph/error.dart';
import '../graph/handle.dart';
import '../wire/decode.dart';
import '../wire/protocol.dart';
import 'io/link.dart';

/// Ids in one `RELEASE`: few enough for the smallest message limit.
const _batch = 100;

/// The handles that one connection has given out.
final class Handles implements HandleOwner {
  Handles(this._link);

  final Link _link;
  late final _collected = Finalizer<int>((id) => _free([id]));

  NativeHandle adopt(int id, String className) {
    final handle = newHandle(this, id, className);
    _collected.attach(handle, id, detach: handle);
    return handle;
  }

  int idOf(NativeHandle handle) {
    if (handle.owner == this) return handle.id;
    final problem = handle.owner == null ? 'has been released' : 'belongs to another connection';
    throw FarcallError(ErrorCode.releasedHandle, 'The handle $handle $problem.');
  }

  @override
  void release(NativeHandle handle) {
    _collected.detach(handle);
    _free([handle.id]);
  }

  /// Frees the handles in values that will never reach the user.
  void discard(Iterable<Wire> values) => _free(handleIdsIn(values));

  void _free(List<int> ids) {
    for (var start = 0; start < ids.length; start += _batch) {
      _link.post([Outgoing.release, ...ids.getRange(start, min(start + _batch, ids.length))]);
    }
  }
}
