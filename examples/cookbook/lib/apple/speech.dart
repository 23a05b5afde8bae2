import 'package:farcall_flutter/farcall_flutter.dart';

import 'load.dart';

const AVSpeechBoundaryImmediate = 0;

/// Speaks [text], and gives each word as it is spoken. Cancelling stops the voice.
Stream<String> speak(String text) async* {
  await loadFramework('AVFoundation');
  final words = nativeEvents<String?>((emit) {
    final voice = native.AVSpeechSynthesizer();
    voice.delegate = {
      'speechSynthesizer:willSpeakRangeOfSpeechString:utterance:': cast(
        'void (AVSpeechSynthesizer *, NSRange, AVSpeechUtterance *)',
        native.$.lambda(
          (voice, range, utterance) => emit(utterance.speechString.substringWithRange(range)),
        ),
      ),
      'speechSynthesizer:didFinishSpeechUtterance:': native.$.lambda((_, _) => emit(null)),
      'speechSynthesizer:didCancelSpeechUtterance:': native.$.lambda((_, _) => emit(null)),
    };
    voice.speakUtterance(native.AVSpeechUtterance.speechUtteranceWithString(text));
    return () => voice.stopSpeakingAtBoundary(AVSpeechBoundaryImmediate);
  });
  yield* words.takeWhile((word) => word != null).cast();
}
