// It needs API 26. From API 30, the manifest's <queries> needs android.intent.action.TTS_SERVICE.
import 'package:farcall_flutter/farcall_flutter.dart';

/// Speaks [text], and gives each word as it is spoken. Cancelling stops the voice.
Stream<String> speak(String text) async* {
  final textToSpeech = native.android.speech.tts.TextToSpeech;
  final started = native.$.completion();
  final voice = textToSpeech(AndroidApp.context, started);
  if (await started.$.awaited() != await textToSpeech.SUCCESS) {
    await voice.shutdown();
    throw StateError('The speech engine did not start.');
  }

  final progress = nativeEvents<Object>((emit) {
    voice.setOnUtteranceProgressListener(
      native.$.subclass('android.speech.tts.UtteranceProgressListener', {
        'onStart': native.$.lambda((id) => null),
        'onRangeStart': native.$.lambda((id, start, end, frame) => emit([start, end])),
        'onDone': native.$.lambda((id) => emit('done')),
        'onError': native.$.lambda((id) => emit('failed')),
      }),
    );
    voice.speak(text, textToSpeech.QUEUE_FLUSH, null, 'utterance');
    return () => voice.shutdown();
  });
  yield* progress
      .takeWhile((event) => event != 'done')
      .map(
        (event) => switch (event) {
          [final int start, final int end] => text.substring(start, end),
          _ => throw StateError('The speech engine failed.'),
        },
      );
}
