// Subclasses as contexts make them. The vectors hold those whose methods are all recorded.
import { cast } from 'farcall';
import { describe, expect, test } from 'vitest';
import { useConnection } from '../support/harness.js';

describe('java', () => {
  const host = useConnection('java');
  /** Runs one call on a method's `self`, and releases that. */
  const on = (self, record) => host.run((c) => record(c.use(self))).finally(() => self.release());

  test('a function stands for an abstract class', async () => {
    using timer = await host.run((c) => c.newJavaObjectFromConstructor('java.util.Timer', [true]));
    const ran = new Promise((done, fail) =>
      host.run((c) => c.use(timer).invoke('schedule', [() => done('ran'), 1])).catch(fail),
    );
    expect(await ran).toBe('ran');
    await host.run((c) => c.use(timer).invoke('cancel'));
  });

  test('a method reaches super', async () => {
    const add = (self, text) => on(self, (list) => list.invokeSuper('add', [text.toUpperCase()]));
    const text = await host.run((c) => {
      const list = c.subclass('java.util.ArrayList', { add }, [], { self: true });
      c.classFromString('java.util.Collections').invoke('addAll', [list, 'a', 'b']);
      list.invoke('toString');
    });
    expect(text).toBe('[A, B]');
  });

  test('an instance of a class overrides a protected method, and has its own fields', async () => {
    class Recent {
      most = 2;
      async removeEldestEntry(self, eldest) {
        eldest.release();
        return (await on(self, (map) => map.invoke('size'))) > this.most;
      }
    }
    const text = await host.run((c) => {
      const args = [4, cast('float', 0.75), true];
      const map = c.subclass('java.util.LinkedHashMap', new Recent(), args, { self: true });
      for (const [index, key] of ['a', 'b', 'c'].entries()) map.invoke('put', [key, index + 1]);
      map.invoke('toString');
    });
    expect(text).toBe('{b=2, c=3}');
  });
});
