// The real release, at each end of a connection with today's code.
import { connect, listen } from 'farcall/node';
import { describe, expect, onTestFinished, test } from 'vitest';
import { calls, run } from '../support/calls.js';
import { expectNoLeaks, platforms } from '../support/harness.js';
import { released } from '../support/release.js';

describe.each(platforms)('%s', (platform) => {
  test.each([
    ["the released client with today's executor", released.connect, listen],
    ["today's client with the released executor", connect, released.listen],
  ])('%s', async (_, open, start) => {
    const host = await start(platform);
    onTestFinished(() => host.close());
    await using connection = await open({ port: host.port, token: host.token });
    const { echo, newObject, sort } = calls[platform];

    const data = [2n ** 60n, 'é', Uint8Array.of(1), { at: new Date(0) }];
    expect(await run(connection, (c) => echo(c, data))).toEqual(data);
    const compared = [];
    await run(connection, (c) => sort(c, (a, b) => compared.push(a, b)));
    expect(compared.sort()).toEqual([1, 2]);
    const handle = await run(connection, newObject);
    await expect(run(connection, (c) => c.use(handle).invoke('absent'))).rejects.toMatchObject({
      code: 'MEMBER_NOT_FOUND',
      step: 0,
    });
    handle.release();
    await expectNoLeaks(connection);
  });
});
