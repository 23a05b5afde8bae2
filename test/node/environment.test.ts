// Hosts under Docker, cron and other environments that are not a developer's shell.
import { chmodSync, cpSync, existsSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { transformSync } from 'esbuild';
import { live } from 'farcall';
import { launch } from 'farcall/node';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { withUnicodeLocale } from '../../src/node/host/locale.js';
import { farcall, folderWith, isRunning, start } from '../support/cli.js';
import { failureOf, projectPath } from '../support/harness.js';

const noLocale = Object.fromEntries(
  Object.keys(process.env).flatMap((key) => (/^(LANG$|LC_)/.test(key) ? [[key, undefined]] : [])),
);

function stubEnv(variables) {
  for (const [key, value] of Object.entries(variables)) vi.stubEnv(key, value);
  onTestFinished(() => void vi.unstubAllEnvs());
}

describe.each([{}, { LANG: 'C' }, { LC_ALL: 'POSIX' }, { LANG: 'xx_XX.UTF-8' }])('%j', (env) => {
  test('Java has UTF-8 names and arguments', async () => {
    stubEnv({ ...noLocale, ...env });
    const folder = join(folderWith({ 'Zoë/naïve.txt': '' }), 'Zoë');
    await using java = await launch('java', { classpath: [folder], jvmArgs: ['-Dx=Zoë'] });
    const c = java.context();
    c.returnVar = [
      c.newJavaObjectFromConstructor('java.io.File', [folder]).invoke('list'),
      c.lookup('java.lang.System').invoke('getProperty', ['x']),
      c
        .lookup('java.lang.ClassLoader')
        .invoke('getSystemResourceAsStream', ['naïve.txt'])
        .invoke('read'),
    ];
    expect(await c.execute()).toEqual([['naïve.txt'], 'Zoë', -1]);
  });

  test('Objective-C has UTF-8 names', async () => {
    stubEnv({ ...noLocale, ...env });
    const folder = join(folderWith({ 'Zoë/日本.txt': '' }), 'Zoë');
    await using objc = await launch('objc');
    const c = objc.context();
    c.lookup('NSFileManager').invoke('defaultManager').invoke('directoryContentsAtPath:', [folder]);
    expect(await c.execute()).toEqual(['日本.txt']);
  });
});

test('farcall starts from a folder named Zoë, with no locale', async () => {
  const home = join(folderWith(), 'Zoë');
  mkdirSync(home);
  for (const name of ['dist', 'package.json'])
    cpSync(projectPath(name), join(home, name), { recursive: true });
  symlinkSync(projectPath('node_modules'), join(home, 'node_modules'));
  const args = [join(home, 'dist/cli/main.js'), 'run', projectPath('examples/graph.json')];
  const { stdout, stderr } = await start(process.execPath, args, { env: noLocale }).ended;
  expect(stdout + stderr).toBe('0xcafe\n');
});

describe('on a system with other locales', () => {
  function system(charmap, installed) {
    const PATH = folderWith({
      locale: `#!/bin/sh\n[ "$1" = -a ] && printf '%s\\n' ${installed} || echo ${charmap}\n`,
    });
    chmodSync(join(PATH, 'locale'), 0o755);
    return PATH;
  }

  test.each([
    ['C POSIX aa_DJ.utf8 en_US.utf8 C.UTF-8', 'C.UTF-8'],
    ['C POSIX aa_DJ.utf8 en_US.utf8', 'en_US.utf8'],
    ['C de_DE.iso88591 ja_JP.UTF-8', 'ja_JP.UTF-8'],
  ])('of %s, %s is taken, for the encoding alone', (installed, LC_CTYPE) => {
    const env = { PATH: system('ANSI_X3.4-1968', installed), LANG: 'C', LC_TIME: 'de_DE' };
    expect(withUnicodeLocale(env)).toEqual({ ...env, LC_CTYPE });
  });

  test.each([
    ['de_DE', 'ISO-8859-1'],
    ['de_DE.UTF-8', 'UTF-8'],
    ['en_US.US-ASCII', 'ANSI_X3.4-1968'],
  ])('%s was chosen, and stays', (LANG, charmap) => {
    const env = { PATH: system(charmap, 'C.utf8'), LANG };
    expect(withUnicodeLocale(env)).toEqual(env);
  });

  test('with no locale program, the variables decide', () => {
    const PATH = folderWith();
    expect(withUnicodeLocale({ PATH, LC_ALL: 'C' })).toEqual({ PATH, LC_CTYPE: 'C.UTF-8' });
    expect(withUnicodeLocale({ PATH, LANG: 'de_DE' })).toEqual({ PATH, LANG: 'de_DE' });
  });
});

test('a wrong JAVA_HOME is passed over with a warning, and doctor names it', async () => {
  const JAVA_HOME = folderWith();
  stubEnv({ JAVA_HOME });
  const onWarning = vi.fn();
  await (await launch('java', { onWarning })).close();
  expect(onWarning.mock.calls).toEqual([[expect.stringContaining(`JAVA_HOME is ${JAVA_HOME}`)]]);
  expect((await farcall(['doctor'])).stdout).toMatch(/^wrong +JAVA_HOME .* no bin.java.*\n +fix/m);
});

test('close() waits for a slow shutdown hook', async () => {
  const file = join(folderWith(), 'flushed');
  const connection = await launch('java');
  const { java, $ } = live(connection);
  const hook = $.lambda(() => {
    java.lang.Thread.sleep(5500);
    new java.io.File(file).createNewFile();
  });
  await java.lang.Runtime.getRuntime().addShutdownHook(new java.lang.Thread(hook));
  await connection.close();
  expect(existsSync(file)).toBe(true);
});

test('a host that cannot end is killed, with a warning', async () => {
  const onWarning = vi.fn();
  const java = await launch('java', { jvmArgs: ['-Dfarcall.shutdownWaitMs=0'], onWarning });
  const c = java.context();
  c.lookup('java.lang.ProcessHandle').invoke('current').invoke('pid');
  const pid = await c.execute();
  process.kill(pid, 'SIGSTOP');
  await java.close();
  expect(await isRunning(pid)).toBe(false);
  expect(onWarning.mock.calls).toEqual([
    ['The Java host had not ended after 5 s, and was killed.'],
  ]);
});

test('a host that never answers is not left behind', async () => {
  const home = folderWith({ 'bin/java': '#!/bin/sh\necho $$\nexec sleep 600\n' });
  chmodSync(join(home, 'bin/java'), 0o755);
  stubEnv({ JAVA_HOME: home });
  const output = [];
  const options = { handshakeTimeoutMs: 2000, onOutput: (text) => output.push(text) };
  expect((await failureOf(launch('java', options))).code).toBe('HOST_UNAVAILABLE');
  expect(await isRunning(Number(output[0]))).toBe(false);
});

test('garbage is collected with no flag, and no gc is left in any context', async () => {
  const source = readFileSync(projectPath('src/node/collect-garbage.ts'), 'utf8');
  const folder = folderWith({ 'collect.mjs': transformSync(source, { loader: 'ts' }).code });
  const script = `
    import { runInNewContext } from 'node:vm';
    import { collectGarbage } from '${pathToFileURL(join(folder, 'collect.mjs'))}';
    const dead = new WeakRef({});
    await new Promise(setImmediate);
    collectGarbage();
    console.log(dead.deref(), typeof gc, runInNewContext('typeof gc'));`;
  const { stdout } = await start(process.execPath, ['--input-type=module', '-e', script]).ended;
  expect(stdout).toBe('undefined undefined undefined\n');
});
