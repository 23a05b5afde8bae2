// A JVM that the executor takes for ART, so that it generates dex and the tests run that.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, beforeEach } from 'vitest';
import { aptInstall } from '../../scripts/lib.mjs';
import { fixtures, projectPath, useConnection } from '../support/harness.js';
import { call } from './support.js';

/** A host for the enclosing suite, with the class loaders that this API level has. */
export function useDalvik(level: 24 | 26) {
  const folder = mkdtempSync(join(tmpdir(), 'farcall-dex-'));
  const loaders = ['DexClassLoader', ...(level >= 26 ? ['InMemoryDexClassLoader'] : [])];
  beforeAll(() => {
    aptInstall(['dexdump', 'enjarify']);
    const source = (name) => projectPath(`test/fixtures/dalvik/dalvik/system/${name}.java`);
    execFileSync('javac', ['-d', folder, ...loaders.map(source)]);
  }, 600_000);
  afterAll(() => rmSync(folder, { recursive: true }));

  const java = useConnection('java', { classpath: [...fixtures.java.classpath, folder] });
  const properties = { 'java.vm.name': 'Dalvik', 'dex.folder': folder };
  beforeEach(async () => {
    for (const property of Object.entries(properties)) {
      await java.run((c) => call(c, 'java.lang.System', 'setProperty', ...property));
    }
  });
  return java;
}
