// Keywords, collisions, and names that would be code if they were not quoted.
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { fixtures, projectPath } from '../support/harness.js';
import { project } from './project.js';

// biome-ignore lint/suspicious/noTemplateCurlyInString: the name is meant to look like code
const hostile = ['new', '\'"`\\\n\r\u2028${x} *', '1 😀'];
const classes = ['--classpath', 'classes', 'types.Names', 'types.other.*'];

/** A string in a class file's constant pool: its length, then each UTF-16 unit as UTF-8. */
function poolEntry(text: string): string {
  const bytes = text.split('').flatMap((unit) => {
    const code = unit.charCodeAt(0);
    return code < 0x800
      ? [...Buffer.from(unit)]
      : [0xe0 | (code >> 12), 0x80 | ((code >> 6) & 63), 0x80 | (code & 63)];
  });
  return Buffer.from([0, bytes.length, ...bytes]).toString('latin1');
}

function projectWithHostileNames() {
  const made = project('names.ts');
  const folder = join(made.cwd, 'classes/types');
  cpSync(projectPath('build/fixtures/java/types'), folder, { recursive: true });
  let bytes = readFileSync(join(folder, 'Names.class'), 'latin1');
  for (const [index, name] of hostile.entries()) {
    bytes = bytes.replace(poolEntry(`placeholder${index + 1}`), () => poolEntry(name));
  }
  writeFileSync(join(folder, 'Names.class'), bytes, 'latin1');
  return made;
}

test('in TypeScript, every member keeps its name', async () => {
  const { farcall, typeCheck } = projectWithHostileNames();
  await farcall('types', ...classes, '--out', 'named.ts');
  await typeCheck('names.ts');
  expect(await farcall('run', '--classpath', 'classes', 'names.ts')).toBe('done\n');
});

test('in Dart, each escaped name reaches its own member', async () => {
  const { farcall, runStatements } = projectWithHostileNames();
  await farcall('types', ...classes, '--out', 'named.dart');
  const calls = {
    'delete()': 'delete',
    'in_()': 'in_',
    'in__()': 'in',
    'get(0)': 'get',
    "then('x')": 'then',
    'noSuchMethod_()': 'noSuchMethod',
    'String_()': 'String',
    'Names()': 'Names',
    '$_hidden()': '_hidden',
    'a_b()': 'a_b',
    'a_b_()': 'a$b',
    '$_()': '$',
    'gru00f6u00dfe()': 'größe',
    'size()': 'size',
    size_: '1',
    'new_()': '1',
    '$______u2028__x___()': '2',
    '$1_u1f600()': '3',
  };
  const output = await runStatements(
    'named.dart',
    "'java', classpath: ['classes']",
    `${Object.keys(calls)
      .map((call) => `await show((c) => c.newtypes_Names().${call});`)
      .join('\n')}
    await show((c) => (c.newtypes_Names()..size$set(5)).size_);
    await show((c) => c.types_Names.size('x'));
    await show((c) => c.Names_function.in_);
    await show((c) => c.newtypes_other_Names().origin());
    final names = $Root(live(connection)).types.Names()..size_ = 6;
    final calls = [names.$in(), names.in_(), names.$then('x'), names.a_b_(), names.$_(), names.size_];
    print((await Future.wait<Object?>(calls)).join(' '));`,
  );
  expect(output).toEqual([
    ...Object.values(calls),
    '5',
    'static size',
    'in',
    'other',
    'in in_ then a$b $ 6',
  ]);
});

test('a selector that takes only an error keeps its colon', async () => {
  const { farcall, typeCheck } = project('selectors.ts');
  const target = ['--objc', '--library', fixtures.objc.libraries[0]];
  await farcall('types', ...target, 'Faults', '--out', 'library.ts');
  await typeCheck('selectors.ts');
  expect(await farcall('run', ...target, 'selectors.ts')).toContain('it is missing');
});
