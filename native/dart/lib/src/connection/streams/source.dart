import 'dart:async';

import '../../graph/error.dart';

/// Where a stream's events come from: the executor, or an interceptor that stands in for it.
abstract interface class StreamSource {
  Future<void> get ready;
  int get dropped;

  /// Waits until there is an event to [take]. False at the end.
  Future<bool> hasNext();
  Object? take();
  Future<void> close();
}

/// An interceptor's answer to a stream: an `Iterable` or a `Stream`, or a future of one.
final class StandIn implements StreamSource {
  StandIn(Object? answer)
    : _events = StreamIterator(Stream.fromFuture(Future.sync(() => answer)).asyncExpand(_streamOf));

  final StreamIterator<Object?> _events;

  static Stream<Object?> _streamOf(Object? events) => switch (events) {
    Stream<Object?>() => events,
    Iterable<Object?>() => Stream.fromIterable(events),
    _ => throw badArgument('An interceptor must answer a stream with an Iterable or a Stream.'),
  };

  @override
  Future<void> get ready => Future.value();

  @override
  int get dropped => 0;

  @override
  Future<bool> hasNext() => _events.moveNext();

  @override
  Object? take() => _events.current;

  @override
  Future<void> close() => _events.cancel();
}
