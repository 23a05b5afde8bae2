// Foundation's two ways to broadcast, as streams.
import '../../graph/handle.dart';
import '../../graph/name.dart';
import 'stream.dart';

Subscriber notificationsNamed(String name) => (context, emit) {
  final center = context.classFromString('NSNotificationCenter').invoke(method: 'defaultCenter');
  final observer = center.invoke(
    method: 'addObserverForName:object:queue:usingBlock:',
    args: [checkName(name, 'a notification'), null, null, emit],
  );
  return () => center.invoke(method: 'removeObserver:', args: [observer]);
};

Subscriber changesOf(
  NativeHandle object,
  String keyPath, {
  required bool initial,
  required bool old,
  required bool prior,
}) => (context, emit) {
  // Foundation's NSKeyValueObservingOptions, of which the first asks for the new value.
  final options = 1 | (old ? 2 : 0) | (initial ? 4 : 0) | (prior ? 8 : 0);
  final observer = context
      .classFromString('FCKeyValueObserver')
      .invoke(
        method: 'observe:keyPath:options:emitter:',
        args: [object, checkName(keyPath, 'a key path'), options, emit],
      );
  return () => observer.invoke(method: 'stop');
};
