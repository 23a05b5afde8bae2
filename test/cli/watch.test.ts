import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { JavaContext } from 'farcall';
import { expect, test } from 'vitest';
import { farcall, folderWith, saveByRenaming, startFarcall } from '../support/cli.js';

function watch(files: Record<string, string>) {
  const cwd = folderWith(files);
  const running = startFarcall(['run', Object.keys(files)[0], '--watch', '--json'], { cwd });
  return {
    running,
    path: (name: string) => join(cwd, name),
    save: (name: string, text: string) => saveByRenaming(cwd, name, text),
    prints: (value: unknown) =>
      expect.poll(() => running.stdout.trimEnd().split('\n').at(-1)).toBe(JSON.stringify(value)),
    complains: (pattern: RegExp) => expect.poll(() => running.stderr).toMatch(pattern),
  };
}

const script = (body: string) => `import { cast, natural } from 'farcall';
  export default async (connection) => { const { java } = natural(connection); ${body} }`;

test('each save runs again on the same connection, where native state survives', async () => {
  const swap = (value: string) => script(`return java.lang.System.setProperty('k', '${value}')`);
  const { save, prints, path } = watch({ 'a.ts': swap('one') });
  await prints(null);
  save('a.ts', swap('two'));
  await prints('one');
  writeFileSync(path('a.ts'), swap('three'));
  await prints('two');
});

test('imported files are watched, even before they or their folders exist', async () => {
  const { save, prints, complains, path, running } = watch({
    'a.ts': "import n from './b.js'; export default () => n",
    'b.ts': 'export default 1',
  });
  await prints(1);
  save('b.ts', "export { default } from './lib/deep/c'");
  await complains(/Could not resolve "\.\/lib\/deep\/c"/);
  save('lib/deep/c.ts', 'export default 2');
  await prints(2);
  running.stderr = '';
  rmSync(path('lib'), { recursive: true });
  await complains(/Could not resolve|no such file/);
  save('lib/deep/c.ts', 'export default 3');
  await prints(3);
});

test('watching goes on after a syntax error, a thrown error and a deleted file', async () => {
  const { save, prints, complains, path } = watch({ 'a.ts': 'export default () => {{' });
  await complains(/a\.ts:1:\d+: Unexpected end of file/);
  save('a.ts', "export default () => { throw new Error('thrown') }");
  await complains(/Error: thrown\n +at .*a\.ts:1:30/);
  save('a.ts', "\n\nexport default () => { throw new Error('moved') }");
  await complains(/Error: moved\n +at .*a\.ts:3:30/);
  rmSync(path('a.ts'));
  await complains(/a\.ts: no such file/);
  save('a.ts', "export default () => 'back'");
  await prints('back');
});

test('a graph is watched too', async () => {
  const graph = (n: number) => {
    const context = new JavaContext();
    context.classFromString('java.lang.Math').invoke('abs', [n]);
    return JSON.stringify(context);
  };
  const { save, prints } = watch({ 'graph.json': graph(-1) });
  await prints(1);
  save('graph.json', graph(-2));
  await prints(2);
});

test("the previous run's streams, callbacks, handles and names are disposed first", async () => {
  const { save, prints, running } = watch({
    'a.ts': script(`
      globalThis.held = [await java.util.List.of(cast('java.lang.Runnable', () => {})).$.handle()];
      await connection.expose('service', () => {});
      await connection.stream((context) => () =>
        context.classFromString('java.lang.System').invoke('setProperty', ['left', 'yes'])).ready;
      const { handles, callbacks, streams } = await connection.stats();
      return [handles > 0, callbacks, streams];`),
  });
  await prints([true, 2, 1]);
  save('a.ts', script("return [await connection.stats(), java.lang.System.getProperty('left')]"));
  await prints([{ handles: 0, callbacks: 0, streams: 0 }, 'yes']);
  expect(running.stderr).toMatch(/^Watching.*\nReloading a\.ts\n$/);
});

test('a run in progress is cancelled, with its timers and its later calls', async () => {
  const { save, prints, running } = watch({
    'a.ts': script(`
      globalThis.timer = setInterval(() => {}, 1000);
      const resumed = new Promise((resolve) => { globalThis.resume = resolve });
      globalThis.late = resumed.then(() => java.lang.Math.abs(1)).catch((error) => error.code);
      console.log('"sleeping"');
      await java.lang.Thread.sleep(600_000);`),
  });
  await prints('sleeping');
  save('a.ts', script('resume(); return [timer._destroyed, await late, java.lang.Math.abs(-1)]'));
  await prints([true, 'CANCELLED', 1]);
  expect(running.stderr).not.toMatch(/CANCELLED/);
});

test('a host that died is replaced at the next save', async () => {
  const { save, prints, complains } = watch({ 'a.ts': script('await java.lang.System.exit(3)') });
  await complains(/DISCONNECTED.*status 3/);
  save('a.ts', script('return java.lang.Math.abs(-1)'));
  await prints(1);
});

test('old versions of the script are collected', async () => {
  const version = (n: number) => `import v8 from 'node:v8'; import vm from 'node:vm';
    const ballast = {};
    (globalThis.versions ??= []).push(new WeakRef(ballast));
    export default () => {
      v8.setFlagsFromString('--expose-gc');
      vm.runInNewContext('gc')();
      return [${n}, ballast && versions.filter((it) => it.deref()).length < 4];
    }`;
  const { save, prints } = watch({ 'a.ts': version(0) });
  for (let n = 0; n < 8; n++) {
    await prints([n, true]);
    save('a.ts', version(n + 1));
  }
});

test('stdin cannot be watched', async () => {
  expect((await farcall(['run', '-', '--watch'])).status).toBe(2);
});
