import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { farcall, folderWith } from '../support/cli.js';

function run(files: Record<string, string | Uint8Array>, ...flags: string[]) {
  return farcall(['run', Object.keys(files)[0], ...flags], { cwd: folderWith(files) });
}

const max = "c.context().classFromString('java.lang.Math').invoke('max', [1, 2])";

test.each([
  ['a.ts', `export default (c: any) => ${max}`],
  [
    'a.mts',
    `export default async (c) => { const x = c.context(); x.lookup('java.lang.Short.BYTES'); return x }`,
  ],
  [
    'a.mjs',
    `import { natural } from 'farcall'; export default (c) => natural(c).java.lang.Math.abs(-2)`,
  ],
  ['a.js', `#!/usr/bin/env node\nconst two = await Promise.resolve(2); export default () => two`],
  ['a.cjs', `const { cast } = require('farcall'); module.exports = () => cast('int', 2).value`],
])('%s runs, and what it returns is executed', async (name, source) => {
  expect(await run({ [name]: source })).toEqual({ status: 0, stdout: '2\n', stderr: '' });
});

test('nodes, chains and live objects are resolved anywhere in the result', async () => {
  const source = `import { natural } from 'farcall';
    export default async (c) => {
      const { java } = natural(c);
      return { node: ${max}, chains: [java.lang.Long.MAX_VALUE, await new java.lang.Object()] };
    }`;
  const { stdout } = await run({ 'a.ts': source }, '--json');
  expect(stdout).toMatch(/^\{"node":2,"chains":\[.*9223372036854775807.*"java\.lang\.Object"/);
});

test.each(['commonjs', 'module'])('imports work in a package of type %s', async (type) => {
  const files = {
    'src/main.ts': `import { cast, Connection } from 'farcall';
      import { launch } from 'farcall/node';
      import { basename } from 'node:path';
      import old, { named } from 'old';
      import modern from 'modern';
      import { a, url } from './lib/a.js';
      import { b } from './lib/b.ts';
      import { c } from './lib';
      import './lib/effect';
      import data from './data.json';
      export default async (connection: Connection) => {
        let disposed = false;
        { using _ = { [Symbol.dispose]() { disposed = true } } }
        const context = connection.context();
        context.classFromString('java.lang.String').invoke('valueOf', [cast('double', 1)]);
        return [connection instanceof Connection, typeof launch, disposed, await context.execute(),
          a + b + c, data.n + effect, old.named + named, modern, (await import('modern')).default,
          basename(import.meta.url), url];
      }`,
    'src/lib/a.ts': "export const a: string = 'a', url = import.meta.url",
    'src/lib/b.ts': "enum B { b = 'b' }; export const b = B.b",
    'src/lib/index.ts': "export const c = 'c'",
    'src/lib/effect.ts': 'export {}; globalThis.effect = 1',
    'src/data.json': '{ "n": 4 }',
    'package.json': JSON.stringify({ type, sideEffects: false }),
    'node_modules/farcall/index.js': "throw new Error('the installed copy was loaded')",
    'node_modules/old/index.js': "exports.named = require('node:path').basename(__dirname)",
    'node_modules/modern/package.json': '{ "type": "module", "exports": { "import": "./m.js" } }',
    'node_modules/modern/m.js': 'export default await 5',
  };
  const cwd = folderWith(files);
  const { stdout, stderr } = await farcall(['run', join(cwd, 'src/main.ts'), '--json']);
  expect(stderr).toBe('');
  const url = pathToFileURL(join(cwd, 'src/lib/a.ts')).href;
  expect(JSON.parse(stdout)).toEqual([
    true,
    'function',
    true,
    '1.0',
    'abc',
    5,
    'oldold',
    5,
    5,
    'main.ts',
    url,
  ]);
});

test('files are read as editors save them', async () => {
  const { stdout } = await run({
    'a.ts': Buffer.from(
      "\ufeffimport b from './b';\r\nexport default () => 'é' + b;\r\n",
      'utf16le',
    ),
    'b.ts': '\ufeffexport default `1\r\n2`;\r\n',
  });
  expect(stdout).toBe('é1\n2\n');
});

test.each([
  [
    'export default (c) => {\n  const é = ;\n}',
    /^error: a\.ts:2:13: Unexpected ";"\n.*\n {14}\^\n$/,
  ],
  ['export const main = () => 1', /^error: a\.ts has no default export\..*\n$/],
  ['export default 3', /^error: a\.ts exports a number, not a function\..*\n$/],
  ["import './gone'; export default () => 1", /^error: a\.ts:1:8: Could not resolve "\.\/gone"/],
  ["import 'gone'; export default () => 1", /^error: a\.ts:1:8: Cannot find the package "gone"/],
  [
    "type T = 1;\n\nexport default () => {\n  throw new RangeError('no');\n}",
    /^RangeError: no\n +at .*a\.ts:4:9\)\n$/,
  ],
  [
    "import.meta.url;\ntype T = 1;\n\nthrow new Error('top')",
    /^Error: top\n +at .*a\.ts:4:7\)?\n$/,
  ],
  ["export default () => { throw 'text' }", /^Uncaught 'text'\n$/],
  ["export default () => { Promise.reject(new Error('stray')) }", /^Error: stray\n/],
  [
    "export default () => new Promise(() => setTimeout(() => { throw new Error('late') }))",
    /^Error: late\n/,
  ],
  [
    "export default async (c) => {\n  const x = c.context(); x.lookup('no.Such');\n  await x.execute();\n}",
    /^CLASS_NOT_FOUND: .*\n +at .*a\.ts:3:\d+\)\n$/,
  ],
  [
    "import { natural } from 'farcall';\nexport default async (c) => {\n  await natural(c).no.Such;\n}",
    /^CLASS_NOT_FOUND: .*\n +at .*a\.ts:3:\d+\)\n$/,
  ],
  [
    "export default () => { throw new Error('outer', { cause: new Error('inner') }) }",
    /^Error: outer\n +at .*a\.ts.* \{\n +\[cause\]: Error: inner\n +at .*a\.ts.*\n\}\n$/,
  ],
  [
    "import { natural } from 'farcall'; export default (c) => { natural(c).java.lang.Math.nope() }",
    /^MEMBER_NOT_FOUND: java\.lang\.Math\.nope\(\)/,
  ],
])('a broken script (%#) gets a short error and status 1', async (source, message) => {
  const { status, stdout, stderr } = await run({ 'a.ts': source });
  expect(stderr).toMatch(message);
  expect({ status, stdout }).toEqual({ status: 1, stdout: '' });
});

test('a missing script is named', async () => {
  const { status, stderr } = await farcall(['run', 'gone.ts'], { cwd: folderWith() });
  expect({ status, stderr }).toEqual({ status: 1, stderr: 'error: gone.ts: no such file\n' });
});

test('undefined prints nothing, and calls that nobody awaited still run', async () => {
  const source = `import { natural } from 'farcall';
    export default (c) => { natural(c).java.lang.System.out.println('native') }`;
  expect(await run({ 'a.ts': source })).toEqual({ status: 0, stdout: '', stderr: 'native\n' });
});

test('the command ends despite a timer, with all of a large result', async () => {
  const source = "export default () => { setInterval(() => {}, 1000); return 'x'.repeat(5e6) }";
  const { status, stdout } = await run({ 'a.ts': source });
  expect([status, stdout.length]).toEqual([0, 5e6 + 1]);
});
