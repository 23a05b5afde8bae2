// The inputs that the executors' fuzzers start from. The first byte of each chooses a decoder.
import { readFileSync } from 'node:fs';
import { Connection, cast, JavaContext, ObjCContext, offline } from 'farcall';
import { pack } from 'msgpackr';
import { Incoming, Outgoing, Tag } from '../../dist/wire/protocol.js';
import { filesIn } from '../../scripts/lib.mjs';

/** In the order that the targets know them by. Java has the first three. */
const DECODERS = ['message', 'hello', 'frames', 'encoding', 'spelling', 'format', 'policy'];

const texts = {
  encoding: [
    ...['v24@0:8@?16', 'C32@0:8r*16^@24', '{CGRect={CGPoint=dd}{CGSize=dd}}', '^{?=^vii^?}'],
    ...['@"NSString<NSCopying>"', '{A="x"[4i]"y"(U=if)b3}', 'Vv@:![16,16f]jd', '@?<v@?@B>'],
  ],
  spelling: [
    ...['void (^)(id, NSUInteger, BOOL *)', 'NSArray<NSString *> *', 'unsigned long long'],
    ...['id<NSCopying> (^)(void (^done)(NSError * _Nullable error), const char *)', '{Pair=if}'],
    ...['NSRange', 'NSXMLParserDelegate'],
  ],
  format: ['%@ is %ld', '%2$5.2f %1$-8s %%', '%s%*d%C', "%K == %d AND 'a\\'%' IN %@", '%p %#llx'],
  policy: ['NS*String#init*\ninitWithString:', 'NSMutableString.set*\nsetString:', '*a*b\naab'],
};

/** A connection with no executor, which keeps what the real client sends on it. */
async function recordingConnection(platform, sent) {
  const welcoming = offline(platform);
  let receiver;
  const transport = {
    ...welcoming,
    open(opened) {
      receiver = opened;
      welcoming.open(opened);
    },
    send(message) {
      sent.push(Buffer.from(message));
      if (sent.length === 1) welcoming.send(message);
    },
  };
  const connection = await Connection.open(transport, {
    token: 'secret',
    onError() {},
    onWarning() {},
  });
  return { connection, reply: (...message) => receiver.message(pack(message)) };
}

const ignore = () => {};
const turn = () => new Promise(setImmediate);

const onBoth = {
  buffers(a) {
    const [bytes, numbers] = [new Uint8Array(4), new Float64Array(2)];
    a.invoke('m', [bytes, cast('T', numbers), bytes]);
    bytes[1] = 1;
    a.invoke('m', [[bytes, numbers]]);
  },
  elements: (a) => a.get('x').get(0).set(1, a.reference('m')),
  recorded(a, c) {
    const inner = (x) => c.lambda((y) => c.notify(ignore, [x, y]));
    a.invoke('m', [
      c.lambda((x, _) =>
        c.repeat(
          () => x.invoke('more'),
          () => inner(x),
        ),
      ),
    ]);
  },
  subclasses(_, c) {
    c.subclass('A<B>', { m: ignore }, [1], { self: true }).invokeSuper('m', [1]);
    c.subclass('A', { m: c.lambda(() => 1), n: ignore });
  },
};

/** The steps and values that the vectors may lack, as contexts record them. */
const recordings = {
  java: { ...onBoth, construct: (a) => a.invoke('getClass').construct([1]) },
  objc: {
    ...onBoth,
    signatures: (a) => a.invoke('m:', [{ 'tick:': cast('void (NSInteger)', ignore) }]),
    pointers(a, c) {
      c.cFunction('double frexp(double, int *)').call([c.cConstant('double k'), c.out('int', 1)]);
      a.invoke('block').call([c.out('id')], { signature: 'void (^)(id *)' });
    },
    declared(a, c) {
      const args = [{ kind: 'declared', value: 1, types: ['A', 'int', 'B', 'long'] }];
      c.record({ op: 'invoke', target: a.referenceIn(c.graph), method: 'm:', args });
    },
  },
};

/** What only natural calls send. */
function naturalCalls(a, c, live) {
  const list = [1, { k: [] }];
  const target = a.invoke('m', [list, list]).referenceIn(c.graph);
  c.record({ op: 'next', target: c.graph.add({ op: 'iterate', target }), most: 8 });
  c.record({ op: 'reference', name: 'A.m', orField: true });
  c.graph.keep = { slots: [0], receive: ignore };
  c.graph.natural = { live, thrown: live, wrap: (handle) => handle };
}

