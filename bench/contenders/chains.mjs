// Like work for each executor, recorded through the public API.

export const chains = {
  java: {
    one: (c, i) => c.classFromString('java.lang.Math').invoke('max', [i, 7]),
    many(c, calls) {
      let builder = c.newJavaObjectFromConstructor('java.lang.StringBuilder');
      for (let call = 2; call < calls; call++) builder = builder.invoke('append', ['x']);
      builder.invoke('toString');
    },
    copy: (c, bytes) =>
      c.classFromString('java.util.Arrays').invoke('copyOf', [bytes, bytes.length]),
    numbers: (c, count) =>
      c.classFromString('java.util.stream.IntStream').invoke('range', [0, count]),
    callEach: (c, count, callback) => chains.java.numbers(c, count).invoke('forEach', [callback]),
    live: ({ java }, i) => java.lang.Math.max(i, 7),
    list: ({ java }, count) => java.util.stream.IntStream.range(0, count).boxed().toList(),
    /** The greatest of the numbers below `count`, which takes one comparison for each. */
    greatest: ({ java, $ }, count) =>
      java.util.stream.IntStream.range(0, count)
        .boxed()
        .max($.lambda((a, b) => java.lang.Integer.compare(a, b)))
        .get(),
  },
  objc: {
    one: (c, i) => c.classFromString('NSNumber').invoke('numberWithInt:', [Math.max(i, 7)]),
    many(c, calls) {
      const text = c.classFromString('NSMutableString').invoke('string');
      for (let call = 2; call < calls; call++) text.invoke('appendString:', ['x']);
      text.invoke('copy');
    },
    copy: (c, bytes) => c.classFromString('NSMutableData').invoke('dataWithData:', [bytes]),
    numbers: (c, count) =>
      c
        .classFromString('NSArray')
        .invoke('arrayWithArray:', [new Int32Array(count).map((_, i) => i)]),
    callEach: (c, count, callback) =>
      chains.objc.numbers(c, count).invoke('enumerateObjectsUsingBlock:', [callback]),
    live: ({ NSNumber }, i) => NSNumber.numberWithInt(Math.max(i, 7)),
    list: ({ NSArray }, count) => NSArray.arrayWithArray(new Int32Array(count).map((_, i) => i)),
  },
};
