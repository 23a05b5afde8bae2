import { connect } from 'farcall/node';
import { describe, expect, test } from 'vitest';
import { calls, run } from '../support/calls.js';
import { farcall, folderWith, isRunning, startFarcall } from '../support/cli.js';
import { failureOf, platforms, projectPath } from '../support/harness.js';

const noToken = { env: { FARCALL_TOKEN: undefined } };

describe.each(platforms)('farcall host %s', (platform) => {
  test.each(['SIGTERM', 'SIGKILL'])(
    'generates a token, and takes its executor along on %s',
    async (signal) => {
      const host = startFarcall(['host', platform, '--port', '0'], noToken);
      const connection = await connect(await host.announcement());
      const pid = await run(connection, calls[platform].pid);
      host.child.kill(signal);
      await connection.closed;
      await expect.poll(() => isRunning(pid)).toBe(false);
    },
  );

  test('with an empty --allow denies everything', async () => {
    const host = startFarcall(['host', platform, '--allow', ''], noToken);
    await using connection = await connect(await host.announcement());
    expect((await failureOf(run(connection, calls[platform].newList))).code).toBe('DENIED');
  });
});

test('run --connect uses FARCALL_TOKEN, which the host never prints', async () => {
  const env = { FARCALL_TOKEN: 'a secret of my own' };
  const host = startFarcall(
    ['host', 'java', '--allow', 'java.lang.Integer', '--allow', 'java.lang.String'],
    { env },
  );
  const announced = await host.announcement();
  expect(Object.keys(announced)).toEqual(['port']);

  const args = [
    'run',
    projectPath('examples/graph.json'),
    '--connect',
    `localhost:${announced.port}`,
  ];
  expect((await farcall(args, { env })).stdout).toBe('0xcafe\n');
  const refused = await farcall(args, { env: { FARCALL_TOKEN: 'a guess' } });
  expect([refused.status, refused.stderr]).toEqual([1, expect.stringContaining('UNAUTHORIZED')]);

  host.child.kill('SIGINT');
  const { status, stdout, stderr } = await host.ended;
  expect(status).toBe(0);
  expect(stdout + stderr).not.toContain(env.FARCALL_TOKEN);
});

describe('farcall doctor', () => {
  test('names what it found', async () => {
    const { status, stdout } = await farcall(['doctor']);
    expect(status).toBe(0);
    expect(stdout).toMatch(/^ok +Java +\S.*\nok +Objective-C +\S/m);
  });

  test('gives the command that installs what is missing', async () => {
    const { status, stdout } = await farcall(['doctor'], {
      env: { PATH: folderWith(), JAVA_HOME: '' },
    });
    expect(status).toBe(1);
    expect(stdout).toMatch(
      /^missing Java .*\n +fix: .*install.*\nmissing Objective-C .*\n +fix: .*install/m,
    );
  });
});
