import '../../graph/value.dart';

/// The functions and maps of functions that native code can call. One is held from when it is sent
/// until the executor has forgotten it as often, so one that is on its way again is not lost.
final class CallbackTable {
  /// By equality, because each `object.method` is a new closure that equals the others.
  final _ids = <Object, int>{};
  final _live = <int, ({Callback callback, int mentions})>{};

  /// As in the executor, a callback that has been in a natural call stays natural.
  final _natural = <int>{};
  int _lastId = 0;

  bool isNatural(int id) => _natural.contains(id);

  Callback? operator [](int id) => _live[id]?.callback;

  /// The same target keeps its id, and so stays the same native object.
  int mention(Callback callback) {
    final id = _ids[callback.target] ??= ++_lastId;
    _live[id] = (callback: callback, mentions: (_live[id]?.mentions ?? 0) + 1);
    if (callback.isNatural) _natural.add(id);
    return id;
  }

  void forget(int id, int mentions) {
    final entry = _live[id];
    if (entry == null) return;
    if (entry.mentions > mentions) {
      _live[id] = (callback: entry.callback, mentions: entry.mentions - mentions);
    } else {
      drop(entry.callback.target);
    }
  }

  /// Lets go of a target. Gives its id, if the executor still knows it.
  int? drop(Object target) {
    final id = _ids.remove(target);
    _live.remove(id);
    _natural.remove(id);
    return id;
  }

  void clear() {
    _ids.clear();
    _live.clear();
    _natural.clear();
  }
}
