// When headers are read, and what happens if they cannot be.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { live, natural } from 'farcall';
import { launch } from 'farcall/node';
import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { needsHeaders } from '../../src/natural/headers/needs.js';
import { Headers } from '../../src/node/headers/headers.js';
import { folderWith } from '../support/cli.js';
import { failureOf, projectPath } from '../support/harness.js';

afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});

async function open(options = {}) {
  const connection = await launch('objc', options);
  onTestFinished(() => connection.close());
  return connection;
}

test('a program that needs no header never reads one', async () => {
  const read = vi.spyOn(Headers.prototype, 'read');
  const connection = await open();
  const { NSArray, NSFileSize, NSObject, NSUTF8StringEncoding, NSXMLParser } = natural(connection);
  const list = NSArray.arrayWithObjects(NSFileSize, 'A');
  expect(await list.sortedArrayUsingComparator((a, b) => a.localeCompare(b))).toEqual([
    'A',
    'NSFileSize',
  ]);
  expect(await live(connection).NSObject.new().isKindOfClass(NSObject)).toBe(true);
  await NSXMLParser.alloc()
    .initWithData(Uint8Array.of(60))
    .setDelegate({ 'parserDidEndDocument:': () => {} });
  expect(read).not.toHaveBeenCalled();
  expect(await NSUTF8StringEncoding).toBe(4);
  expect(read).toHaveBeenCalledOnce();
});

test('no block that the executor knows waits for headers', () => {
  const table = readFileSync(
    projectPath('native/objc/src/reflect/members/FCKnownBlocks.m'),
    'utf8',
  );
  const globs = [...table.matchAll(/\{@"[\w ]+", "(.+?)"/g)].map(([, glob]) => glob);
  const waits = (method) =>
    needsHeaders({
      action: { op: 'invoke', target: null, method, args: [{ kind: 'function' }] },
      dialect: {},
    } as never);
  expect(globs.length).toBeGreaterThan(30);
  expect(globs.map((glob) => glob.replaceAll('*', 'x')).filter(waits)).toEqual([]);
  expect(waits('weigh:')).toBe(true);
});

test('the cache serves until a file changes, even one that is only included', async () => {
  const folder = folderWith({
    'top é.h': Buffer.from('\ufeff#include "in ner.h"\r\n', 'utf16le'),
    'in ner.h': '\ufeff#define MINE 1\n',
  });
  const cache = join(folder, 'cache');
  vi.stubEnv('FARCALL_CACHE_DIR', cache);
  const progress = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  const mine = async () =>
    (await new Headers({ headers: [join(folder, 'top é.h')] }).read('GNUstep')).names.MINE;
  expect([await mine(), await mine()]).toEqual([
    ['integer', '1'],
    ['integer', '1'],
  ]);
  expect(progress.mock.calls).toEqual([[expect.stringContaining('Foundation, top é.h')]]);
  writeFileSync(join(folder, 'in ner.h'), '#define MINE 2\n');
  expect(await mine()).toEqual(['integer', '2']);
  expect(readdirSync(cache)).toHaveLength(1);
});

test("a header that does not compile gives clang's message, and other calls work", async () => {
  const folder = folderWith({ 'broken.h': 'enum { MINE = 1 };\nNoSuchType broken(void);\n' });
  const onWarning = vi.fn();
  const native = natural(await open({ headers: [join(folder, 'broken.h')], onWarning }));
  const message = "broken.h:2:1: error: unknown type name 'NoSuchType'";
  expect(await native.NSString.stringWithString('a').length()).toBe(1);
  expect(await native.NSUTF8StringEncoding).toBe(4);
  expect((await failureOf(Promise.resolve(native.MINE))).message).toContain(message);
  expect((await failureOf(Promise.resolve(native.broken()))).message).toContain(message);
  expect(onWarning.mock.calls).toEqual([[expect.stringContaining(message)]]);
});

test('a missing header, and a missing SDK, are named', async () => {
  vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  const folder = folderWith();
  const missing = join(folder, 'none');
  expect((await new Headers({ headers: [missing] }).read('GNUstep')).problem).toContain(
    `There is no header ${missing}`,
  );
  vi.stubEnv('SDKROOT', missing);
  expect((await new Headers({}).read('Apple')).problem).toContain(`no SDK at ${missing}`);
});
