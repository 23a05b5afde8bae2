// Subclasses of the framework's own classes, in an app that R8 has shrunk.
import { describe, expect, test } from 'vitest';
import { call, deferred, make } from '../java/support.js';
import { onAndroid, useApp } from './support.js';

describe.each([24, 35])('API %d', (level) => {
  const { run } = useApp(onAndroid(level));
  const context = (c) => c.exposed('context');

  test('a function is a BroadcastReceiver, which can be unregistered', async () => {
    const heard = deferred();
    const receiver = (app, intent) => {
      app.release();
      heard.resolve(intent);
    };
    await run((c) => {
      context(c).invoke('registerReceiver', [
        receiver,
        make(c, 'android.content.IntentFilter', 'ping'),
      ]);
      context(c).invoke('sendBroadcast', [make(c, 'android.content.Intent', 'ping')]);
    });
    const intent = await heard.promise;
    expect(await run((c) => c.use(intent).invoke('getAction'))).toBe('ping');
    intent.release();
    await run((c) => context(c).invoke('unregisterReceiver', [receiver]));
  });

  test('a View has its protected methods', async () => {
    const width = await run(
      (c) => {
        const onMeasure = c.lambda((self) => self.invoke('setMeasuredDimension', [30, 40]));
        const view = c.subclass('android.view.View', { onMeasure }, [context(c)], { self: true });
        const free = call(c, 'android.view.View.MeasureSpec', 'makeMeasureSpec', 0, 0);
        view.invoke('measure', [free, free]);
        view.invoke('getMeasuredWidth');
      },
      { thread: 'main' },
    );
    expect(width).toBe(30);
  });
});
