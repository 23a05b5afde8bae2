import 'dart:typed_data';

/// Turns of the event loop to wait for the VM. It must not hold a program up for long.
const _maxTurns = 32;

/// So large that it is made among the old objects, which only a full collection frees.
const _ballastBytes = 4 * 1024 * 1024;

/// Makes the VM collect its garbage and run its finalizers, as far as it can be made to. A program
/// cannot ask for that, so this makes garbage until some of it has gone.
Future<void> collectGarbage() async {
  final ballast = <WeakReference<Uint8List>>[];
  while (ballast.length < _maxTurns && ballast.every((it) => it.target != null)) {
    ballast.add(WeakReference(Uint8List(_ballastBytes)));
    await Future<void>.delayed(Duration.zero);
  }
  await Future<void>.delayed(Duration.zero);
}
