// Compiles the manual's Dart snippets as one program, and runs them. The comment after each print is
// its exact output. One that cannot run here begins with "// not run:", and is only compiled.
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { farcall, folderWith } from '../support/cli.js';
import { blocksOf, pagesOf } from '../support/manual.js';
import { compiling, runDart } from './support.js';

// The pages about the plugin need Flutter, so test/flutter compiles them against its doubles.
const pages = pagesOf().filter(({ text }) => !text.includes("import 'package:farcall_flutter/"));

const snippets = pages.flatMap(({ name, text }) =>
  blocksOf(text, 'dart').map((code, index) => ({
    id: `${name}_${index + 1}`.replace(/\W/g, '_'),
    code,
  })),
);

test('the Dart snippets compile, and print what they say', compiling, async () => {
  const programs = snippets.filter(({ code }) => !code.startsWith('// not run:'));
  const cwd = folderWith({
    ...Object.fromEntries(snippets.map(({ id, code }) => [`${id}.dart`, code])),
    'main.dart': `
      ${snippets.map(({ id }) => `import '${id}.dart' as ${id};`).join('\n')}
      main() async { ${programs.map(({ id }) => `await ${id}.main();`).join('\n')} }`,
  });
  const { text } = pages.find(({ name }) => name === 'docs/dart-types.md');
  const [, , ...generate] = blocksOf(text, 'sh')[0].trim().split(' ');
  expect(await farcall(generate, { cwd })).toMatchObject({ status: 0 });

  const said = programs.flatMap(({ code }) =>
    [...code.matchAll(/print\(.*\); \/\/ (.*\n)/g)].map(([, line]) => line),
  );
  expect(said).not.toEqual([]);
  const ended = await runDart(join(cwd, 'main.dart'));
  expect(ended).toEqual({ status: 0, stdout: said.join(''), stderr: '' });
});
