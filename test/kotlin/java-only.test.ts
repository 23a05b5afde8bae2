import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { launch } from 'farcall/node';
import { expect, onTestFinished, test } from 'vitest';
import { fixtures } from '../support/harness.js';
import { take } from './support.js';

test('an app without Kotlin loads none of the classes that support it', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'farcall-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const log = join(folder, 'classes.log');
  const java = await launch('java', {
    ...fixtures.java,
    jvmArgs: [`-Xlog:class+load:file=${log}`],
    policy: { deny: ['java.io.*'] },
  });
  onTestFinished(() => java.close());

  const c = java.context();
  c.newJavaObjectFromConstructor('fixtures.Events').invoke('hashCode');
  c.newNativeObjectFromJSON({}, 'fixtures.Events').snapshot();
  c.classFromString('java.util.concurrent.CompletableFuture')
    .invoke('supplyAsync', [() => 1])
    .awaited();
  await c.execute();
  await take(java.stream((s) => s.classFromString('java.util.List').invoke('of', [1])));
  await java.describe('fixtures.Events');
  await java.close();

  const loaded = readFileSync(log, 'utf8').match(/dev\.farcall\.\S+/g);
  expect(loaded).toContain('dev.farcall.internal.reflect.convert.Filler');
  expect(loaded.filter((name) => /Kotlin|Coroutine|Suspend|Protobuf/.test(name))).toEqual([]);
});
