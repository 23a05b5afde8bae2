import 'package:farcall_flutter/farcall_flutter.dart';

import 'load.dart';

const nw_path_status_satisfied = 1;

// The Network framework is C, and its types are Objective-C objects.
const _monitor = 'NSObject<OS_nw_path_monitor> *';
const _path = 'NSObject<OS_nw_path> *';
const _queue = 'NSObject<OS_dispatch_queue> *';
const _global = 'NSObject<OS_dispatch_queue_global> *';

enum Connectivity { none, metered, unmetered }

/// How the device reaches the network now, and at each change.
Stream<Connectivity> connectivityChanges() async* {
  await loadFramework('Network');
  final $ = native.$;
  final create = $.cFunction('NS_RETURNS_RETAINED $_monitor nw_path_monitor_create(void)');
  final watch = $.cFunction('void nw_path_monitor_set_update_handler($_monitor, void (^)($_path))');
  final setQueue = $.cFunction('void nw_path_monitor_set_queue($_monitor, $_queue)');
  final globalQueue = $.cFunction('$_global dispatch_get_global_queue(intptr_t, uintptr_t)');
  final start = $.cFunction('void nw_path_monitor_start($_monitor)');
  final cancel = $.cFunction('void nw_path_monitor_cancel($_monitor)');
  final status = $.cFunction('unsigned int nw_path_get_status($_path)');
  final isExpensive = $.cFunction('bool nw_path_is_expensive($_path)');

  final paths = nativeEvents<List<Object?>>((emit) {
    final monitor = create();
    watch(monitor, $.lambda((path) => emit([status(path), isExpensive(path)])));
    setQueue(monitor, globalQueue(0, 0));
    start(monitor);
    return () => cancel(monitor);
  });
  yield* paths.map(_connectivityOf).distinct();
}

Connectivity _connectivityOf(List<Object?> path) => switch (path) {
  [nw_path_status_satisfied, false] => Connectivity.unmetered,
  [nw_path_status_satisfied, _] => Connectivity.metered,
  _ => Connectivity.none,
};
