// A request that is cancelled before its call has begun is not stuck, so a test waits for the call.
import { natural } from 'farcall';
import { connect } from 'farcall/node';
import { expect } from 'vitest';

/** Waits until some thread of the app is inside `accept`, other than its listener's. */
export async function untilAccepting(app) {
  await using observer = await connect({ port: app.port, token: app.token });
  const { java } = natural(observer);
  const stacks = () =>
    java.lang.Thread.getAllStackTraces()
      .values()
      .$.each((frames) => java.util.Arrays.toString(frames));
  await expect
    .poll(async () => (await stacks()).join('\n'), { timeout: 100_000 })
    .toMatch(/accept.*reflect/);
}
