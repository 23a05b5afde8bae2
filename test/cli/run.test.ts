import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { readGraphFile } from '../../src/cli/graph-file.js';
import { farcall, folderWith } from '../support/cli.js';
import { projectPath } from '../support/harness.js';

const example = readFileSync(projectPath('examples/graph.json'), 'utf8');
const call = (clsName, method, args) =>
  `{"_invocationNodes": [{"object": {"_objectId": "c", "clsName": "${clsName}"}, "method": "${method}", "args": [${args}]}]}`;
const runText = (input, ...flags) => farcall(['run', '-', ...flags], { input });
const read = async (content) => {
  const file = join(folderWith({ 'g.json': content }), 'g.json');
  return (await readGraphFile(file))('java').toJSON();
};

test('prints the result of a graph, and nothing else', async () => {
  expect(await farcall(['run', projectPath('examples/graph.json')])).toEqual({
    status: 0,
    stdout: '0xcafe\n',
    stderr: '',
  });
});

test('runs an Objective-C graph', async () => {
  const { stdout } = await runText(call('NSString', 'stringWithFormat:', '"%03d", 7'), '--objc');
  expect(stdout).toBe('007\n');
});

test('64-bit integers stay exact, in and out', async () => {
  const graph = call('java.lang.Math', 'addExact', '9007199254740993, 2');
  expect((await runText(graph)).stdout).toBe('9007199254740995\n');
  expect(JSON.parse((await runText(graph, '--json')).stdout)).toEqual({
    _farcall: 'bigint',
    value: '9007199254740995',
  });
});

test('a long result is printed whole', async () => {
  const { stdout } = await runText(call('java.util.Collections', 'nCopies', '50000, "item"'));
  expect(stdout.match(/item/g)).toHaveLength(50_000);
});

test('a failed call exits with 1, and shows the call but no stack', async () => {
  const { status, stdout, stderr } = await runText(call('java.lang.Math', 'maxx', '1, 2'));
  expect([status, stdout]).toEqual([1, '']);
  expect(stderr).toMatch(
    /^MEMBER_NOT_FOUND: java\.lang\.Math\.maxx\(1, 2\) \(step 0\): .*\bmax\b/s,
  );
  expect(stderr).not.toMatch(/^\s+at /m);
});

test.each([
  [['run', 'missing.json'], 1, 'missing.json: no such file'],
  [['run', '.'], 1, 'this is a folder'],
  [['run', '-'], 1, 'INVALID_GRAPH: <stdin>: the file is empty'],
  [['run', projectPath('examples/graph.json'), '--connect', '1'], 1, 'FARCALL_TOKEN'],
  [['run'], 2, "missing required argument 'file'"],
  [['run', 'a.json', '--jsno'], 2, 'Did you mean --json?'],
  [['run', 'a.json', '--java', '--objc'], 2, 'cannot be used with'],
  [['run', 'a.json', '--connect', 'host:port'], 2, 'A port is a number'],
  [
    ['run', projectPath('examples/graph.json'), '--library', 'a.so'],
    2,
    '--library is for Objective-C',
  ],
  [['rnu'], 2, 'Did you mean run?'],
  [[], 2, 'Usage: farcall'],
])('farcall %j exits with %i', async (args, status, message) => {
  const result = await farcall(args, { env: { FARCALL_TOKEN: undefined } });
  expect(result).toEqual({ status, stdout: '', stderr: expect.stringContaining(message) });
});

describe('a graph file', () => {
  const text = example.replace('0x', 'né 🌍');
  const utf16 = (content) => Buffer.from(content, 'utf16le');
  test.each([
    ['a BOM', `\ufeff${text}`],
    ['CRLF', text.replaceAll('\n', '\r\n')],
    ['UTF-16 LE', utf16(`\ufeff${text}`)],
    ['UTF-16 BE', utf16(`\ufeff${text}`).swap16()],
    ['UTF-16 LE with no BOM', utf16(text)],
    ['UTF-16 BE with no BOM', utf16(text).swap16()],
  ])('saved with %s reads like a clean one', async (_, content) => {
    expect(await read(content)).toEqual(JSON.parse(text));
  });

  test.each([
    ['-9223372036854775808', { _farcall: 'bigint', value: '-9223372036854775808' }],
    ['9007199254740993.0', { _farcall: 'bigint', value: '9007199254740993' }],
    ['1.5e18', { _farcall: 'bigint', value: '1500000000000000000' }],
    ['1e30', { _farcall: 'double', value: '1e+30' }],
    ['-0', { _farcall: 'double', value: '-0' }],
    ['14.0', 14],
    ['{"__proto__": 1}', { _farcall: 'map', value: [['__proto__', 1]] }],
  ])('keeps %s', async (literal, expected) => {
    expect((await read(call('A', 'm', literal)))._invocationNodes[0].args).toEqual([expected]);
  });

  test.each([
    ['{\r\n  "a": 1\r\n  "b": 2\r\n}', 'g.json:3:3: expected a comma'],
    ['{"a": 1,}', 'g.json:1:9: expected a key in double quotes'],
    ['{"a": [1', 'g.json:1:9: the file ends too soon'],
    ['{“a”: 1}', 'g.json:1:2: this is not JSON; text goes in straight double quotes'],
    ['{"a": 1, "a": 2}', 'g.json:1:10: the key "a" is repeated'],
    ['[1e999]', 'g.json:1:2: a double cannot hold 1e999'],
    ['[1e-999]', 'g.json:1:2: a double cannot hold 1e-999'],
    ['{} {}', 'g.json:1:4: expected the end of the file'],
    ['['.repeat(100_000), 'nested more than 128 deep'],
    [Buffer.from('{\n"é": 1}', 'latin1'), 'g.json:2:2: this is not UTF-8'],
    [call('A', 'm', '{"_objectId": "x"}'), 'g.json: $._invocationNodes[0].args[0]: dangling id'],
  ])('that is broken (%#) gets its position and the cause', async (content, message) => {
    await expect(read(content)).rejects.toThrow(message);
  });
});
