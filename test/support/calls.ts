// The same few operations on each platform, for tests that hold both executors to one rule.

export const calls = {
  java: {
    /** Gives its argument back. */
    echo: (c, value) =>
      c
        .classFromString('java.util.Collections')
        .invoke('singletonList', [value])
        .invoke('get', [0]),
    newObject: (c) => c.newJavaObjectFromConstructor('java.lang.Object'),
    newList: (c) => c.newJavaObjectFromConstructor('java.util.ArrayList'),
    add: (list, item) => list.invoke('add', [item]),
    /** A string of this many bytes, made natively. */
    text: (c, length) =>
      c.newJavaObjectFromConstructor('java.lang.String', ['x']).invoke('repeat', [length]),
    sleep: (c, ms) => c.classFromString('java.lang.Thread').invoke('sleep', [ms]),
    pid: (c) => c.classFromString('java.lang.ProcessHandle').invoke('current').invoke('pid'),
    /** Calls `compare` natively, with two numbers. */
    sort: (c, compare) =>
      c.newJavaObjectFromConstructor('java.util.ArrayList', [[2, 1]]).invoke('sort', [compare]),
    /** Something that all connections to one process share. */
    setShared: (c, key, text) =>
      c.classFromString('java.lang.System').invoke('setProperty', [key, text]),
    getShared: (c, key) => c.classFromString('java.lang.System').invoke('getProperty', [key]),
  },
  objc: {
    echo: (c, value) =>
      c
        .classFromString('NSArray')
        .invoke('arrayWithArray:', [[value]])
        .invoke('objectAtIndex:', [0]),
    newObject: (c) => c.classFromString('NSObject').invoke('new'),
    newList: (c) => c.classFromString('NSMutableArray').invoke('array'),
    add: (list, item) => list.invoke('addObject:', [item]),
    text: (c, length) =>
      c
        .classFromString('NSString')
        .invoke('string')
        .invoke('stringByPaddingToLength:withString:startingAtIndex:', [length, 'x', 0]),
    sleep: (c, ms) => c.classFromString('NSThread').invoke('sleepForTimeInterval:', [ms / 1000]),
    pid: (c) =>
      c.classFromString('NSProcessInfo').invoke('processInfo').invoke('processIdentifier'),
    sort: (c, compare) =>
      c
        .classFromString('NSArray')
        .invoke('arrayWithArray:', [[2, 1]])
        .invoke('sortedArrayUsingComparator:', [compare]),
    setShared: (c, key, text) => shared(c).invoke('setObject:forKey:', [text, key]),
    getShared: (c, key) => shared(c).invoke('objectForKey:', [key]),
  },
};

const shared = (c) => c.classFromString('NSThread').invoke('mainThread').invoke('threadDictionary');

/** Records in a fresh context and executes it. */
export function run(connection, record, options = undefined) {
  const context = connection.context();
  record(context);
  return context.execute(options);
}
