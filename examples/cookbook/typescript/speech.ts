// It needs API 26. From API 30, the manifest's <queries> needs android.intent.action.TTS_SERVICE.
import { type Connection, live } from 'farcall';

/** Speaks `text`, and calls `onWord` as each word is spoken. */
export async function speak(
  connection: Connection<'java'>,
  text: string,
  onWord: (word: string) => void,
): Promise<void> {
  const { android, $ } = live(connection);
  const { TextToSpeech, UtteranceProgressListener } = android.speech.tts;
  const started = $.completion();
  const voice = new TextToSpeech($.exposed('context'), started);
  try {
    if ((await started.$.awaited()) !== (await TextToSpeech.SUCCESS))
      throw new Error('The speech engine did not start.');
    await new Promise<void>((resolve, reject) => {
      const progress = $.subclass(UtteranceProgressListener, {
        onStart: () => {},
        onRangeStart: (_id: string, start: number, end: number) => onWord(text.slice(start, end)),
        onDone: () => resolve(),
        onError: () => reject(new Error('The speech engine failed.')),
      });
      voice.setOnUtteranceProgressListener(progress);
      voice.speak(text, TextToSpeech.QUEUE_FLUSH, null, 'utterance').$.execute().catch(reject);
    });
  } finally {
    await voice.shutdown();
  }
}
