import { pathToFileURL } from 'node:url';
import { connect, launch } from 'farcall/node';
import { describe, expect, test, vi } from 'vitest';
import { calls, run } from '../support/calls.js';
import { folderWith, isRunning, start } from '../support/cli.js';
import { failureOf, platforms, projectPath } from '../support/harness.js';

async function launchQuietly(platform, options = {}) {
  const output = [];
  const connection = await launch(platform, { ...options, onOutput: (text) => output.push(text) });
  return Object.assign(connection, { printed: () => output.join('') });
}

const descriptors = {
  java: {
    write: (c, name, text) =>
      c
        .newJavaObjectFromConstructor('java.io.FileOutputStream', [
          c.classFromString('java.io.FileDescriptor').get(name),
        ])
        .invoke('write', [Buffer.from(text)]),
    readAll: (c) =>
      c
        .newJavaObjectFromConstructor('java.io.FileInputStream', [
          c.lookup('java.io.FileDescriptor.in'),
        ])
        .invoke('readAllBytes'),
  },
  objc: {
    write: (c, name, text) =>
      c
        .classFromString('NSFileHandle')
        .invoke(name === 'out' ? 'fileHandleWithStandardOutput' : 'fileHandleWithStandardError')
        .invoke('writeData:', [Buffer.from(text)]),
    readAll: (c) =>
      c
        .classFromString('NSFileHandle')
        .invoke('fileHandleWithStandardInput')
        .invoke('readDataToEndOfFile'),
  },
};

describe.each(platforms)('%s', (platform) => {
  const { echo, pid, sleep } = calls[platform];
  const { write, readAll } = descriptors[platform];

  test('the standard descriptors belong to native code', async () => {
    await using host = await launchQuietly(platform);
    await run(host, (c) => write(c, 'out', '\0\0\0\x05noise'));
    expect(await run(host, readAll)).toEqual(new Uint8Array());
    expect(await run(host, (c) => echo(c, 'fine'))).toBe('fine');
    await expect.poll(host.printed).toContain('noise');
  });

  test('close() ends the host, even while native code is busy', async () => {
    const host = await launch(platform);
    const id = await run(host, pid);
    const pending = failureOf(run(host, (c) => sleep(c, 1e6)));
    await Promise.all([host.close(), host.close()]);
    expect((await pending).code).toBe('DISCONNECTED');
    expect(await isRunning(id)).toBe(false);
  });

  test('a host that dies is reported with its status and last output', async () => {
    const host = await launchQuietly(platform);
    const id = await run(host, pid);
    await run(host, (c) => write(c, 'err', 'last words'));
    const pending = failureOf(run(host, (c) => sleep(c, 1e6)));
    process.kill(id, 'SIGKILL');
    for (const error of [await pending, await failureOf(run(host, pid))]) {
      expect(error.code).toBe('DISCONNECTED');
      expect(error.message).toMatch(/was killed by SIGKILL.*last words/s);
    }
  });

  test('the host ends when its parent is killed, even while native code is busy', async () => {
    const script = `
      import { launch } from ${JSON.stringify(pathToFileURL(projectPath('dist/node/index.js')))};
      const host = await launch('${platform}');
      const run = (record) => host.traversingNative(record, record);
      const pid = await run(${pid});
      run((c) => (${sleep})(c, 1e6));
      await host.stats();
      console.log(pid);`;
    const parent = start(process.execPath, ['--input-type=module', '--eval', script]);
    const id = await parent.announcement();
    expect(await isRunning(id)).toBe(true);
    parent.child.kill('SIGKILL');
    await expect.poll(() => isRunning(id)).toBe(false);
  });
});

describe('the JVM', () => {
  test('may log to stdout from its first moment', async () => {
    await using java = await launchQuietly('java', {
      jvmArgs: ['-verbose:class', '-Dmood=a b "c"'],
    });
    expect(await run(java, (c) => calls.java.getShared(c, 'mood'))).toBe('a b "c"');
    await expect.poll(java.printed).toContain('java.lang.Object');
  });

  test('that exits gives its status', async () => {
    const java = await launch('java');
    const error = await failureOf(
      run(java, (c) => c.classFromString('java.lang.System').invoke('exit', [7])),
    );
    expect([error.code, error.message]).toEqual([
      'DISCONNECTED',
      'The Java host exited with status 7.',
    ]);
  });

  test('that cannot start says why', async () => {
    const error = await failureOf(launchQuietly('java', { jvmArgs: ['-XX:+NoSuchFlag'] }));
    expect([error.code, error.message]).toEqual([
      'HOST_UNAVAILABLE',
      expect.stringContaining('NoSuchFlag'),
    ]);
  });

  test('that is not installed says what to install', async ({ onTestFinished }) => {
    vi.stubEnv('PATH', folderWith()).stubEnv('JAVA_HOME', '');
    onTestFinished(() => void vi.unstubAllEnvs());
    const error = await failureOf(launch('java'));
    expect([error.code, error.message]).toEqual([
      'HOST_UNAVAILABLE',
      expect.stringMatching(/Install a JDK.*install/),
    ]);
  });
});

test.each([
  ['cobol', {}, "the platform is 'java' or 'objc'"],
  ['java', { classPath: [] }, 'option classPath is unknown'],
  ['java', { classpath: 'a.jar' }, 'option classpath must be an array, not "a.jar"'],
  ['java', { classpath: ['no-such.jar'] }, 'no-such.jar does not exist'],
  ['java', { limits: { depth: 0 } }, 'limits.depth must be a whole number from 1'],
  ['java', { onOutput: true }, 'option onOutput must be a function, not true'],
  ['objc', { jvmArgs: [] }, 'option jvmArgs is unknown'],
  ['objc', { libraries: ['./no-such.so'], onOutput() {} }, 'no-such.so'],
])('launch(%j, %j) is refused', async (platform, options, message) => {
  expect((await failureOf(launch(platform, options))).message).toContain(message);
});

test.each([5, 'x'.repeat(1025)])('connect says what a token must be (%#)', async (token) => {
  expect((await failureOf(connect({ port: 1, token }))).message).toBe(
    'connect: the option token must be a string of 1 to 1024 characters.',
  );
});
