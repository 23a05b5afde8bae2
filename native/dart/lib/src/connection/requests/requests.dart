import '../../graph/error.dart';
import '../../wire/encode.dart';
import '../../wire/messages.dart';
import '../../wire/protocol.dart';
import '../session.dart';

/// Whoever waits for a request.
abstract interface class Requester {
  /// Its progress, and last of all its [Result] or [Failure].
  void receive(Response response);

  /// It ends for a reason of the client's instead.
  void abort(FarcallError reason);
}

typedef Compose = List<Wire> Function(int id, Encoder encoder);

/// The requests of one connection that have not ended.
final class Requests {
  Requests(this._session);

  final Session _session;
  final _sent = <int, Requester>{};

  /// The requests that wait their turn, each with the messages that are to follow it.
  final _held = <int, List<int>>{};
  int _lastId = 0;

  /// The ids of those that the executor has yet to answer.
  List<int> get unanswered => _sent.keys.toList();

  /// Sends a request. [requester] is told of its end exactly once, unless this throws.
  int send(Compose compose, Requester requester) {
    _session.supervisor?.admit();
    final id = ++_lastId;
    _sent[id] = requester;
    try {
      _session.send((encoder) => compose(id, encoder));
    } catch (_) {
      _sent.remove(id);
      rethrow;
    }
    return id;
  }

  /// As [send], but it does not overtake the natural calls that were written before it.
  int sendInTurn(Compose compose, Requester requester) {
    final Session(:deferred, :calls, :handles, :link) = _session;
    // The program's calls may be waiting for a callback, which may in turn be waiting for this.
    final mustGo = calls.within != 0 && calls.current == null;
    if (deferred == null || !deferred.flush() || mustGo) return send(compose, requester);
    _session.supervisor?.admit();
    final id = ++_lastId;
    final message = _session.prepare((encoder) => compose(id, encoder));
    _sent[id] = requester;
    _held[id] = [];
    // Its handles must still be there when it arrives, whatever the program releases meanwhile.
    final letGo = handles.postponeReleases();
    deferred.inTurn(() {
      final followers = _held.remove(id);
      followers == null ? message.withdraw() : message.send();
      followers?.forEach((type) => link.post([type, id]));
      letGo();
    });
    return id;
  }

  /// Sends a message about a request, once that has been sent itself.
  void follow(int id, int type) =>
      _held.containsKey(id) ? _held[id]?.add(type) : _session.link.post([type, id]);

  /// Ends a request without waiting for the executor, and tells it to stop.
  void abort(int id, FarcallError reason) {
    final requester = _sent.remove(id);
    if (requester == null) return;
    if (_held.remove(id) == null) _session.link.post([Outgoing.cancel, id]);
    _session.swallowed.settled(id, null);
    requester.abort(reason);
  }

  /// Gives the way to abort every request that is made from now on.
  void Function(FarcallError reason) checkpoint() {
    final last = _lastId;
    return (reason) => abortAll(reason, after: last);
  }

  void abortAll(FarcallError reason, {int after = 0}) {
    for (final id in unanswered.where((id) => id > after)) {
      abort(id, reason);
    }
  }

  void receive(Response response) {
    final isReply = response is Result || response is Failure;
    final requester = isReply ? _sent.remove(response.request) : _sent[response.request];
    if (requester == null) return _session.handles.discard(valuesIn(response));
    if (isReply) _session.swallowed.settled(response.request, response);
    requester.receive(response);
  }
}
