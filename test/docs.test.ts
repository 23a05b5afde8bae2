// Runs and type-checks the snippets of the README and the manual. In one that is run, the comment
// after each console.log is its exact output. One that cannot run here begins with "// not run:".
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { transformSync } from 'esbuild';
import { expect, test } from 'vitest';
import { cliPath, folderWith, start } from './support/cli.js';
import { projectPath } from './support/harness.js';

const pages = ['README.md', ...readdirSync(projectPath('docs')).map((name) => `docs/${name}`)].map(
  (name) => ({ name, text: readFileSync(projectPath(name), 'utf8') }),
);

const snippets = pages.flatMap(({ name, text }) =>
  [...text.matchAll(/^```ts\n(.*?)^```/gms)]
    .map(([, code], index) => ({ label: `${name} #${index + 1}`, code }))
    .filter(({ code }) => !code.startsWith('// not run:')),
);

/** A project that has farcall installed. */
function projectWith(files) {
  const folder = folderWith({ 'package.json': '{ "type": "module" }', ...files });
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(projectPath(''), join(folder, 'node_modules/farcall'));
  symlinkSync(projectPath('node_modules/@types'), join(folder, 'node_modules/@types'));
  return folder;
}

test.each(snippets)('$label runs', async ({ code }) => {
  const cwd = projectWith({
    'snippet.ts': code,
    'snippet.js': transformSync(code, { loader: 'ts', target: 'node20' }).code,
  });
  const isScript = /^export default/m.test(code);
  const objc = /--objc|'objc'>/.test(code) ? ['--objc'] : [];
  const args = isScript ? [cliPath, 'run', 'snippet.ts', ...objc] : ['snippet.js'];
  const { status, stdout, stderr } = await start(process.execPath, args, { cwd }).ended;
  const stated = [...code.matchAll(/(?:console\.log\(|return ).*; \/\/ (.*)/g)].map(
    ([, line]) => line,
  );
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

test.each(pages)('the links of $name lead somewhere', ({ name, text }) => {
  const prose = text.replace(/^```.*?^```|`[^`\n]*`/gms, '');
  const broken = [...prose.matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)].filter(
    ([, file, anchor]) => {
      const target = projectPath(file ? join(dirname(name), file) : name);
      if (!existsSync(target)) return true;
      const headings = anchor ? (readFileSync(target, 'utf8').match(/^#+ .*/gm) ?? []) : [];
      const anchorOf = (heading) =>
        heading
          .toLowerCase()
          .replace(/^#+ |[^\w -]/g, '')
          .replaceAll(' ', '-');
      return anchor && !headings.map(anchorOf).includes(anchor);
    },
  );
  expect(broken.map(([link]) => link)).toEqual([]);
});
