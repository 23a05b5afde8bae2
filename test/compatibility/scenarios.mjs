// What the TypeScript client does in a recording. scenarios.dart is its twin.
// A scenario that has been recorded must stay as it is: add a new one instead.

const call = (c, className, method, ...args) => c.classFromString(className).invoke(method, args);

const platforms = {
  java: {
    newObject: (c) => c.newJavaObjectFromConstructor('java.lang.Object'),
    list: (c, items) => c.newJavaObjectFromConstructor('java.util.ArrayList', [items]),
    equals: 'equals',
    forEach: 'forEach',
    sort: 'sort',
    raise: (c) =>
      call(
        c,
        'java.util.concurrent.CompletableFuture',
        'failedFuture',
        c.newJavaObjectFromConstructor('java.io.IOException', ['no']),
      ).invoke('join'),
    useMethods: (c, methods) => call(c, 'java.util.Objects', 'compare', 'a', 'b', methods),
    method: 'compare',
    smallClass: 'java.lang.Runnable',
    prefix: 'java.lang.Runna',
    naturalCount: ({ java }) => new java.util.ArrayList().size(),
  },
  objc: {
    newObject: (c) => call(c, 'NSObject', 'new'),
    list: (c, items) => call(c, 'NSMutableArray', 'arrayWithArray:', items),
    equals: 'isEqual:',
    forEach: 'enumerateObjectsUsingBlock:',
    sort: 'sortUsingComparator:',
    raise: (c) =>
      call(c, 'NSJSONSerialization', 'JSONObjectWithData:options:error:', Uint8Array.of(33), 0),
    useMethods: (c, methods) =>
      call(c, 'NSArray', 'arrayWithObject:', methods)
        .invoke('lastObject')
        .invoke('parser:foundCharacters:', [null, 'a']),
    method: 'parser:foundCharacters:',
    smallClass: 'NSProxy',
    prefix: 'NSMutableArra',
    naturalCount: (native) => native.NSMutableArray.array().count(),
  },
};

const failureOf = (promise) =>
  promise.then(
    () => 'no failure',
    ({ code, step, native }) =>
      [code, step, native?.className, native?.cause?.className, native?.details?.code].map(
        (part) => part ?? null,
      ),
  );

/** Each scenario gives what the client made of the executor's answers. */
function scenariosOn(farcall, connection, savedGraphs) {
  const on = platforms[connection.platform];
  const run = (record, options) => {
    const context = connection.context();
    record(context);
    return context.execute(options);
  };
  const drain = async (stream) => {
    await stream.ready;
    const events = [];
    for await (const event of stream) events.push(event);
    return events;
  };
  const Context = connection.platform === 'java' ? farcall.JavaContext : farcall.ObjCContext;
  return {
    ...Object.fromEntries(
      savedGraphs.map(({ name, graph }) => [
        name,
        () => connection.execute(Context.fromJSON(graph)),
      ]),
    ),
    async handles() {
      const handle = await run(on.newObject);
      const isSame = await run((c) => c.use(handle).invoke(on.equals, [handle]), {
        thread: 'background',
      });
      const { handles } = await connection.stats();
      handle.release();
      return [handle.className, isSame, handles, (await connection.stats()).handles];
    },
    errors: async () => [
      await failureOf(run((c) => on.newObject(c).invoke('absent'))),
      await failureOf(run(on.raise)),
    ],
    async trace() {
      const steps = [];
      await run((c) => on.newObject(c).invoke(on.equals, [null]), {
        trace: (all) => steps.push(...all),
      });
      return steps.map(({ step, member, type, runs }) => [step, member, type, runs]);
    },
    'a callback that calls back in': () =>
      run((c) => {
        c.returnVar = on.list(c, [2, 1]);
        const compare = (a, b) => run((inner) => on.list(inner, [a - b])).then(([order]) => order);
        c.returnVar.invoke(on.sort, [compare]);
      }),
    'a callback that throws'() {
      const refuse = (_a, _b) => Promise.reject(new Error('no'));
      return failureOf(run((c) => on.list(c, [2, 1]).invoke(on.sort, [refuse])));
    },
    async 'a callback from the main thread'() {
      const heard = [];
      await run((c) => on.list(c, ['a']).invoke(on.forEach, [(item) => heard.push(item)]), {
        thread: 'main',
      });
      return heard;
    },
    async 'an object of functions'() {
      const heard = [];
      const methods = { [on.method]: (a, b) => heard.push(a, b) };
      return [await run((c) => on.useMethods(c, methods)), heard];
    },
    async 'a stream from a listener'() {
      const subscribe = (c, emit) => {
        const list = on.list(c, ['a', 'b', 'c']);
        list.invoke(on.forEach, [emit]);
        return () => list.invoke(on.equals, [null]);
      };
      const stream = connection.stream(subscribe, { buffer: 2, overflow: 'dropOldest' });
      await stream.ready;
      const events = [(await stream.next()).value, (await stream.next()).value];
      await stream.close();
      return [events, stream.dropped];
    },
    'a stream from a source': () => drain(connection.stream((c) => on.list(c, ['only']))),
    async cancelling() {
      const abort = new AbortController();
      const failure = failureOf(run((c) => c.completion().awaited(), { signal: abort.signal }));
      // A lane keeps its order, so the first run is parked by the time that this one ends.
      await run((c) => on.list(c, []));
      abort.abort();
      return failure;
    },
    async exposing() {
      const answer = () => 42;
      await connection.expose('answer', answer);
      connection.release(answer);
      await connection.expose('answer', null);
      return null;
    },
    async queries() {
      const { name, kind, methods } = await connection.describe(on.smallClass);
      const names = await connection.names(on.prefix);
      const { streams } = await connection.stats({ collect: true });
      return [name, kind, methods.map((method) => method.name), names, streams];
    },
    // Last, because the garbage collector decides when its handle is released.
    'kept results': () => on.naturalCount(farcall.natural(connection)),
  };
}

/** A result, spelled as a value of the JSON form. */
export function spelled(farcall, result) {
  const context = new farcall.JavaContext();
  context.returnVar = [result];
  return context.toJSON().returnVar[0];
}

/** Runs the named scenarios, or all, and closes the connection. Gives their outcomes by name. */
export async function converse(farcall, connection, savedGraphs, names) {
  const scenarios = scenariosOn(farcall, connection, savedGraphs);
  const outcomes = {};
  try {
    for (const name of names ?? Object.keys(scenarios)) {
      outcomes[name] = spelled(farcall, await scenarios[name]());
    }
  } finally {
    await connection.close();
  }
  return outcomes;
}
