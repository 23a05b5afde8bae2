// The graphs that a release saves: between them, every node, reference and value of the JSON form.

const data = () => ({
  plain: [null, true, 7, -(2 ** 40), 0.5, 'é🌍', [[]], {}],
  bigints: [2n, 2n ** 60n],
  doubles: [-0, 1e21, Number.NaN, Number.NEGATIVE_INFINITY],
  date: new Date('2026-01-01Z'),
  bytes: Uint8Array.of(1, 255),
  arrays: [Int32Array.of(-1), BigInt64Array.of(-1n), Float32Array.of(0.5), Float64Array.of(0.1)],
  maps: [{ _objectId: 'x' }, new Map([[1, 'a']])],
  text: '\ufeffmarked',
});

export const graphs = {
  java: {
    values(c) {
      const list = c.classFromString('java.util.Collections').invoke('singletonList', [data()]);
      c.returnVar = [list.invoke('get', [0]), 2n ** 70n, '\ud800'];
    },
    'calls and casts'(c, { cast }) {
      const digits = c.classFromString('java.lang.String').invoke('valueOf', [cast('double', 2)]);
      const text = c.newJavaObjectFromConstructor('java.lang.StringBuilder', [digits]);
      text.invoke('append', [c.lookup('java.lang.Integer.MAX_VALUE')]);
      text.invoke('append', [c.classFromString('java.util.List')]).invoke('toString');
    },
    models(c) {
      const x = c.classFromString('java.lang.Byte').get('MAX_VALUE');
      const point = c.newNativeObjectFromJSON({ x }, 'java.awt.Point');
      point.set('y', 4);
      const event = c.newJavaObjectFromConstructor('java.util.EventObject', ['here']);
      c.returnVar = [point.get('x'), point.get('y'), event.snapshot()];
    },
    loops(c) {
      const words = c.classFromString('java.util.List').invoke('of', ['a', 'bc']).retain();
      words.each((word) => [word, word.invoke('length')]);
    },
    completions(c) {
      const done = c.completion();
      c.classFromString('java.util.Optional').invoke('of', ['done']).invoke('ifPresent', [done]);
      done.awaited();
    },
    'exposed objects'(c) {
      c.classFromString('dev.farcall.Farcall').invoke('shared').invoke('expose', ['word', 'far']);
      c.exposed('word').invoke('concat', ['call']);
    },
  },
  objc: {
    values(c) {
      // A dictionary has no order, so the values go in a list.
      c.classFromString('NSArray').invoke('arrayWithArray:', [Object.values(data())]);
    },
    'calls and casts'(c, { cast }) {
      const string = c.classFromString('NSString');
      const text = string.invoke('stringWithFormat:', [
        '%@ %.1f',
        c.lookup('NSFileSize'),
        cast('double', 2),
      ]);
      c.returnVar = [text, text.invoke('isKindOfClass:', [string]), 2n ** 63n];
    },
    models(c) {
      const year = c.classFromString('NSNumber').invoke('numberWithInt:', [2026]);
      const parts = c.newNativeObjectFromJSON({ year }, 'NSDateComponents');
      parts.set('month', 4);
      const operation = c.classFromString('NSOperation').invoke('new');
      c.returnVar = [parts.get('year'), parts.get('month'), operation.snapshot()];
    },
    loops(c) {
      const words = c
        .classFromString('NSArray')
        .invoke('arrayWithArray:', [['a', 'bc']])
        .retain();
      words.each((word) => [word, word.invoke('length')]);
    },
    completions(c) {
      const done = c.completion();
      c.classFromString('NSBlockOperation')
        .invoke('blockOperationWithBlock:', [done])
        .invoke('start');
      done.awaited();
    },
    'exposed objects'(c) {
      c.classFromString('FCFarcall').invoke('shared').invoke('expose:object:', ['word', 'far']);
      c.exposed('word').invoke('stringByAppendingString:', ['call']);
    },
  },
};
