// Each link of a chain holds a handle until it is collected, and Node is not asked to expose gc().
import { expect, test } from 'vitest';
import { folderWith, startFarcall } from '../support/cli.js';

const loops = {
  java: `
    const { java } = live(connection);
    const make = () => java.nio.ByteBuffer.allocate(1 << 20);
    const sizeOf = (buffer) => buffer.capacity();
    const forEach = (items, body) => new java.util.ArrayList(items).forEach(body);`,
  objc: `
    const { NSArray, NSMutableData } = live(connection);
    const make = () => NSMutableData.dataWithLength(1 << 20);
    const sizeOf = (data) => data.length();
    const forEach = (items, body) => NSArray.arrayWithArray(items).enumerateObjectsUsingBlock(body);`,
};

test.each(['java', 'objc'] as const)(
  '%s: a loop or a callback that keeps nothing runs flat',
  async (platform) => {
    const script = `
    import { live } from 'farcall';
    export default async (connection) => {${loops[platform]}
      const stored = make();
      let most = 0;
      for (let round = 0; round < 2000; round++) {
        await sizeOf(make());
        if (round % 20 === 0) most = Math.max(most, (await connection.stats()).handles);
      }
      const { $ } = live(connection);
      let calls = 0;
      const take = (buffer) => void calls++;
      await forEach(Array(600).fill(0), $.lambda((item) => forEach([make()], take)));
      most = Math.max(most, (await connection.stats()).handles);
      return { most, calls, stored: await sizeOf(stored), gc: typeof gc };
    };`;
    const cwd = folderWith({ 'loop.js': script });
    const heap = platform === 'java' ? ['--jvm-arg=-Xmx256m'] : ['--objc'];
    const { status, stdout, stderr } = await startFarcall(['run', 'loop.js', '--json', ...heap], {
      cwd,
    }).ended;
    expect(status, stderr).toBe(0);
    const { most, ...rest } = JSON.parse(stdout);
    expect(rest).toEqual({ calls: 600, stored: 1 << 20, gc: 'undefined' });
    // Each round takes two handles, and would take 4,000 in all.
    expect(most).toBeLessThan(500);
  },
);
