import { readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { launch } from 'farcall/node';
import { afterEach, expect, test, vi } from 'vitest';
import { archiveClasses } from '../../src/node/java/archive-classes.js';
import { run } from '../support/calls.js';
import { folderWith } from '../support/cli.js';

afterEach(() => void vi.unstubAllEnvs());

/** The flags of a launched JVM, and what it printed. */
async function launched(options = {}) {
  const output = [];
  await using java = await launch('java', { ...options, onOutput: (text) => output.push(text) });
  const flags = await run(java, (c) =>
    c
      .classFromString('java.lang.management.ManagementFactory')
      .invoke('getRuntimeMXBean')
      .invoke('getInputArguments'),
  );
  return { usesArchive: flags.some((flag) => flag.includes('SharedArchiveFile')), output };
}

test('a launch reads an archive, never writes one, and is not harmed by a broken one', async () => {
  const cache = folderWith();
  vi.stubEnv('FARCALL_CACHE_DIR', cache);
  expect(await launched()).toEqual({ usesArchive: false, output: [] });
  expect(readdirSync(cache)).toEqual([]);

  expect(await archiveClasses()).toBe(true);
  expect(await launched({ classpath: [folderWith({ 'a.txt': '' })] })).toEqual({
    usesArchive: true,
    output: [],
  });
  expect((await launched({ jvmArgs: ['-Xshare:off'] })).usesArchive).toBe(false);

  const archive = join(cache, ...readdirSync(cache));
  rmSync(archive);
  writeFileSync(archive, 'not an archive');
  expect(await launched()).toEqual({ usesArchive: true, output: [] });
});

test('a cache that cannot be written means no archive, and no error', async () => {
  vi.stubEnv('FARCALL_CACHE_DIR', join(folderWith({ file: '' }), 'file/cache'));
  expect(await archiveClasses()).toBe(false);
  expect((await launched()).usesArchive).toBe(false);
});
