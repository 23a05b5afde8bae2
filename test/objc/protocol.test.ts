// Messages that the real client would never send, and the order of those that it gets.
import { listen } from 'farcall/node';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { Incoming, Op, Outgoing, Tag } from '../../src/wire/protocol.js';
import { fixtures } from '../support/harness.js';
import { rawClient, runMessage } from '../support/raw-client.js';

let host;
beforeAll(async () => {
  host = await listen('objc', fixtures.objc);
});
afterAll(() => host.close());

const NATURAL = 4;
const bytes = Buffer.of(1, 2);
const slot = (n) => [Tag.slot, n];
const wrap = (value) => [Op.invoke, [Tag.class, 'NSArray'], 'arrayWithObject:', value];
const lambda = (...body) => [[Op.lambda, null], ...body, [Op.collect, null]];

async function replyTo(message) {
  const raw = await rawClient(host.port, host.token);
  raw.send(message);
  return raw.reply();
}

test.each([
  ['has no COLLECT', [[Op.lambda, null]]],
  ['cannot AWAIT', [[Op.completion], ...lambda([Op.awaited, 0])]],
  ['must name a LAMBDA', [[Op.completion], [Op.parameter, 0, 0]]],
  ['has ended', [...lambda(), [Op.parameter, 0, 0]]],
  ['has no WHILE', [[Op.repeat], [Op.collect, null]]],
  ['once in each REPEAT', [[Op.repeat], [Op.while, true], [Op.while, true], [Op.collect, null]]],
  ['once in each REPEAT', [[Op.repeat], ...lambda([Op.while, true]), [Op.collect, null]]],
  ['counted in order', [wrap([Tag.shared, 1, bytes])]],
  ['has no value', [wrap([Tag.shared, 0])]],
  ['contains itself', [wrap([Tag.shared, 0, [Tag.list, [Tag.shared, 0]]])]],
  ['holds bytes', [wrap([Tag.shared, 0, 'text'])]],
  ['edge of a LAMBDA', [...lambda(wrap([Tag.shared, 0, bytes])), wrap([Tag.shared, 0])]],
  ['edge of a LAMBDA', [wrap([Tag.shared, 0, [Tag.list]]), ...lambda(wrap([Tag.shared, 0]))]],
  ["a value's tag", [wrap([Tag.list, [Tag.declared, 1]])]],
  ['without a type', [wrap([Tag.declared, 1, 'NSArray'])]],
  ['a count from 1', [wrap(1), [Op.iterate, 0], [Op.next, 1, 0]]],
])('a graph is refused: %s', async (reason, steps) => {
  const [type, , code, , message] = await replyTo(runMessage(1, steps));
  expect([type, code, message]).toEqual([
    Incoming.error,
    'INVALID_GRAPH',
    expect.stringContaining(reason),
  ]);
});

test('an unknown flag is refused', async () => {
  expect((await replyTo([...runMessage(1, []), null, 8]))[2]).toBe('INVALID_GRAPH');
});

test("a refused graph's steps are not taken for callbacks, and its callbacks are still forgotten", async () => {
  const raw = await rawClient(host.port, host.token);
  raw.send(
    runMessage(1, [
      [Op.completion],
      [Op.lambda, 2],
      [Op.parameter, 1, 0],
      wrap([Tag.function, 7, null]),
    ]),
  );
  expect(await raw.reply()).toEqual([Incoming.forget, 7, 1]);
  expect((await raw.reply())[0]).toBe(Incoming.error);
});

test('a shared list that doubles at each level costs only its own length', async () => {
  const doublings = Array.from({ length: 100 }, (_, n) =>
    wrap([Tag.shared, n + 1, [Tag.list, [Tag.shared, n], [Tag.shared, n]]]),
  );
  const steps = [wrap(1), wrap([Tag.shared, 0, [Tag.list, slot(0)]]), ...doublings];
  expect(await replyTo(runMessage(1, steps))).toEqual([Incoming.result, 1, null]);
});

test('a FILL takes a shared map as it is now, after a cast has made it mutable', async () => {
  const fields = [Tag.shared, 0, [Tag.map, 'name', 'Ada', 'address', null]];
  const steps = [
    wrap([Tag.cast, 'NSMutableDictionary', fields]),
    [Op.invoke, 0, 'firstObject'],
    [Op.invoke, 1, 'setObject:forKey:', 36, 'age'],
    [Op.fill, 'Person', [Tag.shared, 0]],
    ...['name', 'age', 'address'].map((name) => [Op.get, 3, name]),
  ];
  const reply = await replyTo(runMessage(1, steps, [Tag.list, slot(4), slot(5), slot(6)]));
  expect(reply).toEqual([Incoming.result, 1, [Tag.list, 'Ada', 36, null]]);
});

test('a buffer that did not change costs no reply', async () => {
  const steps = [wrap([Tag.cast, 'NSMutableData', [Tag.shared, 0, bytes]])];
  expect(await replyTo(runMessage(1, steps))).toEqual([Incoming.result, 1, null]);
});

test("a DECLARED takes the receiver's nearest class or protocol, or else stands by itself", async () => {
  const first = async (...types) => {
    const steps = [
      [
        Op.invoke,
        [Tag.class, 'NSMutableArray'],
        'arrayWithObject:',
        [Tag.declared, [Tag.list, 1], ...types],
      ],
      [Op.invoke, 0, 'firstObject'],
      [Op.retain, 1],
    ];
    return (await replyTo(runMessage(1, steps, slot(2))))[2][2];
  };
  expect(await first('NSObject', 'NSOrderedSet *', 'NSArray', 'NSSet *')).toBe('NSSet');
  expect(await first('NSFastEnumeration', 'NSSet *')).toBe('NSSet');
  expect(await first('NSString', 'NSSet *')).toBe('NSArray');
  expect(await first('NSArray', 'void (((')).toBe('NSArray');
});

test('a run that parks first sends the types and handles that are ready', async () => {
  const raw = await rawClient(host.port, host.token);
  raw.send([
    ...runMessage(1, [wrap(1), [Op.completion], [Op.awaited, 1], wrap(2)]),
    [0, 3],
    NATURAL,
  ]);
  const [type, id, ...names] = await raw.reply();
  expect([type, id, names[0], names.includes('NSObject')]).toEqual([
    Incoming.type,
    1,
    'NSArray',
    true,
  ]);
  expect(await raw.reply()).toEqual([Incoming.kept, 1, [Tag.handle, 1, 'NSArray', 1]]);
  raw.send([Outgoing.cancel, 1]);
  expect((await raw.reply()).slice(0, 3)).toEqual([Incoming.error, 1, 'CANCELLED']);
});
