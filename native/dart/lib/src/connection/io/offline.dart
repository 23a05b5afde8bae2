import 'dart:typed_data';

import '../../graph/error.dart';
import '../../graph/limits.dart';
import '../../graph/name.dart';
import '../../wire/features.dart';
import '../../wire/fields.dart';
import '../../wire/pack.dart';
import '../../wire/protocol.dart';
import '../../wire/unpack.dart';
import 'transport.dart';

/// A transport with no executor behind it, for unit tests in which interceptors give the answers.
///
/// A request that none of them answers fails with `HOST_UNAVAILABLE`.
Transport offline(String platform) => _Offline(checkPlatform(platform));

final class _Offline implements Transport {
  _Offline(this._platform);

  final String _platform;
  late final Receiver _receiver;

  @override
  void open(Receiver receiver) => _receiver = receiver;

  @override
  void send(Uint8List message) {
    final fields = Fields(unpack(message));
    switch (fields.count()) {
      case Outgoing.hello:
        final Limits(:messageBytes, :depth, :steps) = const Limits();
        _reply([
          Incoming.welcome,
          protocolVersion,
          _platform,
          'offline',
          messageBytes,
          depth,
          steps,
          [for (final feature in Feature.values) feature.name],
        ]);
      case Outgoing.run || Outgoing.stream || Outgoing.expose || Outgoing.query:
        const reason = 'This connection is offline, and no interceptor answered the request.';
        _reply([Incoming.error, fields.count(), ErrorCode.hostUnavailable, null, reason, null]);
    }
  }

  @override
  void close() {}

  void _reply(List<Wire> message) => _receiver.message(pack(message));
}
