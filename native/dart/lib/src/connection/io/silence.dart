import 'dart:async';

import 'link.dart';

/// Silence is counted in ticks, so a pause of this process is one tick however long it lasts.
const _ticks = 4;

/// Calls [onSilent] when nothing has arrived for [time], though the other side was asked, and
/// [onHeard] when something then does. It watches until the timer is cancelled.
Timer silenceTimer(
  Link link,
  void Function() ping,
  Duration time,
  void Function() onSilent, [
  void Function()? onHeard,
]) {
  var heard = link.received;
  var quiet = 0;
  return Timer.periodic(time ~/ _ticks, (_) {
    if (link.received != heard) {
      if (quiet >= _ticks) onHeard?.call();
      heard = link.received;
      quiet = 0;
    } else if (++quiet == 1) {
      ping();
    } else if (quiet == _ticks) {
      onSilent();
    }
  });
}
