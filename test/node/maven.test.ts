import { mkdirSync, mkdtempSync, readdirSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { launch } from 'farcall/node';
import { beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { resolveMaven } from '../../src/node/maven/resolve.js';
import { farcall, folderWith } from '../support/cli.js';
import { failureOf } from '../support/harness.js';

const LANG3 = 'org.apache.commons:commons-lang3:3.22.0';

beforeEach(() => {
  vi.stubEnv('FARCALL_CACHE_DIR', folderWith());
  return () => vi.unstubAllEnvs();
});

test('launch takes artifacts, and reports progress only the first time', async () => {
  for (const expected of [`Resolving ${LANG3} with Maven\n`, undefined]) {
    const output = [];
    await using java = await launch('java', { maven: [LANG3], onOutput: (t) => output.push(t) });
    const c = java.context();
    c.lookup('org.apache.commons.lang3.StringUtils').invoke('capitalize', ['far']);
    expect([await c.execute(), output[0]]).toEqual(['Far', expected]);
  }
});

test("the user's settings choose the repository, and the answer outlasts it and Maven", async () => {
  // This puts Maven's own plugin in the real local repository, which then serves as a remote one.
  await resolveMaven([LANG3], () => {});
  const pom = (name, version, rest = '') =>
    `<project><modelVersion>4.0.0</modelVersion><groupId>test</groupId><artifactId>${name}</artifactId><version>${version}</version>${rest}</project>`;
  const needs = (name, scope) =>
    `<dependency><groupId>test</groupId><artifactId>${name}</artifactId><version>1</version><scope>${scope}</scope></dependency>`;
  const dependencies = `<dependencies>${needs('b', 'runtime')}${needs('c', 'test')}</dependencies>`;
  const remote = folderWith({
    'test/a/1-SNAPSHOT/a-1-SNAPSHOT.pom': pom('a', '1-SNAPSHOT', dependencies),
    'test/a/1-SNAPSHOT/a-1-SNAPSHOT.jar': 'a',
    'test/b/1/b-1.pom': pom('b', '1'),
    'test/b/1/b-1.jar': 'b',
  });
  // Maven's launcher splits its options at spaces.
  const home = mkdtempSync(join(tmpdir(), 'farcall-Zoë-'));
  onTestFinished(() => rmSync(home, { recursive: true }));
  const mirror = (id, folder) =>
    `<mirror><id>${id}-mirror</id><mirrorOf>${id}</mirrorOf><url>${pathToFileURL(folder)}</url></mirror>`;
  mkdirSync(join(home, '.m2'), { recursive: true });
  writeFileSync(
    join(home, '.m2/settings.xml'),
    `<settings>
      <mirrors>${mirror('ours', remote)}${mirror('central', join(homedir(), '.m2/repository'))}</mirrors>
      <profiles><profile><id>p</id><repositories>
        <repository><id>ours</id><url>file:///nowhere</url></repository>
      </repositories></profile></profiles>
      <activeProfiles><activeProfile>p</activeProfile></activeProfiles>
    </settings>`,
  );
  vi.stubEnv('MAVEN_OPTS', `-Duser.home=${home}`);
  const output = [];
  const resolve = (coordinates) => resolveMaven([coordinates], (text) => output.push(text));

  const jars = await resolve('test:a:1-SNAPSHOT');
  expect(jars.map((jar) => basename(jar))).toEqual(['a-1-SNAPSHOT.jar', 'b-1.jar']);
  expect(jars[0]).toContain('Zoë');
  expect(output.join('')).toMatch(/downloaded b-1\.jar/);

  const misspelt = await failureOf(resolve('test:bb:1'));
  expect(misspelt.code).toBe('BAD_ARGUMENT');
  expect(misspelt.message).toMatch(/^Maven found no artifact test:bb:1\. Check the spelling/);

  vi.stubEnv('PATH', folderWith());
  output.length = 0;
  expect([await resolve('test:a:1-SNAPSHOT'), output]).toEqual([jars, []]);
  // An old snapshot is looked for again, and serves if that fails.
  const cache = process.env.FARCALL_CACHE_DIR;
  for (const name of readdirSync(cache)) utimesSync(join(cache, name), 0, 0);
  expect(await resolve('test:a:1-SNAPSHOT')).toEqual(jars);
  expect(output.join('')).toContain('Keeping the jars from last time');
  rmSync(jars[1]);
  expect((await failureOf(resolve('test:a:1-SNAPSHOT'))).message).toContain('no mvn on the PATH');
}, 300_000);

test.each(['commons-lang3', 'a:b', 'a:b:', 'a:b:1</version>', 'a:b:$\x7benv.HOME}', 'a b:c:1'])(
  '%s is refused before Maven runs',
  async (text) => {
    const { code, message } = await failureOf(launch('java', { maven: [text] }));
    expect([code, message]).toEqual(['BAD_ARGUMENT', expect.stringContaining('group:artifact:')]);
  },
);

test('coordinates in a classpath point to maven', async () => {
  const { status, stderr } = await farcall(['repl', '--classpath', LANG3]);
  expect([status, stderr]).toEqual([2, expect.stringContaining(`--maven ${LANG3}`)]);
  expect((await failureOf(launch('java', { classpath: [LANG3] }))).message).toMatch(/option maven/);
  expect((await farcall(['repl', '--objc', '--maven', LANG3])).status).toBe(2);
});
