// Runs and type-checks the snippets of the README and the manual. In one that is run, the comment
// after each console.log is its exact output. One that cannot run here begins with "// not run:".
// One that begins with "// needs the shop" is run by guides.test.ts.
import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { transformSync } from 'esbuild';
import { expect, test } from 'vitest';
import { cliPath, folderWith, start } from './support/cli.js';
import { projectPath } from './support/harness.js';
import { blocksOf, brokenLinks, linksOf, pagesOf, statedOutput } from './support/manual.js';

const pages = pagesOf();

const snippets = pages.flatMap(({ name, text }) =>
  blocksOf(text, 'ts')
    .map((code, index) => ({ label: `${name} #${index + 1}`, code }))
    .filter(({ code }) => !code.startsWith('// not run:')),
);

const selfContained = snippets.filter(({ code }) => !code.startsWith('// needs the shop'));

/** A project that has farcall installed. */
function projectWith(files) {
  const folder = folderWith({ 'package.json': '{ "type": "module" }', ...files });
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(projectPath(''), join(folder, 'node_modules/farcall'));
  symlinkSync(projectPath('node_modules/@types'), join(folder, 'node_modules/@types'));
  return folder;
}

test.each(selfContained)('$label runs', async ({ code }) => {
  const cwd = projectWith({
    'snippet.ts': code,
    'snippet.js': transformSync(code, { loader: 'ts', target: 'node20' }).code,
  });
  const isScript = /^export default/m.test(code);
  const objc = /--objc|'objc'>/.test(code) ? ['--objc'] : [];
  const args = isScript ? [cliPath, 'run', 'snippet.ts', ...objc] : ['snippet.js'];
  const { status, stdout, stderr } = await start(process.execPath, args, { cwd }).ended;
  const stated = statedOutput(code);
  expect(status, stderr).toBe(0);
  if (stated.length > 0) expect(stdout.trimEnd().split('\n')).toEqual(stated);
});

test('the snippets type-check', async () => {
  const files = Object.fromEntries(
    snippets.map(({ label, code }) => [`${label.replace(/\W+/g, '-')}.ts`, code]),
  );
  const options = ['--noEmit', '--strict', '--target', 'es2022', '--module', 'nodenext'];
  const tsc = projectPath('node_modules/.bin/tsc');
  const { stdout, status } = await start(tsc, [...options, ...Object.keys(files)], {
    cwd: projectWith(files),
  }).ended;
  expect({ stdout, status }).toEqual({ stdout: '', status: 0 });
});

test('every link leads somewhere', () => {
  expect(brokenLinks()).toEqual([]);
});

test('the index links to every page', () => {
  const index = pages.find(({ name }) => name === 'docs/README.md');
  const listed = ['README.md', index.name, ...linksOf(index).map(({ file }) => file)];
  expect(pages.map(({ name }) => name).filter((name) => !listed.includes(name))).toEqual([]);
});
