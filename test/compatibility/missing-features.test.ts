// What today's client does when the released executor lacks something.
import { cast } from 'farcall';
import { connect } from 'farcall/node';
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { calls, run } from '../support/calls.js';
import { expectNoLeaks, failureOf, platforms } from '../support/harness.js';
import { released } from '../support/release.js';

const ignore = () => {};
const onBoth = [
  ['live', (node) => node.construct()],
  ['elements', (node) => node.get(0)],
  ['elements', (node) => node.set(0, 1)],
  ['references', (node) => node.reference('m')],
  ['recorded', (_, c) => c.lambda(() => 1)],
  ['recorded', (_, c) => c.repeat(() => false, ignore)],
  ['recorded', (_, c) => c.notify(ignore)],
  ['subclasses', (_, c) => c.subclass('A', { m: ignore })],
  ['subclasses', (node) => node.invokeSuper('m')],
];
const onObjC = [
  ['pointers', (_, c) => c.out('int')],
  ['pointers', (_, c) => c.cFunction('int abs(int)')],
  ['pointers', (node) => node.call([])],
  ['signatures', (node) => node.invoke('m:', [{ 'tick:': cast('void (int)', ignore) }])],
];

describe.each(platforms)('the released %s executor', (platform) => {
  const { echo, newList, setShared, getShared, sort } = calls[platform];
  let host;
  let connection;
  beforeAll(async () => {
    host = await released.listen(platform);
    connection = await connect({ port: host.port, token: host.token, silenceTimeoutMs: 60_000 });
  });
  afterEach(() => expectNoLeaks(connection));
  afterAll(async () => {
    await connection.close();
    await host.close();
  });
  const mismatch = (feature) => ({
    code: 'VERSION_MISMATCH',
    message: expect.stringContaining(`"${feature}"`),
  });

  test.each([...onBoth, ...(platform === 'objc' ? onObjC : [])])(
    'lacks %s, and runs no step (%#)',
    async (feature, record) => {
      const result = run(connection, (c) => [setShared(c, 'ran', 'yes'), record(newList(c), c)]);
      expect(await failureOf(result)).toMatchObject(mismatch(feature));
      expect(await run(connection, (c) => getShared(c, 'ran'))).toBe(null);
    },
  );

  test.each([
    ['live', () => run(connection, newList, { live: true })],
    ['live', () => connection.stream(newList, { live: true })],
    ['live', () => connection.expose('f', ignore, { live: true })],
    ['abandon', () => connection.abandon()],
    ['details', () => connection.describe('A', { details: true })],
  ])('lacks %s, which a request may ask for (%#)', async (feature, ask) => {
    expect(connection.features).toEqual([]);
    expect(await failureOf(ask)).toMatchObject(mismatch(feature));
  });

  test('takes typed arrays and the errors of callbacks as it did', async () => {
    const bytes = Uint8Array.of(1, 2);
    expect(await run(connection, (c) => echo(c, [bytes, bytes]))).toEqual([bytes, bytes]);
    const inner = () =>
      run(connection, (c) =>
        newList(c).invoke(platform === 'java' ? 'get' : 'objectAtIndex:', [9]),
      );
    const error = await failureOf(run(connection, (c) => sort(c, inner)));
    expect([error.code, error.native.supertypes]).toEqual(['NATIVE_EXCEPTION', undefined]);
  });

  test('answers a ping', async () => {
    const { link } = connection.internals;
    const before = link.received;
    const stop = connection.internals.watchSilence(40, ignore);
    await expect.poll(() => link.received).toBeGreaterThan(before + 1);
    stop();
    expect(connection.internals.hasEnded).toBe(false);
  });
});
