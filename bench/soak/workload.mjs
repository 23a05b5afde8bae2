// The Workload fixture's methods, spelled for each platform.
import { cast } from 'farcall';
import { workloadClass } from './host.mjs';

const unary = (callback) => cast('id (^)(id)', callback);
const listener = (callback) => cast('void (^)(id)', callback);

export const workloads = {
  java: {
    of: (c, n) => c.classFromString(workloadClass.java).invoke('of', [n]),
    plus: (workload, n) => workload.invoke('plus', [n]),
    sleep: (workload, ms) => workload.invoke('sleep', [ms]),
    apply: (workload, callback) => workload.invoke('apply', [callback]),
    applyLater: (_, workload, callback) => workload.invoke('applyLater', [callback]).awaited(),
    subscribe: (workload, emit, payload) => workload.invoke('subscribe', [emit, payload]),
    sorted(c, items, compare) {
      const list = c.newJavaObjectFromConstructor('java.util.ArrayList', [items]);
      list.invoke('sort', [compare]);
      c.returnVar = list;
    },
    type: (root) => root.fixtures.Workload,
    function: (callback) => callback,
    list: ({ java }, items) => new java.util.ArrayList(items),
    mebibyteLength: ({ java }) => java.nio.ByteBuffer.allocate(1 << 20).capacity(),
    fill: ({ java }, from, into) => new java.io.ByteArrayInputStream(from).read(into),
  },
  objc: {
    of: (c, n) => c.classFromString(workloadClass.objc).invoke('of:', [n]),
    plus: (workload, n) => workload.invoke('plus:', [n]),
    sleep: (workload, ms) => workload.invoke('sleep:', [ms]),
    apply: (workload, callback) => workload.invoke('apply:', [unary(callback)]),
    applyLater(c, workload, callback) {
      const done = c.completion();
      workload.invoke('applyLater:then:', [unary(callback), listener(done)]);
      return done.awaited();
    },
    subscribe: (workload, emit, payload) =>
      workload.invoke('subscribe:payload:', [listener(emit), payload]),
    sorted: (c, items, compare) =>
      c
        .classFromString('NSArray')
        .invoke('arrayWithArray:', [items])
        .invoke('sortedArrayUsingComparator:', [compare]),
    type: (root) => root.Workload,
    function: unary,
    list: ({ NSArray }, items) => NSArray.arrayWithArray(items),
    mebibyteLength: ({ NSMutableData }) => NSMutableData.dataWithLength(1 << 20).length(),
    fill: ({ NSData }, from, into) => NSData.dataWithData(from).getBytes$length(into, into.length),
  },
};

/** A stream of `count` events, each `[number, payload]`. A null payload is a new instance. */
export function numberedEvents(connection, count, payload, options) {
  const { of, subscribe } = workloads[connection.platform];
  return connection.stream((c, emit) => {
    const producer = of(c, count);
    subscribe(producer, emit, payload);
    return () => producer.invoke('unsubscribe');
  }, options);
}
