import 'dart:math';

import '../../graph/error.dart';
import '../../graph/handle.dart';
import '../../wire/decode.dart';
import '../../wire/fields.dart';
import '../../wire/protocol.dart';
import '../io/link.dart';

/// Ids in one `RELEASE`: few enough for the smallest message limit.
const _batch = 100;

/// The handles that one connection has given out.
final class Handles implements HandleOwner {
  Handles(this._link);

  final Link _link;
  late final _collected = Finalizer<int>(_freeIfHeld);

  /// The ids that are in use, and for each whether natural calls own it.
  final _held = <int, bool>{};
  final _types = <int, Set<String>>{};

  /// The ids that the executor has yet to be told of, while there are postponements.
  var _postponed = <int>[];
  int _postponements = 0;

  void defineType(int id, List<String> names) => _types[id] = {...names};

  /// [fields] is what follows a handle's tag.
  NativeHandle adopt(Fields fields) {
    final (id, className, type) = (fields.count(), fields.read<String>(), fields.optional());
    if (type != null && !_types.containsKey(type)) {
      throw ProtocolError('a handle has the unknown type $type');
    }
    final handle = newHandle(this, id, className, _types[type]);
    _collected.attach(handle, id, detach: handle);
    _held[id] = false;
    return handle;
  }

  bool has(NativeHandle handle) => handle.owner == this && _held.containsKey(handle.id);

  int idOf(NativeHandle handle) {
    if (has(handle)) return handle.id;
    final isForeign = handle.owner != null && handle.owner != this;
    final problem = isForeign ? 'belongs to another connection' : 'has been released';
    throw FarcallError(ErrorCode.releasedHandle, 'The handle $handle $problem.');
  }

  /// Makes a handle one of those that [releaseNatural] frees.
  void markNatural(NativeHandle handle) {
    if (has(handle)) _held[handle.id] = true;
  }

  void releaseNatural() => _free([
    for (final MapEntry(key: id, value: isNatural) in _held.entries)
      if (isNatural) id,
  ]);

  @override
  void release(NativeHandle handle) {
    _collected.detach(handle);
    _freeIfHeld(handle.id);
  }

  /// Frees the handles in values that will never reach the user.
  void discard(Iterable<Wire> values) => _free(handleIdsIn(values));

  /// Keeps released objects alive in the executor until the function that it gives is called.
  void Function() postponeReleases() {
    _postponements++;
    return () {
      if (--_postponements > 0) return;
      final ids = _postponed;
      _postponed = [];
      _free(ids);
    };
  }

  void _freeIfHeld(int id) {
    if (_held.containsKey(id)) _free([id]);
  }

  void _free(List<int> ids) {
    ids.forEach(_held.remove);
    if (_postponements > 0) return _postponed.addAll(ids);
    for (var start = 0; start < ids.length; start += _batch) {
      _link.post([Outgoing.release, ...ids.getRange(start, min(start + _batch, ids.length))]);
    }
  }
}