/** Every kind of message that a client sends, and the graph of every vector. */
async function realMessages(platform) {
  const sent = [];
  const { connection, reply } = await recordingConnection(platform, sent);
  const execute = (record, options) => {
    const context = connection.context();
    record(context.classFromString('A'), context);
    return context.execute(options);
  };
  const answers = {
    value: () => [1.5, new Date(0)],
    error: () => Promise.reject(new Error('no')),
    writing(thrown, bytes, numbers, characters) {
      [bytes[1], numbers[0], characters[0]] = [1, 2, 'b'];
      throw thrown;
    },
  };
  const first = execute((a) => a.invoke('m', Object.values(answers)));
  await turn();
  for (const id of [1, 2]) reply(Incoming.call, id, id, null, true, false);
  const arrays = [
    Buffer.alloc(3),
    [Tag.Int32Array, Buffer.alloc(8)],
    [Tag.cast, 'char[]', [Tag.list, 'a']],
  ];
  reply(Incoming.call, 3, 3, null, true, false, [Tag.handle, 2, 'E'], ...arrays);
  reply(Incoming.result, 1, [Tag.handle, 1, 'A']);
  const handle = await first;
  const abort = new AbortController();
  const { signal } = abort;
  const listen = (c, emit) => {
    const source = c.exposed('source').invoke('add', [cast('L', emit), { onA() {}, onB() {} }]);
    return () => source.invoke('remove', [emit]);
  };
  const Context = platform === 'java' ? JavaContext : ObjCContext;
  const vectors = filesIn(`test/vectors/${platform}`).flatMap((f) => JSON.parse(readFileSync(f)));
  const requests = [
    execute((_, c) => c.use(handle).each((row) => row.each((cell) => cell.retain())), { signal }),
    execute((a, c) => a.invoke('m', [c.completion(), c.lookup('B')]).awaited(), { trace: ignore }),
    execute(
      (a) =>
        a
          .get('x')
          .snapshot()
          .set('y', 2n ** 70n),
      { thread: 'background' },
    ),
    connection.stream(listen, { overflow: 'dropOldest' }).next(),
    connection.expose('settings', { get() {} }),
    ...Object.values(recordings[platform]).map((record) => execute(record)),
    ...[false, true].map((live) => execute((a, c) => naturalCalls(a, c, live))),
    connection.stream(listen, { live: true }).next(),
    connection.expose('live', ignore, { live: true }),
    connection.abandon(),
    connection.describe('A', { details: true }),
    connection.stats({ collect: true }),
    connection.describe(handle),
    connection.names('N'),
    ...vectors.map(async ({ graph }) => connection.execute(Context.fromJSON(graph))),
  ];
  const settled = Promise.allSettled(requests);
  await turn();
  abort.abort();
  handle.release();
  connection.release(answers.value);
  await turn();
  await connection.close();
  await settled;
  const missing = Object.keys(Outgoing).filter(
    (type) => !sent.some((m) => m[1] === Outgoing[type]),
  );
  if (missing.length > 0) throw new Error(`No seed is a message of type ${missing.join(', ')}`);
  return sent;
}

function frame(message) {
  const length = Buffer.alloc(4);
  length.writeUInt32BE(message.length);
  return Buffer.concat([length, message]);
}

const input = (decoder, ...parts) =>
  Buffer.concat([[DECODERS.indexOf(decoder)], ...parts].map((part) => Buffer.from(part)));

export async function seedsFor(platform) {
  const [hello, ...messages] = await realMessages(platform);
  const frames = messages.slice(0, 8).map(frame);
  return [
    ...messages.map((message) => input('message', message)),
    input('hello', frame(hello), frames[0]),
    input('hello', 'GET / HTTP/1.1\r\n\r\n'),
    // Two bytes say how the stream is cut up and how often its content repeats.
    input('frames', [0, 0], ...frames),
    input('frames', [200, 255], frame(Buffer.alloc(70_000)).subarray(0, 600)),
    ...Object.entries(platform === 'objc' ? texts : {}).flatMap(([decoder, examples]) =>
      examples.map((text) => input(decoder, text)),
    ),
  ];
}
